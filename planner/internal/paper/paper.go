// Package paper is a file of the procedure's folder tree, and the rules for naming one.
package paper

import (
	"context"
	"io"
	"regexp"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/planner/internal/search"
)

// The folders of a search's archive.
const (
	Various     = "FILE VARI"
	GPXIn       = "DATI IN INGRESSO/GPX"
	KMLIn       = "DATI IN INGRESSO/KML_KMZ"
	GPXOut      = "DATI IN USCITA/GPX"
	KMLOut      = "DATI IN USCITA/KML_KMZ"
	Prints      = "STAMPE"
	ShiftSheets = "GESTIONALE"
)

// File is either a stored original, or made by Write.
type File struct {
	Folder string
	// Name may be any text: the archive makes it safe and unique.
	Name string
	// Original is the SHA-256 of a stored file.
	Original string
	// Write gives the same bytes for the same state of the search, on any server and at any time.
	Write func(ctx context.Context, w io.Writer) error
}

// Shelf lists the files that one subject adds to a search's archive, in a fixed order.
type Shelf func(ctx context.Context, db *database.DB, s search.Search) ([]File, error)

var (
	unsafeInName = regexp.MustCompile(`[^\p{L}\p{N}._()+ -]+|\.{2,}`)
	notInPlace   = regexp.MustCompile(`[^\p{L}\p{N}]+`)
	// Windows opens these as devices, whatever follows the dot.
	deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)
)

// SafeName makes any text a file name that stays in its folder on every system. A long one keeps its end.
func SafeName(text string) string {
	const longest, ending = 80, 12
	runes := []rune(unsafeInName.ReplaceAllString(text, "_"))
	if len(runes) > longest {
		runes = append(runes[:longest-ending], runes[len(runes)-ending:]...)
	}
	name := strings.Trim(string(runes), ". -")
	if name == "" || deviceName.MatchString(name) {
		return "_" + name
	}
	return name
}

// Stem is aaaammgg_LOCALITA, with which the procedure starts the names of a search's files.
func Stem(s search.Search, day time.Time) string {
	const longest = 50
	place := plain.Clip(notInPlace.ReplaceAllString(strings.ToUpper(s.Locality), "_"), longest)
	return strings.TrimRight(day.In(i18n.Zone()).Format("20060102")+"_"+strings.TrimLeft(place, "_"), "_")
}
