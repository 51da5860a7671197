package topo

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func (s *sheet) drawLines(things shapes, strokes []stroke) {
	for _, st := range strokes {
		if s.zoom < st.from || st.until > 0 && s.zoom > st.until || len(things[st.kind]) == 0 {
			continue
		}
		width := st.widthAt(s.zoom) * s.Density
		for _, sh := range things[st.kind] {
			if sh.Tunnel != (st.on == inTunnels) || st.on == onBridges && !sh.Bridge {
				continue
			}
			for _, line := range sh.lines {
				s.markStroke(line, st, width)
			}
		}
		s.Ink(st.colour)
	}
}

func (s *sheet) markStroke(line orb.LineString, st stroke, width float64) {
	if st.dash > 0 {
		s.Dashes(line, width, st.dash*s.Density, st.gap*s.Density)
		return
	}
	s.Line(line, width)
	if st.tick == 0 {
		return
	}
	length := st.tick * s.Density
	s.along(line, st.gap*s.Density, func(at, heading orb.Point) {
		right := orb.Point{-heading[1], heading[0]} // y runs down the picture
		start := at
		if st.across {
			start = moved(at, right, -length)
		}
		s.Line(orb.LineString{start, moved(at, right, length)}, min(width, s.Density))
	})
}

// along visits places a step apart, counted from the line's start, on those of its segments that are near the picture.
func (s *sheet) along(line orb.LineString, step float64, visit func(at, heading orb.Point)) {
	near := orb.Bound{Max: orb.Point{float64(s.Width), float64(s.Height)}}.Pad(reach * s.Density)
	radius, travelled := planar.Distance(near.Min, near.Max)/2, step/2
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		length := planar.Distance(a, b)
		if length > 0 && line[i-1:i+1].Bound().Intersects(near) {
			heading := orb.Point{(b[0] - a[0]) / length, (b[1] - a[1]) / length}
			// At a large scale a segment may be millions of pixels long.
			abreast := (near.Center()[0]-a[0])*heading[0] + (near.Center()[1]-a[1])*heading[1]
			first := math.Ceil((travelled+max(0, abreast-radius))/step)*step - travelled
			for offset := first; offset < min(length, abreast+radius); offset += step {
				if at := moved(a, heading, offset); near.Contains(at) {
					visit(at, heading)
				}
			}
		}
		travelled += length
	}
}

func moved(p, heading orb.Point, distance float64) orb.Point {
	return orb.Point{p[0] + heading[0]*distance, p[1] + heading[1]*distance}
}

func between(a, b orb.Point, share float64) orb.Point {
	return moved(a, orb.Point{b[0] - a[0], b[1] - a[1]}, share)
}
