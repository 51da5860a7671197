package call

import (
	"strings"
	"unicode"

	"battuta/internal/i18n"
)

// nearM is how far apart two callers may place one event.
const nearM = 300

// Duplicate is an open call that may be of the same event. It is only pointed out.
type Duplicate struct {
	Call Call   `json:"call"`
	Why  string `json:"why"`
}

func resembles(a, b Details) (i18n.Text, bool) {
	switch phone, place := phoneKey(a.Phone), placeKey(a.Place); {
	case phone != "" && phone == phoneKey(b.Phone):
		return i18n.T("the same phone", "stesso telefono"), true
	case a.Position != nil && b.Position != nil && a.Position.DistanceM(*b.Position) <= nearM:
		return i18n.T("%.0f m away", "a %.0f m", a.Position.DistanceM(*b.Position)), true
	case place != "" && place == placeKey(b.Place):
		return i18n.T("the same place", "stesso luogo"), true
	}
	return i18n.Text{}, false
}

// phoneKey keeps the last nine digits, so that a country's prefix makes no difference.
func phoneKey(phone string) string {
	const kept, fewest = 9, 6
	digits := strings.Join(strings.FieldsFunc(phone, func(r rune) bool { return r < '0' || r > '9' }), "")
	if len(digits) < fewest {
		return ""
	}
	return digits[max(0, len(digits)-kept):]
}

func placeKey(place string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(place), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), " ")
}
