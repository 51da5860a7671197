// Package terrain computes with an elevation model.
package terrain

import (
	"math"

	"github.com/paulmach/orb"
)

// Grid is heights in metres, evenly spaced in longitude and latitude. NaN is unknown.
type Grid struct {
	// Bound runs through the outermost samples.
	Bound orb.Bound
	// Cols and Rows are at least 2.
	Cols, Rows int
	// Heights go row by row, from the north-west.
	Heights []float32
}

// StepM returns the distance between samples, eastwards and southwards, at the grid's middle.
func (g *Grid) StepM() (east, south float64) {
	const metresPerDegree = 111_195
	east = (g.Bound.Right() - g.Bound.Left()) / float64(g.Cols-1) * metresPerDegree * math.Cos(g.Bound.Center().Lat()*math.Pi/180)
	return east, (g.Bound.Top() - g.Bound.Bottom()) / float64(g.Rows-1) * metresPerDegree
}

// Position returns the place of a column and a row, which need not be whole.
func (g *Grid) Position(col, row float64) orb.Point {
	return orb.Point{
		g.Bound.Left() + col/float64(g.Cols-1)*(g.Bound.Right()-g.Bound.Left()),
		g.Bound.Top() - row/float64(g.Rows-1)*(g.Bound.Top()-g.Bound.Bottom()),
	}
}

// Cell is the inverse of Position.
func (g *Grid) Cell(p orb.Point) (col, row float64) {
	return (p.Lon() - g.Bound.Left()) / (g.Bound.Right() - g.Bound.Left()) * float64(g.Cols-1),
		(g.Bound.Top() - p.Lat()) / (g.Bound.Top() - g.Bound.Bottom()) * float64(g.Rows-1)
}

// At interpolates the height between the four samples round p. It is NaN outside the grid or beside an unknown sample.
func (g *Grid) At(p orb.Point) float64 {
	if !g.Bound.Contains(p) {
		return math.NaN()
	}
	col, row := g.Cell(p)
	c, r := min(int(col), g.Cols-2), min(int(row), g.Rows-2)
	east, south := col-float64(c), row-float64(r)
	along := func(i int) float64 { return float64(g.Heights[i])*(1-east) + float64(g.Heights[i+1])*east }
	return along(r*g.Cols+c)*(1-south) + along((r+1)*g.Cols+c)*south
}
