package fleet

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// cells reads one row of a list into a record. It keeps the first refusal, and an empty cell leaves what was stored.
type cells struct {
	byKey map[string]string
	err   error
}

func (c *cells) refuse(en, it string, args ...any) {
	if c.err == nil {
		c.err = fault.Invalid("invalid_row", en, it, args...)
	}
}

func (c *cells) text(key string, longest int, into *string) {
	if cell := c.byKey[key]; utf8.RuneCountInString(cell) > longest {
		c.refuse("“%.20s…” is longer than %d characters.", "«%.20s…» supera i %d caratteri.", cell, longest)
	} else if cell != "" {
		*into = cell
	}
}

func (c *cells) name(into *string) {
	if c.text("name", 200, into); *into == "" {
		c.refuse("The name is missing.", "Manca il nome.")
	}
}

func (c *cells) flag(key string, into *bool) {
	switch cell := strings.ToLower(c.byKey[key]); {
	case slices.Contains([]string{"sì", "si", "sí", "si'", "s", "yes", "y", "vero", "true", "1", "x"}, cell):
		*into = true
	case slices.Contains([]string{"no", "n", "falso", "false", "0"}, cell):
		*into = false
	case cell != "":
		c.refuse("“%.40s” is neither yes nor no.", "«%.40s» non è né sì né no.", c.byKey[key])
	}
}

func (c *cells) degrees(key string, label i18n.Text, limit float64) float64 {
	cell := c.byKey[key]
	value, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "°", "", "−", "-").Replace(cell), 64)
	if cell == "" {
		c.refuse("The %s is missing.", "Manca la %s.", label)
	} else if possible := err == nil && value >= -limit && value <= limit; !possible {
		c.refuse("“%.40s” is not a %s. Write decimal degrees, such as 12.4964.", "«%.40s» non è una %s. Scrivi i gradi decimali, per esempio 12,4964.", cell, label)
	}
	return value
}

func (c *cells) place(into *Place) {
	*into = Place{Lat: c.degrees("lat", i18n.T("latitude", "latitudine"), 90), Lon: c.degrees("lon", i18n.T("longitude", "longitudine"), 180)}
	switch {
	case into.nearItaly():
	case Place{Lat: into.Lon, Lon: into.Lat}.nearItaly():
		c.refuse("Latitude and longitude are swapped.", "Latitudine e longitudine sono scambiate.")
	default:
		c.refuse("The position is far from Italy.", "La posizione è lontana dall'Italia.")
	}
}
