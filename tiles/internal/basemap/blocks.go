package basemap

import (
	"context"
	"encoding/binary"
	"fmt"
	"image"
	"math"

	"github.com/jackc/pgx/v5"

	"battuta/geo/terrain"
)

const (
	blockSide       = 128
	blockCacheBytes = 64 << 20
)

func unknown() float32 { return float32(math.NaN()) }

func known(height float32) bool { return !math.IsNaN(float64(height)) }

// halved is how many samples the next level has. Its last may lie one step past the model's edge.
func halved(samples int) int { return samples/2 + 1 }

// Elevation stores a model, and its coarser levels.
func (w *Writer) Elevation(ctx context.Context, grid *terrain.Grid) error {
	east, south := grid.StepM()
	w.dataset.CellM, w.dataset.Cols, w.dataset.Rows = max(east, south), grid.Cols, grid.Rows
	heights, cols, rows := grid.Heights, grid.Cols, grid.Rows
	for level := 0; ; level++ {
		for y := 0; y*blockSide < rows; y++ {
			var blocks [][]any
			for x := 0; x*blockSide < cols; x++ {
				if block := encodeBlock(heights, cols, rows, x, y); block != nil {
					blocks = append(blocks, []any{w.dataset.ID, level, x, y, block})
					w.cover(grid.Bound)
				}
			}
			columns := []string{"dataset_id", "level", "x", "y", "heights"}
			if _, err := w.db.CopyFrom(ctx, pgx.Identifier{"tiles", "height_blocks"}, columns, pgx.CopyFromRows(blocks)); err != nil {
				return err
			}
		}
		if max(cols, rows) <= blockSide {
			return nil
		}
		heights, cols, rows = coarsen(heights, cols, rows), halved(cols), halved(rows)
	}
}

// encodeBlock returns nil where no height is known.
func encodeBlock(heights []float32, cols, rows, x, y int) []byte {
	block, empty := make([]byte, 0, 4*blockSide*blockSide), true
	for row := y * blockSide; row < (y+1)*blockSide; row++ {
		for col := x * blockSide; col < (x+1)*blockSide; col++ {
			height := unknown()
			if row < rows && col < cols {
				height = heights[row*cols+col]
			}
			empty = empty && !known(height)
			block = binary.LittleEndian.AppendUint32(block, math.Float32bits(height))
		}
	}
	if empty {
		return nil
	}
	return block
}

// coarsen keeps every second sample, averaged with its known neighbours so that ridges do not flicker.
func coarsen(heights []float32, cols, rows int) []float32 {
	weights := [3]float32{0.25, 0.5, 0.25}
	coarse := make([]float32, 0, halved(cols)*halved(rows))
	for row := range halved(rows) {
		for col := range halved(cols) {
			var sum, total float32
			for i := range 9 {
				r, c := min(max(2*row+i/3-1, 0), rows-1), min(max(2*col+i%3-1, 0), cols-1)
				if height, weight := heights[r*cols+c], weights[i/3]*weights[i%3]; known(height) {
					sum, total = sum+height*weight, total+weight
				}
			}
			if total < 0.5 {
				sum = unknown()
			}
			coarse = append(coarse, sum/total)
		}
	}
	return coarse
}

// decodedBlock is nil where no height is known.
type decodedBlock []float32

func (b decodedBlock) Bytes() int { return 4 * cap(b) }

func blockKey(model dataset, level int, at image.Point) string {
	return fmt.Sprint(model.Revision, " ", level, at)
}

// blocksIn returns the blocks of one level whose numbers lie in a rectangle.
func (s *Store) blocksIn(ctx context.Context, model dataset, level int, numbers image.Rectangle) (map[image.Point][]float32, error) {
	blocks := map[image.Point][]float32{}
	var xs, ys []int
	for y := numbers.Min.Y; y < numbers.Max.Y; y++ {
		for x := numbers.Min.X; x < numbers.Max.X; x++ {
			var cached bool
			if blocks[image.Pt(x, y)], cached = s.blocks.Get(blockKey(model, level, image.Pt(x, y))); !cached {
				xs, ys = append(xs, x), append(ys, y)
			}
		}
	}
	if len(xs) == 0 {
		return blocks, nil
	}
	rows, err := s.db.Query(ctx, `SELECT w.x, w.y, (SELECT heights FROM tiles.height_blocks b
		WHERE (b.dataset_id, b.level, b.x, b.y) = ($1, $2, w.x, w.y)) FROM unnest($3::int[], $4::int[]) AS w (x, y)`, model.ID, level, xs, ys)
	if err != nil {
		return nil, err
	}
	var at image.Point
	var data []byte
	_, err = pgx.ForEachRow(rows, []any{&at.X, &at.Y, &data}, func() error {
		blocks[at] = DecodeHeights(nil, data)
		s.blocks.Put(blockKey(model, level, at), blocks[at])
		return nil
	})
	return blocks, err
}

// DecodeHeights appends little-endian float32 values.
func DecodeHeights(heights []float32, data []byte) []float32 {
	for i := 0; i+4 <= len(data); i += 4 {
		heights = append(heights, math.Float32frombits(binary.LittleEndian.Uint32(data[i:])))
	}
	return heights
}
