package sweep

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// span is the samples of one row from first to last, both included.
type span struct{ y, first, last int }

// samplesBetween gives the whole numbers from low to high among 0 to n-1; first is above last if there are none.
func samplesBetween(low, high float64, n int) (first, last int) {
	// Within the grid these are the ceiling and the floor, at less cost.
	return max(n-int(float64(n)-low), 0), min(int(high+1), n) - 1
}

// appendSpans appends the samples of a width by height grid that the stroke covers.
func (s *stroke) appendSpans(spans []span, width, height int) []span {
	low, up := s.from, s.along
	high := vec{low.x + up.x*s.length, low.y + up.y*s.length}
	if up.y < 0 {
		low, high, up = high, low, vec{-up.x, -up.y}
	}
	// Each flank is an arc round the low end, a straight side, and an arc round the high end.
	slope := up.x / max(up.y, 1e-12)
	dx, dy, radius2 := s.radius*up.y, s.radius*up.x, s.radius*s.radius
	arc := func(centre vec, y float64) float64 {
		if d := radius2 - (y-centre.y)*(y-centre.y); d > 0 {
			return math.Sqrt(d)
		}
		return 0
	}
	bottom, top := samplesBetween(low.y-s.radius, high.y+s.radius, height)
	for row := bottom; row <= top; row++ {
		y := float64(row)
		var left, right float64
		switch {
		case y <= low.y+dy:
			left = low.x - arc(low, y)
		case y >= high.y+dy:
			left = high.x - arc(high, y)
		default:
			left = low.x - dx + (y-low.y-dy)*slope
		}
		switch {
		case y <= low.y-dy:
			right = low.x + arc(low, y)
		case y >= high.y-dy:
			right = high.x + arc(high, y)
		default:
			right = low.x + dx + (y-low.y+dy)*slope
		}
		if first, last := samplesBetween(left, right, width); first <= last {
			spans = append(spans, span{row, first, last})
		}
	}
	return spans
}

// crossing is where an edge cuts a line of the grid.
type crossing struct {
	line int     // which row or column
	at   float64 // how far along it
}

const (
	columns = 0
	rows    = 1
)

// appendCrossings appends where a polygon's edges cut the first n rows or columns.
func appendCrossings(out []crossing, polygon orb.Polygon, axis, n int) []crossing {
	for _, ring := range polygon {
		for i := 1; i < len(ring); i++ {
			a, b := ring[i-1], ring[i]
			if a[axis] > b[axis] {
				a, b = b, a
			}
			// Leaving out the upper end counts a shared vertex once.
			for line := max(int(math.Ceil(a[axis])), 0); line < n && float64(line) < b[axis]; line++ {
				t := (float64(line) - a[axis]) / (b[axis] - a[axis])
				out = append(out, crossing{line, between(a, b, t)[1-axis]})
			}
		}
	}
	return out
}

func compareCrossings(a, b crossing) int {
	if a.line != b.line {
		return a.line - b.line
	}
	return cmp.Compare(a.at, b.at)
}

// polygonSpans gives the samples of a width by height grid that lie inside a polygon.
func polygonSpans(polygon orb.Polygon, width, height int) []span {
	cuts := appendCrossings(nil, polygon, rows, height)
	slices.SortFunc(cuts, compareCrossings)
	spans := make([]span, 0, len(cuts)/2)
	for i := 1; i < len(cuts); i += 2 {
		if first, last := samplesBetween(cuts[i-1].at, cuts[i].at, width); first <= last {
			spans = append(spans, span{cuts[i].line, first, last})
		}
	}
	return spans
}
