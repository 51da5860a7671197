package terrain

// Gradients returns the rise for each metre eastwards and northwards, as grids like g. The tangent of the slope is
// their hypotenuse. They are NaN beside an unknown sample.
func (g *Grid) Gradients() (east, north *Grid) {
	blank := func() *Grid {
		return &Grid{Bound: g.Bound, Cols: g.Cols, Rows: g.Rows, Heights: make([]float32, len(g.Heights))}
	}
	east, north = blank(), blank()
	stepEast, stepSouth := g.StepM()
	for row := range g.Rows {
		above, below := max(row-1, 0), min(row+1, g.Rows-1)
		for col := range g.Cols {
			left, right, i := max(col-1, 0), min(col+1, g.Cols-1), row*g.Cols+col
			east.Heights[i] = (g.Heights[row*g.Cols+right] - g.Heights[row*g.Cols+left]) / float32(float64(right-left)*stepEast)
			north.Heights[i] = (g.Heights[above*g.Cols+col] - g.Heights[below*g.Cols+col]) / float32(float64(below-above)*stepSouth)
		}
	}
	return east, north
}
