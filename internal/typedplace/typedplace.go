// Package typedplace reads a position that a user typed, and refuses a bad one in the user's language.
package typedplace

import (
	"errors"

	"github.com/paulmach/orb"

	"battuta/geo/coord"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// Parse is coord.Parse with its refusals as faults.
func Parse(text string, near *orb.Point) (coord.Position, error) {
	parsed, err := coord.Parse(text, near)
	if refusal, ok := errors.AsType[*coord.Error](err); ok {
		err = &fault.Error{Kind: fault.KindInvalid, Code: refusal.Code, Message: i18n.Text{En: refusal.Message, It: italian(refusal.Code)}}
	}
	return parsed, err
}

func italian(code string) string {
	switch code {
	case coord.CodeEmpty:
		return "Indica una posizione."
	case coord.CodeTooLong:
		return "Il testo è troppo lungo per essere una posizione."
	case coord.CodeIncomplete:
		return "Manca una delle due coordinate."
	case coord.CodeLatitude:
		return "La latitudine supera 90°."
	case coord.CodeLongitude:
		return "La longitudine supera 180°."
	case coord.CodeMinutes:
		return "Primi e secondi devono essere minori di 60."
	case coord.CodeHemisphere:
		return "Lettere (N, S, E, O) e segni si contraddicono."
	case coord.CodeZoneNeeded:
		return "Alle coordinate UTM manca il fuso, per esempio 32T."
	case coord.CodeGrid:
		return "Fuso, quadrato, Est o Nord non sono validi."
	case coord.CodeBand:
		return "La lettera della fascia non corrisponde alla coordinata Nord."
	case coord.CodeGaussBoaga:
		return "Sembrano coordinate Gauss-Boaga: convertile in WGS84."
	case coord.CodeLinkPosition:
		return "Il link non contiene una posizione: aprilo e copia le coordinate."
	}
	return "Posizione non riconosciuta. Esempi: 46.21234, 11.09321 oppure 32T 661459 5119770."
}
