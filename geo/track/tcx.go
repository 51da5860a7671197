package track

import (
	"battuta/geo/track/internal/value"
	"battuta/geo/track/internal/xmlscan"
)

// tcxReader reads Garmin's Training Center XML. Each method starts on its element and consumes it.
type tcxReader struct {
	*builder
	*xmlscan.Scanner
}

func (t tcxReader) document() {
	for depth := t.Depth(); t.Within(depth); {
		switch name := string(t.Name()); name {
		case "Activity", "Run", "Course":
			t.planned = name == "Course"
			t.activity()
		case "TrainingCenterDatabase":
			t.Lift(1)
		}
	}
}

// activity reads one track, with a segment for each Track element.
func (t tcxReader) activity() {
	var l label
	var segments [][]Fix
	for depth := t.Depth(); t.Within(depth); {
		switch string(t.Name()) {
		case "Track":
			segments = appendSegment(segments, t.segment())
		case "CoursePoint":
			var words label
			if f := t.point(&words); t.accept(f) {
				words.exported = words.exported || l.exported
				t.addWaypoint(words, f)
			}
		case "TrainingCenterDatabase":
			t.Lift(1)
		default:
			if t.Depth() == depth+1 {
				t.words(&l)
			}
		}
	}
	t.addTrack(l, segments, false)
}

func (t tcxReader) words(l *label) {
	switch string(t.Name()) {
	case "Name":
		l.name = l.noted(t.Text())
	case "Notes":
		l.description = l.noted(t.Text())
	}
}

func (t tcxReader) segment() []Fix {
	var fixes []Fix
	for depth := t.Depth(); t.Child(depth); {
		switch string(t.Name()) {
		case "Trackpoint":
			fixes = t.appendFix(fixes, t.point(&label{}))
		case "TrainingCenterDatabase":
			t.Lift(1)
		}
	}
	return fixes
}

func (t tcxReader) point(l *label) Fix {
	f := blankFix()
	for depth := t.Depth(); t.Child(depth); {
		switch string(t.Name()) {
		case "Time":
			f.UnixMilli = t.parseTime(t.Value())
		case "AltitudeMeters":
			f.ElevationM = metres(value.Number(t.Value()))
		case "Position":
			t.position(&f)
		case "Trackpoint":
			t.Lift(depth)
		case "TrainingCenterDatabase":
			t.Lift(1)
		default:
			t.words(l)
		}
	}
	return f
}

func (t tcxReader) position(f *Fix) {
	for depth := t.Depth(); t.Child(depth); {
		switch string(t.Name()) {
		case "LatitudeDegrees":
			f.Lat = value.Number(t.Value())
		case "LongitudeDegrees":
			f.Lon = value.Number(t.Value())
		}
	}
}
