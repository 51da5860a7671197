package zoning

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
)

// plane is metres east and north of a centre. It is linear in degrees, so a straight line is straight in both.
type plane struct {
	centre    orb.Point
	perDegree orb.Point
}

func planeAt(centre orb.Point) plane {
	const metresPerDegree = 111_195
	return plane{centre, orb.Point{metresPerDegree * math.Cos(centre.Lat()*math.Pi/180), metresPerDegree}}
}

func (p plane) metres(q orb.Point) orb.Point {
	return orb.Point{(q[0] - p.centre[0]) * p.perDegree[0], (q[1] - p.centre[1]) * p.perDegree[1]}
}

func (p plane) degrees(q orb.Point) orb.Point {
	return orb.Point{p.centre[0] + q[0]/p.perDegree[0], p.centre[1] + q[1]/p.perDegree[1]}
}

func (p plane) flatten(g orb.Geometry) orb.Geometry { return project.Geometry(orb.Clone(g), p.metres) }

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + (b[0]-a[0])*share, a[1] + (b[1]-a[1])*share}
}

func densify(line orb.LineString, stepM float64) (dense orb.LineString) {
	for i, p := range line {
		if i > 0 {
			steps := math.Ceil(planar.Distance(line[i-1], p) / stepM)
			for step := 1.0; step < steps; step++ {
				dense = append(dense, between(line[i-1], p, step/steps))
			}
		}
		dense = append(dense, p)
	}
	return dense
}

// buckets finds things by place.
type buckets[T any] struct {
	sideM float64
	cells map[[2]int32][]T
}

func newBuckets[T any](sideM float64) buckets[T] { return buckets[T]{sideM, map[[2]int32][]T{}} }

func (b buckets[T]) cell(x, y float64) [2]int32 {
	return [2]int32{int32(math.Floor(x / b.sideM)), int32(math.Floor(y / b.sideM))}
}

func (b buckets[T]) add(at orb.Point, item T) {
	key := b.cell(at[0], at[1])
	b.cells[key] = append(b.cells[key], item)
}

// around yields all that lies within reach, and some of what lies a little further.
func (b buckets[T]) around(at orb.Point, reachM float64) iter.Seq[T] {
	return func(yield func(T) bool) {
		from, to := b.cell(at[0]-reachM, at[1]-reachM), b.cell(at[0]+reachM, at[1]+reachM)
		for x := from[0]; x <= to[0]; x++ {
			for y := from[1]; y <= to[1]; y++ {
				for _, item := range b.cells[[2]int32{x, y}] {
					if !yield(item) {
						return
					}
				}
			}
		}
	}
}
