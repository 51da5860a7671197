package track

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func FuzzGPX(f *testing.F)     { fuzzRead(f, gpxCases()) }
func FuzzKML(f *testing.F)     { fuzzRead(f, kmlCases()) }
func FuzzTCX(f *testing.F)     { fuzzRead(f, tcxCases()) }
func FuzzFIT(f *testing.F)     { fuzzRead(f, fitCases(f)) }
func FuzzArchive(f *testing.F) { fuzzRead(f, archiveCases(f)) }

// fuzzRead checks that any input gives either a Problem or files that keep the package's promises.
func fuzzRead(f *testing.F, seeds []outlineCase) {
	for _, seed := range seeds {
		if len(seed.content) < 2000 {
			f.Add(seed.content)
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		files, err := readText("fuzz", content)
		if errors.As(err, &Problem{}) == (len(files) > 0) {
			t.Fatalf("got %d files and error %v", len(files), err)
		}
		for _, file := range files {
			checkPromises(t, file)
		}
	})
}

func checkPromises(t *testing.T, file File) {
	texts := []string{file.Name}
	var fixes []Fix
	for _, track := range file.Tracks {
		texts, fixes = append(texts, track.Name), append(fixes, allFixes(track)...)
		start, _ := Span(track)
		empty := len(track.Segments) == 0 || slices.ContainsFunc(track.Segments, func(s []Fix) bool { return len(s) == 0 })
		if empty || track.Drawn && !start.IsZero() {
			t.Errorf("bad track %+v", track)
		}
	}
	for _, w := range file.Waypoints {
		texts, fixes = append(texts, w.Name, w.Description), append(fixes, w.Fix)
	}
	for _, s := range file.Shapes {
		texts = append(texts, s.Name, s.Description)
	}
	for _, f := range fixes {
		if !f.placed() || f.UnixMilli != 0 && f.UnixMilli < earliestMilli || math.IsInf(float64(f.ElevationM), 0) || !(f.AccuracyM >= 0) {
			t.Errorf("bad fix %+v", f)
		}
	}
	for _, text := range texts {
		if !utf8.ValidString(text) || strings.Contains(text, "\x00") {
			t.Errorf("%q cannot be stored as text", text)
		}
	}
}
