package shape

import (
	"iter"
	"math"
)

const (
	always = math.MaxFloat32
	// stretchVertices are ranked at a time. Douglas-Peucker is quadratic on a zigzag, and this bounds it.
	stretchVertices = 512
)

// Simplified yields the vertices that keep the path within tolerance, in world units, of where it runs.
// A tolerance of zero keeps them all.
func (p Path) Simplified(tolerance float64) iter.Seq[Vertex] {
	least := float32(tolerance)
	return func(yield func(Vertex) bool) {
		for i, rank := range p.ranks {
			if rank >= least && !yield(p.Vertices[i]) {
				return
			}
		}
	}
}

// rank runs Douglas-Peucker once for every tolerance. The first keptLevels of splits survive them all.
func rank(vertices []Vertex, keptLevels int) []float32 {
	ranks := make([]float32, len(vertices))
	ranks[0] = always
	for first := 0; first < len(vertices)-1; first += stretchVertices {
		end := min(first+stretchVertices+1, len(vertices))
		ranks[end-1] = always
		split(vertices[first:end], ranks[first:end], always, keptLevels)
	}
	return ranks
}

// split ranks the vertices between the ends. None outranks the split that exposed it.
func split(vertices []Vertex, ranks []float32, ceiling float32, keptLevels int) {
	if len(vertices) < 3 {
		return
	}
	i, distance := farthest(vertices)
	if keptLevels <= 0 {
		ceiling = min(ceiling, float32(distance))
	}
	ranks[i] = ceiling
	split(vertices[:i+1], ranks[:i+1], ceiling, keptLevels-1)
	split(vertices[i:], ranks[i:], ceiling, keptLevels-1)
}

// farthest finds the inner vertex that lies farthest from the segment between the ends.
func farthest(vertices []Vertex) (index int, distance float64) {
	a, b := vertices[0].World(), vertices[len(vertices)-1].World()
	dx, dy := b[0]-a[0], b[1]-a[1]
	length2 := dx*dx + dy*dy
	inverse := 1 / max(length2, 1)
	index, most := len(vertices)/2, 0.0
	for i, v := range vertices[1 : len(vertices)-1] {
		x, y := float64(v.X)-a[0], float64(v.Y)-a[1]
		var distance2 float64
		switch along := x*dx + y*dy; {
		case along <= 0:
			distance2 = x*x + y*y
		case along >= length2:
			distance2 = (x-dx)*(x-dx) + (y-dy)*(y-dy)
		default:
			across := x*dy - y*dx
			distance2 = across * across * inverse
		}
		if distance2 > most {
			index, most = i+1, distance2
		}
	}
	return index, math.Sqrt(most)
}
