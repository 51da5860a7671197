package track

import (
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
)

// builder gathers one File from any parser, so that all formats are checked alike.
type builder struct {
	file File
	used *budget
	// exported is set while the document being read carries ExportMark as a whole.
	exported bool
	// planned is set while a course is being read, rather than a recording.
	planned bool
	// latestMilli is the last time that is not a stray.
	latestMilli int64
}

// label is the words attached to a track, a waypoint or a shape.
type label struct {
	name, description string
	exported          bool
}

// noted looks for ExportMark in text, and returns the text.
func (l *label) noted(text string) string {
	l.exported = l.exported || hasExportMark(text)
	return text
}

// hasExportMark ignores case, since some receivers keep names in capitals.
func hasExportMark(text string) bool {
	return strings.Contains(text, "[") && strings.Contains(strings.ToLower(text), strings.ToLower(ExportMark))
}

func blankFix() Fix {
	return Fix{Lon: math.NaN(), Lat: math.NaN(), ElevationM: float32(math.NaN())}
}

// metres narrows a height or an accuracy, and gives NaN for one that is a device's "no value".
func metres(v float64) float32 {
	if math.Abs(v) > 1e6 {
		return float32(math.NaN())
	}
	return float32(v)
}

// setAccuracy keeps the worst accuracy stated for the fix.
func (f *Fix) setAccuracy(m float64) {
	if v := metres(m); v > f.AccuracyM {
		f.AccuracyM = v
	}
}

func (f Fix) placed() bool {
	return math.Abs(f.Lat) <= 90 && math.Abs(f.Lon) <= 180 && (f.Lat != 0 || f.Lon != 0)
}

func (f Fix) point() orb.Point { return orb.Point{f.Lon, f.Lat} }

// accept counts a point, and reports whether it has a position worth keeping.
func (b *builder) accept(f Fix) bool {
	b.used.points++
	if !f.placed() {
		b.warn(PointsSkipped, 1)
		return false
	}
	return true
}

// appendFix adds an acceptable fix to a segment. Doubling copies less than append's gentler growth.
func (b *builder) appendFix(segment []Fix, f Fix) []Fix {
	if !b.accept(f) {
		return segment
	}
	if len(segment) == cap(segment) {
		segment = slices.Grow(segment, len(segment))
	}
	return append(segment, f)
}

// warn adds count to the file's one warning of that code.
func (b *builder) warn(code ProblemCode, count int) {
	for i := range b.file.Warnings {
		if b.file.Warnings[i].Code == code {
			b.file.Warnings[i].Count += count
			return
		}
	}
	b.file.Warnings = append(b.file.Warnings, Problem{Code: code, Count: count})
}

func appendSegment(segments [][]Fix, segment []Fix) [][]Fix {
	if len(segment) == 0 {
		return segments
	}
	return append(segments, segment)
}

func (b *builder) addTrack(l label, segments [][]Fix, drawn bool) {
	if len(segments) == 0 {
		return
	}
	b.used.items++
	if b.planned {
		b.warn(PlannedCourse, 1)
	}
	b.file.Tracks = append(b.file.Tracks, Track{
		Name: shorten(l.name, maxNameBytes), Segments: segments,
		Drawn: drawn, Planned: b.planned, Exported: l.exported || b.exported,
	})
}

// addWaypoint takes a fix that was already accepted.
func (b *builder) addWaypoint(l label, f Fix) {
	if b.used.items++; b.used.items > maxItems {
		return // one KML placemark can bring millions at once; the file is about to be refused
	}
	b.file.Waypoints = append(b.file.Waypoints, Waypoint{
		Name: shorten(l.name, maxNameBytes), Description: b.description(l), Fix: f, Exported: l.exported || b.exported,
	})
}

func (b *builder) addShape(l label, g orb.Geometry) {
	b.used.items++
	b.file.Shapes = append(b.file.Shapes, Shape{
		Name: shorten(l.name, maxNameBytes), Description: b.description(l), Geometry: g, Exported: l.exported || b.exported,
	})
}

func (b *builder) description(l label) string {
	text := shorten(l.description, min(maxDescriptionBytes, maxAllDescriptions-b.used.descriptions))
	b.used.descriptions += len(text)
	return text
}

// shorten cuts text between characters, and copies it so that the long original can be freed.
func shorten(text string, maxBytes int) string {
	if len(text) <= maxBytes {
		return text
	}
	return strings.Clone(strings.ToValidUTF8(text[:maxBytes], ""))
}
