package object

import (
	"math"
	"strings"
	"time"
	"unicode/utf8"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

const (
	maxTextRunes = 4000
	maxCount     = 10_000
)

// setAttributes checks typed values against the sheet and writes them into stored. Null or "" clears one.
func setAttributes(sheet datasheets.Sheet, stored, typed map[string]any) error {
	for name, value := range typed {
		attribute, known := sheet.Attribute(strings.ToUpper(name))
		if !known || attribute.Computed {
			return fault.Invalid("unknown_attribute", "%.60q cannot be set on a %s.", "%.60q non si può impostare su %s.", name, sheet.Type)
		}
		if value == nil || value == "" {
			delete(stored, attribute.Name)
			continue
		}
		normal, ok := normalise(attribute, value)
		if !ok {
			return fault.Invalid("invalid_attribute", "%s must be %s.", "%s deve essere %s.", attribute.Name, expected(attribute))
		}
		stored[attribute.Name] = normal
	}
	return nil
}

func normalise(attribute datasheets.Attribute, value any) (any, bool) {
	text, isText := value.(string)
	switch attribute.Kind {
	case "choice":
		return attribute.Choice(text)
	case "time":
		at, err := time.Parse(time.RFC3339, text)
		if err != nil {
			at, err = i18n.ParseDateTime(text)
		}
		return i18n.DateTime(at), err == nil
	case "integer":
		number, ok := value.(float64)
		return number, ok && number == math.Trunc(number) && number >= 1 && number <= maxCount
	default:
		return strings.TrimSpace(text), isText && utf8.RuneCountInString(text) <= maxTextRunes
	}
}

func expected(attribute datasheets.Attribute) i18n.Text {
	switch attribute.Kind {
	case "choice":
		return i18n.T("one of %s", "uno tra %s", strings.Join(attribute.Values, ", "))
	case "time":
		return i18n.T("a time, as gg/mm/aaaa hh:mm", "un orario, come gg/mm/aaaa hh:mm")
	case "integer":
		return i18n.T("a whole number from 1 to %d", "un numero intero da 1 a %d", maxCount)
	default:
		return i18n.T("a text of at most %d characters", "un testo di al massimo %d caratteri", maxTextRunes)
	}
}

// newAttributes starts an object from the sheet's defaults. What happens at the post happens now;
// the time of a sighting is never guessed.
func newAttributes(sheet datasheets.Sheet, typed map[string]any, now time.Time) (map[string]any, error) {
	stored := map[string]any{}
	for _, attribute := range sheet.Attributes {
		if attribute.Default != nil {
			stored[attribute.Name] = attribute.Default
		}
		if attribute.Name == "DATA_ORA" && !isSighting(sheet.Type) {
			stored[attribute.Name] = i18n.DateTime(now)
		}
	}
	return stored, setAttributes(sheet, stored, typed)
}

func isSighting(objectType string) bool { return objectType == "PUA" || objectType == "UPN" }
