package topo

import (
	"math"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
	"battuta/internal/paint"
)

// lettering is a style of label.
type lettering struct {
	face   paint.Face
	size   float64
	colour uint32
}

// pointStyle shows a kind of place from one zoom, and its name from another.
type pointStyle struct {
	kind        ground.Kind
	from, named int
	text        lettering
	symbol      symbol
}

// symbol is drawn round (0, 0), within symbolRadius, in its label's colour.
type symbol struct {
	fills   []orb.Ring
	strokes []orb.LineString
}

const symbolRadius = 5.5

func (sy symbol) empty() bool { return len(sy.fills)+len(sy.strokes) == 0 }

// pointStyles are in the order in which names get their room.
func pointStyles() []pointStyle {
	small, wet := lettering{paint.Regular, 9.5, black}, lettering{paint.Italic, 10, waterText}
	filled := func(ring orb.Ring) symbol { return symbol{fills: []orb.Ring{ring}} }
	drawn := func(lines ...orb.LineString) symbol { return symbol{strokes: lines} }
	return []pointStyle{
		{ground.Town, 6, 6, lettering{paint.Bold, 14.5, black}, symbol{}},
		{ground.Village, 11, 11, lettering{paint.Bold, 12, black}, symbol{}},
		{ground.Peak, 12, 12, lettering{paint.Regular, 10.5, black}, filled(orb.Ring{{0, -4.5}, {4.2, 3}, {-4.2, 3}})},
		{ground.Hut, 13, 14, lettering{paint.Bold, 10, black}, filled(orb.Ring{
			{0, -5}, {5, 0}, {3.5, 0}, {3.5, 4}, {1, 4}, {1, 1}, {-1, 1}, {-1, 4}, {-3.5, 4}, {-3.5, 0}, {-5, 0},
		})},
		{ground.Hamlet, 13, 13, lettering{paint.Regular, 11, black}, symbol{}},
		{ground.Saddle, 13, 14, small, drawn(orb.LineString{{-4, -3.5}, {-2, -1.6}, {2, -1.6}, {4, -3.5}}, orb.LineString{{-4, 3.5}, {-2, 1.6}, {2, 1.6}, {4, 3.5}})},
		{ground.Cave, 13, 15, small, drawn(append(append(orb.LineString{{-5, 3}, {-3, 3}}, arc(0, -0.5, 3, 0.5)...), orb.Point{3, 3}, orb.Point{5, 3}))},
		{ground.Locality, 14, 14, lettering{paint.Italic, 10.5, 0x3c3c3c}, symbol{}},
		{ground.Helipad, 14, 16, small, drawn(arc(0, 0, 5, 1), orb.LineString{{-1.7, -2.3}, {-1.7, 2.3}, {-1.7, 0}, {1.7, 0}, {1.7, -2.3}, {1.7, 2.3}})},
		{ground.Ruin, 14, 15, small, drawn(orb.LineString{{-3.5, 1}, {-3.5, -3.5}, {1, -3.5}}, orb.LineString{{3.5, -1}, {3.5, 3.5}, {-1, 3.5}})},
		{ground.Church, 14, 16, small, symbol{[]orb.Ring{orb.Ring(arc(0, 2.5, 2.6, 1))}, []orb.LineString{{{0, 1}, {0, -5}}, {{-2.2, -2.8}, {2.2, -2.8}}}}},
		{ground.Spring, 14, 16, wet, symbol{[]orb.Ring{orb.Ring(arc(-1, -1, 2.7, 1))}, []orb.LineString{{{0, 0}, {2.5, 1.2}, {2.5, 3.2}, {4.5, 4.2}}}}},
		{ground.Well, 14, 16, wet, drawn(arc(0, 0, 2.8, 1))},
	}
}

// arc runs clockwise from the left of a centre, for a share of the circle.
func arc(x, y, radius, share float64) (line orb.LineString) {
	const pieces = 16
	for i := range pieces + 1 {
		sin, cos := math.Sincos(2 * math.Pi * share * float64(i) / pieces)
		line = append(line, orb.Point{x - radius*cos, y - radius*sin})
	}
	return line
}

// drawSymbols draws every symbol, however crowded: a well must not go missing for want of room.
func (s *sheet) drawSymbols(things shapes) {
	for _, style := range pointStyles() {
		if style.symbol.empty() {
			continue
		}
		for _, sh := range things[style.kind] {
			for _, at := range sh.points {
				s.drawSymbol(style.symbol, at, style.text.colour)
			}
		}
	}
}

func (s *sheet) drawSymbol(sy symbol, at orb.Point, colour uint32) {
	place := func(p orb.Point) orb.Point { return moved(at, p, s.Density) }
	for _, ring := range sy.fills {
		s.Line(append(projected(ring, place), place(ring[0])), 2*s.Density)
	}
	for _, line := range sy.strokes {
		s.Line(projected(line, place), 3.2*s.Density)
	}
	s.Ink(tint(white, 210))
	for _, ring := range sy.fills {
		s.Polygon(projected(ring, place))
	}
	for _, line := range sy.strokes {
		s.Line(projected(line, place), 1.3*s.Density)
	}
	s.Ink(solid(colour))
	side := 2 * (symbolRadius - 1) * s.Density
	s.labels.take(box{centre: at, width: side, height: side})
}
