package terrain

import (
	"math"

	"github.com/paulmach/orb"
)

// Contour is a line of equal height, with the higher ground on its left. A closed one ends where it starts.
type Contour struct {
	HeightM float64
	Line    orb.LineString
}

// mostLevels is how many contours may cross one cell. More are a no-data value taken for a height.
const mostLevels = 500

// crossing is where a level meets the side of a cell.
type crossing struct{ side, level int32 }

// piece is a contour's way through one cell.
type piece struct {
	from, to   crossing
	start, end orb.Point
}

// Contours traces each multiple of intervalM. Lines stop at the grid's edge and at unknown samples.
func (g *Grid) Contours(intervalM float64) []Contour {
	if !(intervalM > 0) {
		return nil
	}
	var pieces []piece
	for row := range g.Rows - 1 {
		for col := range g.Cols - 1 {
			pieces = g.appendPieces(pieces, col, row, intervalM)
		}
	}
	return join(pieces, intervalM)
}

// appendPieces is marching squares. Walking clockwise round the cell, each climb through a level leads to the next descent.
func (g *Grid) appendPieces(pieces []piece, col, row int, intervalM float64) []piece {
	i := row*g.Cols + col
	h := [4]float64{float64(g.Heights[i]), float64(g.Heights[i+1]), float64(g.Heights[i+g.Cols+1]), float64(g.Heights[i+g.Cols])}
	first, last := math.Floor(min(h[0], h[1], h[2], h[3])/intervalM)+1, math.Floor(max(h[0], h[1], h[2], h[3])/intervalM)
	if !(first <= last && last-first < mostLevels) {
		return pieces
	}
	sides := [4]int{2 * i, 2*(i+1) + 1, 2 * (i + g.Cols), 2*i + 1}
	for level := int32(first); level <= int32(last); level++ {
		height := float64(level) * intervalM
		meet := func(side int) orb.Point {
			share := (height - h[side]) / (h[(side+1)%4] - h[side])
			offset := [4]orb.Point{{share, 0}, {1, share}, {1 - share, 1}, {0, 1 - share}}[side]
			return g.Position(float64(col)+offset[0], float64(row)+offset[1])
		}
		for up := range 4 {
			if h[up] >= height || h[(up+1)%4] < height {
				continue
			}
			down := (up + 1) % 4
			for h[(down+1)%4] >= height {
				down = (down + 1) % 4
			}
			pieces = append(pieces, piece{crossing{int32(sides[up]), level}, crossing{int32(sides[down]), level}, meet(up), meet(down)})
		}
	}
	return pieces
}

func join(pieces []piece, intervalM float64) (contours []Contour) {
	starting := make(map[crossing]int, len(pieces))
	for i, p := range pieces {
		starting[p.from] = i
	}
	next, follows, used := make([]int, len(pieces)), make([]bool, len(pieces)), make([]bool, len(pieces))
	for i, p := range pieces {
		next[i] = -1
		if j, ok := starting[p.to]; ok {
			next[i], follows[j] = j, true
		}
	}
	// Open lines go first, from their heads. What is then left is rings.
	for _, ring := range []bool{false, true} {
		for head, p := range pieces {
			if used[head] || follows[head] != ring {
				continue
			}
			line := orb.LineString{p.start}
			for i := head; i >= 0 && !used[i]; i = next[i] {
				line, used[i] = append(line, pieces[i].end), true
			}
			if ring {
				line[len(line)-1] = line[0]
			}
			contours = append(contours, Contour{float64(p.from.level) * intervalM, line})
		}
	}
	return contours
}
