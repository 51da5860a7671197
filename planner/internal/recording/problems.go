package recording

import (
	"errors"
	"fmt"

	"battuta/geo/track"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// refusal turns the reader's error into a fault that names the file.
func refusal(filename string, err error) error {
	problem, ok := errors.AsType[track.Problem](err)
	if !ok {
		return err
	}
	kind := fault.KindInvalid
	if problem.Code == track.TooLarge || problem.Code == track.TooManyPoints || problem.Code == track.TooManyItems {
		kind = fault.KindTooLarge
	}
	return &fault.Error{Kind: kind, Code: string(problem.Code), Message: i18n.T("%.100s: %s", "%.100s: %s", filename, describe(problem))}
}

func describe(p track.Problem) i18n.Text {
	return i18n.Text{En: p.Error(), It: italian(p)}
}

func italian(p track.Problem) string {
	switch p.Code {
	case track.NotATrack:
		if p.Detail != "" {
			return fmt.Sprintf("non è un file di traccia: sembra %s", p.Detail)
		}
		return "non è un file di traccia (GPX, KML, KMZ, TCX o FIT)"
	case track.EmptyFile:
		return "il file è vuoto"
	case track.NoPositions:
		return fmt.Sprintf("il file %s non contiene posizioni", p.Detail)
	case track.Unreadable:
		return fmt.Sprintf("il file %s è troppo danneggiato per essere letto", p.Detail)
	case track.Encrypted:
		return "l'archivio è protetto da password"
	case track.TooLarge:
		return fmt.Sprintf("il file supera il limite di %s, anche una volta decompresso", p.Detail)
	case track.TooManyPoints:
		return fmt.Sprintf("il file supera il limite di %s punti", p.Detail)
	case track.TooManyItems:
		return fmt.Sprintf("il file supera il limite di %s elementi", p.Detail)
	case track.TooDeep:
		return fmt.Sprintf("il file supera il limite di %s livelli di annidamento", p.Detail)
	case track.CutOff:
		return "il file è troncato o danneggiato: è stato tenuto ciò che era leggibile"
	case track.BadChecksum:
		return "il controllo di integrità non torna: il file potrebbe essere alterato"
	case track.PointsSkipped:
		return fmt.Sprintf("punti senza posizione valida, saltati: %d", p.Count)
	case track.NoTimeZone:
		return fmt.Sprintf("orari senza fuso, letti come UTC: %d; se erano in ora locale, sposta la traccia nel tempo", p.Count)
	case track.TimesDropped:
		return fmt.Sprintf("orari illeggibili o con un anno impossibile, scartati tenendo la posizione: %d", p.Count)
	case track.NoTimes:
		return fmt.Sprintf("tracce senza orari, che valgono solo se confermi che sono state percorse di giorno: %d", p.Count)
	case track.SomeTimesMissing:
		return fmt.Sprintf("punti senza orario: %d", p.Count)
	case track.TimesUnpaired:
		return fmt.Sprintf("tracce con un numero diverso di orari e posizioni, lette senza orari: %d", p.Count)
	case track.Rollover:
		return "le date potrebbero essere indietro di 1.024 settimane (rollover GPS): puoi correggerle spostando la traccia nel tempo"
	case track.PlannedCourse:
		return fmt.Sprintf("percorsi pianificati, non registrazioni, che valgono solo se confermi che sono stati percorsi: %d", p.Count)
	case track.DuplicatePath:
		return fmt.Sprintf("linee che ripetono una traccia con orari, contate una volta sola: %d", p.Count)
	case track.LinkNotFollowed:
		return "il file rimanda a dati esterni (NetworkLink), che non vengono mai aperti"
	case track.MemberSkipped:
		return fmt.Sprintf("%s, nell'archivio, non è stato letto", p.Detail)
	}
	return p.Error()
}
