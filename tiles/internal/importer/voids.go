package importer

import (
	"math"

	"battuta/geo/terrain"
)

// A void is filled when it is no larger than both of these. A larger one could hide a whole gully, and stays unknown.
const (
	smallVoidM2    = 500_000
	smallVoidCells = 2500
)

// fillVoids stretches a smooth surface over each small void that known ground surrounds.
func fillVoids(grid *terrain.Grid) {
	east, south := grid.StepM()
	limit := min(int(smallVoidM2/(east*south)), smallVoidCells)
	seen := make([]bool, len(grid.Heights))
	for i, height := range grid.Heights {
		if isVoid(height) && !seen[i] {
			if cells := smallVoid(grid, i, limit, seen); cells != nil {
				relax(grid, cells)
			}
		}
	}
}

func isVoid(height float32) bool { return math.IsNaN(float64(height)) }

// smallVoid marks a whole void as seen, and returns its cells unless it is large or reaches the grid's edge.
func smallVoid(grid *terrain.Grid, start, limit int, seen []bool) []int {
	var cells []int
	small := true
	seen[start] = true
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		col, row := queue[0]%grid.Cols, queue[0]/grid.Cols
		if small = small && len(cells) < limit; small {
			cells = append(cells, queue[0])
		}
		for _, next := range [4][2]int{{col - 1, row}, {col + 1, row}, {col, row - 1}, {col, row + 1}} {
			if next[0] < 0 || next[1] < 0 || next[0] == grid.Cols || next[1] == grid.Rows {
				small = false
			} else if i := next[1]*grid.Cols + next[0]; !seen[i] && isVoid(grid.Heights[i]) {
				seen[i], queue = true, append(queue, i)
			}
		}
	}
	if !small {
		return nil
	}
	return cells
}

// relax sets each cell to the mean of its neighbours until nothing moves by a millimetre.
func relax(grid *terrain.Grid, cells []int) {
	const mostRounds, settledM = 2000, 0.001
	for range mostRounds {
		settled := true
		for _, i := range cells {
			var sum, count float32
			for _, next := range [4]int{i - 1, i + 1, i - grid.Cols, i + grid.Cols} {
				if !isVoid(grid.Heights[next]) {
					sum, count = sum+grid.Heights[next], count+1
				}
			}
			settled = settled && math.Abs(float64(sum/count-grid.Heights[i])) < settledM
			grid.Heights[i] = sum / count
		}
		if settled {
			return
		}
	}
}
