package track

import (
	"slices"

	"github.com/paulmach/orb"

	"battuta/geo/track/internal/xmlscan"
)

// kmlReader reads KML 2.x and Google's extensions. Each method starts on its element and consumes it.
type kmlReader struct {
	*builder
	*xmlscan.Scanner
}

// placemark gathers the geometry of a Placemark, whose words may come before or after it.
type placemark struct {
	label
	unixMilli       int64
	points          []Fix
	recorded, drawn [][]Fix
	polygons        orb.MultiPolygon
}

// container reads a kml, Document or Folder. An export mark on it holds for all that is inside.
func (k kmlReader) container(parent label) {
	for depth := k.Depth(); k.Child(depth); {
		switch string(k.Name()) {
		case "Document", "Folder":
			k.container(parent)
		case "Placemark":
			k.placemark(parent)
		case "NetworkLink":
			k.warn(LinkNotFollowed, 1)
		case "kml":
			k.Lift(1)
		default:
			k.words(&parent)
		}
	}
}

func (k kmlReader) words(l *label) {
	switch string(k.Name()) {
	case "name":
		l.name = l.noted(k.Text())
	case "description":
		l.description = l.noted(k.Text())
	}
}

func (k kmlReader) placemark(parent label) {
	p := placemark{label: label{exported: parent.exported}}
	for depth := k.Depth(); k.Within(depth); {
		switch string(k.Name()) {
		case "Point":
			fixes, _ := k.coordinates()
			p.points = append(p.points, fixes[:min(1, len(fixes))]...)
		case "LineString":
			fixes, _ := k.coordinates()
			p.drawn = appendSegment(p.drawn, fixes)
		case "Track":
			p.recorded = appendSegment(p.recorded, k.track())
		case "Polygon":
			p.addPolygon(k.polygon())
		case "LinearRing":
			p.addPolygon(orb.Polygon{k.ring()})
		case "TimeStamp":
			p.unixMilli = k.timeStamp()
		case "Placemark":
			k.Lift(depth)
		case "kml":
			k.Lift(1)
		default:
			if k.Depth() == depth+1 {
				k.words(&p.label)
			}
		}
	}
	k.add(p, parent.name)
}

func (p *placemark) addPolygon(polygon orb.Polygon) {
	if polygon[0] != nil {
		p.polygons = append(p.polygons, polygon)
	}
}

func (k kmlReader) add(p placemark, folder string) {
	for _, f := range p.points {
		f.UnixMilli = p.unixMilli
		k.addWaypoint(p.label, f)
	}
	if len(p.polygons) == 1 {
		k.addShape(p.label, p.polygons[0])
	} else if len(p.polygons) > 1 {
		k.addShape(p.label, p.polygons)
	}
	// GPSBabel calls every line "Path", and gives the track's name to the folder.
	if folder != "" && (p.name == "" || p.name == "Path") {
		p.name = folder
	}
	k.addTrack(p.label, p.recorded, false)
	k.addTrack(p.label, p.drawn, true)
}

func (k kmlReader) timeStamp() (unixMilli int64) {
	for depth := k.Depth(); k.Child(depth); {
		if string(k.Name()) == "when" {
			unixMilli = k.parseTime(k.Value())
		}
	}
	return unixMilli
}

// polygon returns the outer ring, nil if it is unusable, and then the holes.
func (k kmlReader) polygon() orb.Polygon {
	rings := orb.Polygon{nil}
	for depth := k.Depth(); k.Child(depth); {
		switch string(k.Name()) {
		case "outerBoundaryIs":
			rings[0] = k.ring()
		case "innerBoundaryIs":
			for k.Child(depth + 1) {
				if hole := k.ring(); hole != nil {
					rings = append(rings, hole)
				}
			}
		}
	}
	return rings
}

// ring closes a ring left open. It returns nil for one that was cut off, since that would be another shape.
func (k kmlReader) ring() orb.Ring {
	fixes, whole := k.coordinates()
	if !whole || len(fixes) < 3 {
		return nil
	}
	ring := make(orb.Ring, len(fixes), len(fixes)+1)
	for i, f := range fixes {
		ring[i] = f.point()
	}
	if ring[0] != ring[len(ring)-1] {
		ring = append(ring, ring[0])
	}
	if len(ring) < 4 {
		return nil
	}
	return ring
}

// dropDrawnCopies leaves out the lines that repeat a recorded track, or one of its segments.
func (b *builder) dropDrawnCopies() {
	if !slices.ContainsFunc(b.file.Tracks, func(t Track) bool { return t.Drawn }) {
		return
	}
	recorded := pathSet{}
	for _, t := range b.file.Tracks {
		if !t.Drawn {
			recorded.addTrack(t)
		}
	}
	kept := b.file.Tracks[:0]
	for _, t := range b.file.Tracks {
		if before := len(t.Segments); t.Drawn && len(recorded) > 0 {
			if recorded.has(allFixes(t)) {
				t.Segments = nil
			}
			if t.Segments = slices.DeleteFunc(t.Segments, recorded.has); len(t.Segments) < before {
				b.warn(DuplicatePath, 1)
			}
		}
		if len(t.Segments) > 0 {
			kept = append(kept, t)
		}
	}
	b.file.Tracks = kept
}
