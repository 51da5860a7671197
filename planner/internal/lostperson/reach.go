package lostperson

import (
	"container/heap"
	"math"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
)

// OffPath is the share of Tobler's speed that is left away from paths.
const OffPath = 0.6

// ToblerKmh is the walking speed on a path, for a slope given as rise over run.
func ToblerKmh(slope float64) float64 { return 6 * math.Exp(-3.5*math.Abs(slope+0.05)) }

// Surface is what a cell is like underfoot.
type Surface uint8

// The surfaces.
const (
	Open Surface = iota
	Way
	Water
)

// Land is heights with a surface for each. Where a height is unknown the walker gets the best slope.
type Land struct {
	*terrain.Grid
	Surfaces []Surface
}

// NewLand is open ground all over.
func NewLand(g *terrain.Grid) Land { return Land{g, make([]Surface, len(g.Heights))} }

func (l Land) set(col, row int, s Surface) {
	if col >= 0 && col < l.Cols && row >= 0 && row < l.Rows {
		l.Surfaces[row*l.Cols+col] = s
	}
}

func (l Land) nearest(p orb.Point) (col, row int) {
	c, r := l.Cell(p)
	return int(math.Round(c)), int(math.Round(r))
}

// Draw gives a surface to the cells along a line, leaving no diagonal leak.
func (l Land) Draw(line orb.LineString, s Surface) {
	for i := 1; i < len(line); i++ {
		col, row := l.nearest(line[i-1])
		toCol, toRow := l.nearest(line[i])
		across, down := float64(toCol-col), float64(toRow-row)
		steps, last := max(math.Abs(across), math.Abs(down), 1), row
		for k := 0.0; k <= steps; k++ {
			c, r := col+int(math.Round(across*k/steps)), row+int(math.Round(down*k/steps))
			l.set(c, last, s)
			l.set(c, r, s)
			last = r
		}
	}
}

// Flood makes water of the cells inside some polygons.
func (l Land) Flood(water orb.MultiPolygon) {
	_, top := l.nearest(water.Bound().Max)
	_, bottom := l.nearest(water.Bound().Min)
	for row := max(top, 0); row <= min(bottom, l.Rows-1); row++ {
		lat := l.Position(0, float64(row)).Lat()
		edges := crossings(water, lat)
		for i := 1; i < len(edges); i += 2 {
			from, _ := l.Cell(orb.Point{edges[i-1], lat})
			to, _ := l.Cell(orb.Point{edges[i], lat})
			for col := max(math.Ceil(from), 0); col <= min(to, float64(l.Cols-1)); col++ {
				l.set(int(col), row, Water)
			}
		}
	}
}

type visit struct {
	cell  int
	hours float64
}

type frontier []visit

func (f *frontier) Len() int           { return len(*f) }
func (f *frontier) Less(i, j int) bool { return (*f)[i].hours < (*f)[j].hours }
func (f *frontier) Swap(i, j int)      { (*f)[i], (*f)[j] = (*f)[j], (*f)[i] }
func (f *frontier) Push(v any)         { *f = append(*f, v.(visit)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}

// Hours returns the least walking time from a point to each cell, or the limit where it is longer.
func (l Land) Hours(from orb.Point, limit float64) []float64 {
	// With the knight's moves, a straight walk is at most 3 % longer on the grid.
	moves := [][2]int{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}, {2, 1}, {2, -1}, {-2, 1}, {-2, -1}, {1, 2}, {1, -2}, {-1, 2}, {-1, -2}}
	hours := make([]float64, len(l.Heights))
	for i := range hours {
		hours[i] = limit
	}
	east, south := l.StepM()
	runs := make([]float64, len(moves))
	for i, m := range moves {
		runs[i] = math.Hypot(float64(m[0])*east, float64(m[1])*south)
	}
	col, row := l.nearest(from)
	start := min(max(row, 0), l.Rows-1)*l.Cols + min(max(col, 0), l.Cols-1)
	hours[start] = 0
	for queue := (&frontier{{start, 0}}); queue.Len() > 0; {
		v := heap.Pop(queue).(visit)
		if v.hours > hours[v.cell] {
			continue
		}
		for i, m := range moves {
			c, r := v.cell%l.Cols+m[0], v.cell/l.Cols+m[1]
			next, passed := r*l.Cols+c, v.cell+m[1]/2*l.Cols+m[0]/2
			if c < 0 || c >= l.Cols || r < 0 || r >= l.Rows || hours[next] <= v.hours {
				continue
			}
			// A last point on a bank may fall in a cell of water, which the walker must be able to leave.
			if l.Surfaces[v.cell] != Water && (l.Surfaces[next] == Water || l.Surfaces[passed] == Water) {
				continue
			}
			if arrival := v.hours + l.step(v.cell, next, runs[i]); arrival < hours[next] {
				hours[next] = arrival
				heap.Push(queue, visit{next, arrival})
			}
		}
	}
	return hours
}

func (l Land) step(from, to int, runM float64) (hours float64) {
	const bestSlope = -0.05
	slope := float64(l.Heights[to]-l.Heights[from]) / runM
	if math.IsNaN(slope) {
		slope = bestSlope
	}
	kmh := ToblerKmh(slope)
	if l.Surfaces[from] != Way || l.Surfaces[to] != Way {
		kmh *= OffPath
	}
	return runM / 1000 / kmh
}

// Reach outlines the ground within some hours' walk. Cut tells that the walker gets to the edge of the land.
func (l Land) Reach(from orb.Point, hours float64) (outline orb.MultiLineString, cut bool) {
	used := *l.Grid
	used.Heights = make([]float32, len(l.Heights))
	for i, h := range l.Hours(from, 1.5*hours) {
		used.Heights[i] = float32(h / hours)
		col, row := i%l.Cols, i/l.Cols
		cut = cut || h < hours && (col == 0 || row == 0 || col == l.Cols-1 || row == l.Rows-1)
	}
	// Shorter lines ring single cells, and would only speckle the map.
	const leastPoints = 12
	for _, c := range used.Contours(1) {
		if c.HeightM == 1 && len(c.Line) >= leastPoints {
			outline = append(outline, c.Line)
		}
	}
	return outline, cut
}
