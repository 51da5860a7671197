package track

import (
	"strings"

	"github.com/paulmach/orb"

	"battuta/geo/track/internal/value"
	"battuta/geo/track/internal/xmlscan"
)

// gpxReader reads GPX 1.0 and 1.1. Each method starts on its element and consumes it.
type gpxReader struct {
	*builder
	*xmlscan.Scanner
}

func (g gpxReader) document() {
	creator := g.Decode(g.Attr("creator"))
	g.exported, g.planned = hasExportMark(creator), strings.HasPrefix(creator, "OsmAndRouter")
	for depth := g.Depth(); g.Within(depth); {
		switch string(g.Name()) {
		case "trk":
			g.track()
		case "trkseg":
			g.addTrack(label{}, appendSegment(nil, g.segment()), false)
		case "trkpt":
			g.warn(CutOff, 0) // outside any track, nothing says which points it follows
		case "rte":
			g.route()
		case "wpt":
			var l label
			if f := g.point(&l, nil); g.accept(f) {
				g.addWaypoint(l, f)
			}
		case "extensions", "metadata":
			g.Value() // some apps keep a second, planned copy of the track here
		case "gpx":
			g.Lift(depth)
		}
	}
}

// words reads the current element into l if it is a name or a description.
func (g gpxReader) words(l *label) {
	switch string(g.Name()) {
	case "name":
		l.name = l.noted(g.Text())
	case "desc":
		if text := l.noted(g.Text()); text != "" {
			l.description = text
		}
	case "cmt":
		if text := l.noted(g.Text()); l.description == "" {
			l.description = text
		}
	case "src":
		l.noted(g.Text())
	}
}

func (g gpxReader) track() {
	var l label
	var segments [][]Fix
	var loose []Fix // points written with no trkseg round them
	for depth := g.Depth(); g.Child(depth); {
		switch string(g.Name()) {
		case "trkseg":
			segments, loose = appendSegment(appendSegment(segments, loose), g.segment()), nil
		case "trkpt":
			loose = g.appendFix(loose, g.point(nil, nil))
		default:
			if !g.liftStructure() {
				g.words(&l)
			}
		}
	}
	g.addTrack(l, appendSegment(segments, loose), false)
}

func (g gpxReader) segment() []Fix {
	var fixes []Fix
	for depth := g.Depth(); g.Child(depth); {
		if string(g.Name()) == "trkpt" {
			fixes = g.appendFix(fixes, g.point(nil, nil))
		} else {
			g.liftStructure()
		}
	}
	return fixes
}

// liftStructure puts an element back at its proper depth when a writer that restarted left others open round it.
func (g gpxReader) liftStructure() bool {
	var proper int
	switch string(g.Name()) {
	case "gpx":
		proper = 1
	case "trk", "rte", "wpt":
		proper = 2
	case "trkseg", "rtept":
		proper = 3
	case "trkpt":
		proper = 4
	}
	if proper == 0 || proper >= g.Depth() {
		return false
	}
	g.Lift(proper)
	return true
}

func (g gpxReader) route() {
	var l label
	var line orb.LineString
	var last Fix
	for depth := g.Depth(); g.Child(depth); {
		if string(g.Name()) != "rtept" {
			if !g.liftStructure() {
				g.words(&l)
			}
			continue
		}
		var shaping orb.LineString
		if f := g.point(nil, &shaping); g.accept(f) {
			line, last = append(line, f.point()), f
		}
		line = append(line, shaping...)
	}
	switch {
	case len(line) > 1:
		g.addShape(l, line)
	case last.placed():
		g.addWaypoint(l, last)
	}
}

// point reads a trkpt, rtept or wpt. Its words go to l, and the road that Garmin calculated from it to shaping,
// where those are not nil.
func (g gpxReader) point(l *label, shaping *orb.LineString) Fix {
	f := g.position()
	prefixed := g.Prefixed()
	for depth := g.Depth(); g.Within(depth); {
		own := g.Depth() == depth+1 && g.Prefixed() == prefixed
		switch name := g.Name(); {
		case own && string(name) == "ele":
			f.ElevationM = metres(value.Number(g.Value()))
		case own && string(name) == "time":
			f.UnixMilli = g.parseTime(g.Value())
		case g.Prefixed() == prefixed && g.liftStructure():
		case isAccuracy(name):
			f.setAccuracy(value.Number(g.Value()))
		case shaping != nil && string(name) == "rpt":
			if p := g.position(); g.accept(p) {
				*shaping = append(*shaping, p.point())
			}
		case own && l != nil:
			g.words(l)
		}
	}
	return f
}

func (g gpxReader) position() Fix {
	f := blankFix()
	f.Lat, f.Lon = value.Number(g.Attr("lat")), value.Number(g.Attr("lon"))
	return f
}

// isAccuracy knows the names that apps give to a horizontal error in metres. hdop is not one: it is a ratio.
func isAccuracy(name []byte) bool {
	for _, known := range [...]string{"accuracy", "accuracy_horizontal", "horizontalAccuracy", "horizontal_accuracy", "hAcc"} {
		if len(name) == len(known) && strings.EqualFold(string(name), known) {
			return true
		}
	}
	return false
}
