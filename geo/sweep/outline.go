package sweep

import (
	"slices"

	"github.com/paulmach/orb"
)

// side says how the outlines of swept and unswept ground differ. Doubt goes to the unswept.
type side struct {
	joinsCorners bool    // whether samples that meet only at a corner are one piece
	vertexAt     float64 // how far from a sample of the piece towards its neighbour outside
}

func sweptSide() side   { return side{joinsCorners: false, vertexAt: 0.4} }
func unsweptSide() side { return side{joinsCorners: true, vertexAt: 0.6} }

// tracer follows the edges of the pieces of a bitmap.
type tracer struct {
	bits  *bitmap
	side  side
	fence *fence
	// Row y has changes[rowStart[y]:rowStart[y+1]]: the start and the end of each run of set samples.
	changes  []int32
	rowStart []int
	piece    []int32 // for each change, the piece whose ring passes there, from 1; 0 until traced
	gates    []gate
}

// outline gives each connected piece of a bitmap as a polygon in degrees, and its number of samples.
func outline(bits *bitmap, s side, f *fence, pl *plane) (pieces orb.MultiPolygon, samples []int) {
	t := tracer{bits: bits, side: s, fence: f, rowStart: make([]int, bits.height+1), changes: make([]int32, 0, 16*bits.height)}
	for y := range bits.height {
		t.changes = bits.appendChanges(t.changes, y)
		t.rowStart[y+1] = len(t.changes)
	}
	t.piece = make([]int32, len(t.changes))
	// Scanning meets an outer ring first at the start of a run, and a hole first at the end of one.
	for y := range bits.height {
		for i := t.rowStart[y]; i < t.rowStart[y+1]; i += 2 {
			start, end := int(t.changes[i]), int(t.changes[i+1])
			if t.piece[i] == 0 {
				ring := t.ring(start, y, -1, int32(len(pieces)+1), pl)
				pieces, samples = append(pieces, orb.Polygon{ring}), append(samples, 0)
			}
			n := t.piece[i] - 1
			if t.piece[i+1] == 0 {
				pieces[n] = append(pieces[n], t.ring(end-1, y, 1, t.piece[i], pl))
			}
			samples[n] += end - start
		}
	}
	return pieces, samples
}

// ring goes round from a set sample whose neighbour at startDX is unset, keeping the piece on its left.
func (t *tracer) ring(startX, startY, startDX int, piece int32, pl *plane) orb.Ring {
	t.gates = t.gates[:0]
	x, y, dx, dy := startX, startY, startDX, 0
	for {
		t.addGate(x, y, dx, dy)
		if dy == 0 {
			i, _ := slices.BinarySearch(t.changes[t.rowStart[y]:t.rowStart[y+1]], int32(x+max(dx, 0)))
			t.piece[t.rowStart[y]+i] = piece
		}
		aheadX, aheadY := x-dy, y+dx
		ahead, diagonal := t.bits.has(aheadX, aheadY), t.bits.has(aheadX+dx, aheadY+dy)
		switch {
		case diagonal && (ahead || t.side.joinsCorners):
			x, y, dx, dy = aheadX+dx, aheadY+dy, dy, -dx
		case ahead:
			x, y = aheadX, aheadY
		default:
			dx, dy = -dy, dx
		}
		if x == startX && y == startY && dx == startDX {
			break
		}
	}
	t.gates = append(t.gates, t.gates[0])
	ring := straighten(t.gates)
	for i, p := range ring {
		ring[i] = pl.degrees(p)
	}
	return ring
}

// addGate adds the passage between a set sample and its unset neighbour. On the mission's edge it hugs that edge.
func (t *tracer) addGate(x, y, dx, dy int) {
	const clearance, slackIn, slackOut = 0.002, 0.1, 0.01
	t.gates = append(t.gates, gate{})
	g := &t.gates[len(t.gates)-1]
	g.x, g.y, g.dx, g.dy = int32(x), int32(y), int8(dx), int8(dy)
	g.near, g.vertex, g.far = clearance, float32(t.side.vertexAt), 1-clearance
	if !t.fence.open.has(x+dx, y+dy) {
		edge := t.fence.distance(x, y, dx, dy)
		g.near = float32(clamp(edge-slackIn, clearance, 1-clearance))
		g.vertex = float32(clamp(edge, 2*clearance, 1-2*clearance))
		g.far = float32(clamp(edge+slackOut, clearance, 1-clearance))
	}
}

// fence knows exactly where the edges of the mission and of restricted ground cut the lines of the grid.
type fence struct {
	open *bitmap
	cuts [2][][]float64 // by axis and line, in order
}

func newFence(polygons orb.MultiPolygon, open *bitmap) *fence {
	f := &fence{open: open}
	for axis, n := range [2]int{columns: open.width, rows: open.height} {
		var all []crossing
		for _, polygon := range polygons {
			all = appendCrossings(all, polygon, axis, n)
		}
		f.cuts[axis] = make([][]float64, n)
		for _, c := range all {
			f.cuts[axis][c.line] = append(f.cuts[axis][c.line], c.at)
		}
		for _, line := range f.cuts[axis] {
			slices.Sort(line)
		}
	}
	return f
}

// distance is how far one can go from a sample towards its neighbour before meeting an edge, 0 to 1.
func (f *fence) distance(x, y, dx, dy int) float64 {
	cuts, from := f.cuts[rows][y], float64(x)
	if dx == 0 {
		cuts, from = f.cuts[columns][x], float64(y)
	}
	i, onEdge := slices.BinarySearch(cuts, from)
	switch {
	case onEdge:
		return 0
	case dx+dy > 0 && i < len(cuts):
		return min(cuts[i]-from, 1)
	case dx+dy < 0 && i > 0:
		return min(from-cuts[i-1], 1)
	}
	return 0
}
