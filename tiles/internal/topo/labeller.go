package topo

import (
	"iter"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/paint"
)

// box is the room that a label takes, in pixels, turned clockwise by angle.
type box struct {
	centre               orb.Point
	width, height, angle float64
}

// labeller keeps labels inside the picture, off each other and off the symbols.
type labeller struct {
	width, height, cell float64
	cols                int
	taken               []bool
	// groups holds where labels stand that should not come again too soon.
	groups  map[string][]orb.Point
	written []paint.Label
}

func newLabeller(frame paint.Frame) *labeller {
	cell := 2 * frame.Density
	l := &labeller{width: float64(frame.Width), height: float64(frame.Height), cell: cell, groups: map[string][]orb.Point{}}
	l.cols = int(l.width/cell) + 1
	l.taken = make([]bool, l.cols*(int(l.height/cell)+1))
	return l
}

// cells yields the squares under a box, and -1 for each part of it outside the picture.
func (l *labeller) cells(b box) iter.Seq[int] {
	return func(yield func(int) bool) {
		sin, cos := math.Sincos(b.angle)
		across, down := math.Ceil(1.5*b.width/l.cell), math.Ceil(1.5*b.height/l.cell)
		for i := 0.0; i <= across; i++ {
			for j := 0.0; j <= down; j++ {
				u, v := (i/across-0.5)*b.width, (j/down-0.5)*b.height
				x, y, cell := b.centre[0]+u*cos-v*sin, b.centre[1]+u*sin+v*cos, -1
				if x >= 0 && y >= 0 && x < l.width && y < l.height {
					cell = int(y/l.cell)*l.cols + int(x/l.cell)
				}
				if !yield(cell) {
					return
				}
			}
		}
	}
}

func (l *labeller) free(b box) bool {
	for cell := range l.cells(b) {
		if cell < 0 || l.taken[cell] {
			return false
		}
	}
	return true
}

func (l *labeller) take(b box) {
	for cell := range l.cells(b) {
		if cell >= 0 {
			l.taken[cell] = true
		}
	}
}

func (l *labeller) holds(p orb.Point, margin float64) bool {
	return p[0] >= margin && p[1] >= margin && p[0] < l.width-margin && p[1] < l.height-margin
}

func (l *labeller) note(p orb.Point, groups ...string) {
	for _, group := range groups {
		l.groups[group] = append(l.groups[group], p)
	}
}

func (l *labeller) near(group string, p orb.Point, distance float64) bool {
	for _, other := range l.groups[group] {
		if planar.DistanceSquared(p, other) < distance*distance {
			return true
		}
	}
	return false
}
