// Package coord reads and writes positions as people type, dictate or paste them. All are on WGS84.
package coord

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
)

// Position is what Parse understood.
type Position struct {
	Point orb.Point
	// Form is how it was written: degrees, dms, dm, utm, mgrs or link.
	Form string
}

// The causes for which Parse refuses a text.
const (
	CodeEmpty        = "coord_empty"         // nothing but blanks
	CodeTooLong      = "coord_too_long"      // over 4,096 bytes
	CodeUnreadable   = "coord_unreadable"    // none of the known forms
	CodeIncomplete   = "coord_incomplete"    // one of the two coordinates is missing
	CodeLatitude     = "coord_latitude"      // beyond 90°
	CodeLongitude    = "coord_longitude"     // beyond 180°
	CodeMinutes      = "coord_minutes"       // minutes or seconds of 60 or more
	CodeHemisphere   = "coord_hemisphere"    // letters, labels or signs contradict each other
	CodeZoneNeeded   = "coord_zone_needed"   // UTM with no zone and no nearby point
	CodeGrid         = "coord_grid"          // an impossible UTM or MGRS zone, square, easting or northing
	CodeBand         = "coord_band"          // the band letter does not fit the northing
	CodeGaussBoaga   = "coord_gauss_boaga"   // a Gauss-Boaga easting, which needs another datum
	CodeLinkPosition = "coord_link_position" // a link, often a shortened one, that holds no position
)

// Error is a refusal. Code is stable, for translation; Message is in English.
type Error struct {
	Code, Message string
}

func (e *Error) Error() string { return e.Message }

func refuse(code, format string, args ...any) error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

func unreadable() error {
	return refuse(CodeUnreadable, `not a position: write it like 46.21234, 11.09321 or 46°12'44"N 11°05'36"E or 32T 661459 5119770`)
}

const maxTextBytes = 4096

// Parse reads one position. UTM without a zone takes the zone of near, and is refused if near is nil.
// Links are read, never opened. Every error is an *Error.
func Parse(text string, near *orb.Point) (Position, error) {
	if len(text) > maxTextBytes {
		return Position{}, refuse(CodeTooLong, "a position is at most %d bytes long", maxTextBytes)
	}
	text = tidy(text)
	switch {
	case text == "":
		return Position{}, refuse(CodeEmpty, "no position given")
	case linkPattern.MatchString(text):
		return parseLink(linkPattern.FindString(text))
	case mgrsPattern.MatchString(text):
		return parseMGRS(mgrsPattern.FindStringSubmatch(text))
	case utmPattern.MatchString(text):
		return parseUTM(utmPattern.FindStringSubmatch(text), near)
	}
	return parseAngles(text)
}

// tidy gives one spelling to what keyboards, word processors and chat programs write in many.
func tidy(text string) string {
	text = strings.Map(plainRune, text)
	text = strings.ReplaceAll(text, "''", `"`)
	text = strings.Join(strings.Fields(text), " ")
	if strings.HasPrefix(text, `"`) || strings.HasPrefix(text, "'") {
		text = strings.TrimSpace(strings.TrimSuffix(text[1:], text[:1]))
	}
	return strings.TrimRight(text, ".,; ")
}

func plainRune(r rune) rune {
	switch r {
	case 'º', '˚', '^':
		return '°'
	case '’', '‘', '′', '´', '`':
		return '\''
	case '”', '“', '″':
		return '"'
	case '−', '–':
		return '-'
	case '(', ')', '[', ']', '<', '>':
		return ' '
	}
	if unicode.Is(unicode.Cf, r) {
		return -1
	}
	return unicode.ToUpper(r)
}
