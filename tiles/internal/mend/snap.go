package mend

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// snapRound is Hobby's snap rounding. Each unit square that holds an end or a crossing is hot, and each segment is
// bent through the centres of the hot squares that it meets. The pieces then meet at their ends or coincide.
func snapRound(segments []segment) []segment {
	cells := newGrid(segments)
	for _, s := range segments {
		cells.heat(s.from)
		for c := range cells.over(s) {
			for _, earlier := range c.segments {
				if at, ok := crossing(s, segments[earlier]); ok {
					cells.heat(at)
				}
			}
		}
		cells.add(s)
	}
	pieces := make([]segment, 0, len(segments)+len(segments)/4)
	var stops []point
	for _, s := range segments {
		stops = stops[:0]
		for c := range cells.over(s) {
			for _, centre := range c.hot {
				if meets(s, centre) {
					stops = append(stops, centre)
				}
			}
		}
		along := s.direction()
		slices.SortFunc(stops, func(a, b point) int { return cmp.Compare(a.dot(along), b.dot(along)) })
		for i := 1; i < len(stops); i++ {
			pieces = append(pieces, segment{stops[i-1], stops[i]})
		}
	}
	return pieces
}

// crossing returns the centre of the unit square in which two segments cross, away from their ends.
func crossing(s, t segment) (point, bool) {
	d, e, apart := s.direction(), t.direction(), t.from.minus(s.from)
	whole, onS, onT := d.cross(e), apart.cross(e), apart.cross(d)
	if whole < 0 {
		whole, onS, onT = -whole, -onS, -onT
	}
	if onS <= 0 || onS >= whole || onT <= 0 || onT >= whole {
		return point{}, false
	}
	return point{s.from.x + nearest(d.x*onS, whole), s.from.y + nearest(d.y*onS, whole)}, true
}

// nearest rounds a fraction with a positive denominator, halves upwards.
func nearest(numerator, denominator int64) int64 {
	n, d := 2*numerator+denominator, 2*denominator
	if n < 0 {
		n -= d - 1
	}
	return n / d
}

// meets tells whether a segment enters the unit square round centre. Of its corners the square owns the least.
func meets(s segment, centre point) bool {
	if low, high := s.box(); centre.x < low.x || centre.x > high.x || centre.y < low.y || centre.y > high.y {
		return false
	}
	d := s.direction()
	off := 2 * d.cross(centre.minus(s.from))
	return max(off, -off) < max(d.x, -d.x)+max(d.y, -d.y) || off == d.x-d.y
}

// grid finds what lies near a segment.
type grid struct {
	origin        point
	side, columns int64
	cells         []cell
	added         int32
}

type cell struct {
	// segments are numbered in the order of adding.
	segments []int32
	hot      []point
}

func newGrid(segments []segment) *grid {
	const segmentsPerCell = 4
	low, high := segments[0].box()
	for _, s := range segments {
		low, high = point{min(low.x, s.to.x), min(low.y, s.to.y)}, point{max(high.x, s.to.x), max(high.y, s.to.y)}
	}
	size := high.minus(low)
	side := 1 + int64(float64(max(size.x, size.y))/math.Sqrt(float64(len(segments))/segmentsPerCell))
	columns, rows := size.x/side+1, size.y/side+1
	return &grid{origin: low, side: side, columns: columns, cells: make([]cell, columns*rows)}
}

func (g *grid) locate(p point) (column, row int64) {
	return (p.x - g.origin.x) / g.side, (p.y - g.origin.y) / g.side
}

// over yields the cells under a segment's box.
func (g *grid) over(s segment) iter.Seq[*cell] {
	return func(yield func(*cell) bool) {
		low, high := s.box()
		left, first := g.locate(low)
		right, last := g.locate(high)
		for row := first; row <= last; row++ {
			for column := left; column <= right; column++ {
				if !yield(&g.cells[row*g.columns+column]) {
					return
				}
			}
		}
	}
}

func (g *grid) add(s segment) {
	for c := range g.over(s) {
		c.segments = append(c.segments, g.added)
	}
	g.added++
}

func (g *grid) heat(centre point) {
	column, row := g.locate(centre)
	if c := &g.cells[row*g.columns+column]; !slices.Contains(c.hot, centre) {
		c.hot = append(c.hot, centre)
	}
}
