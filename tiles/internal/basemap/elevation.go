package basemap

import (
	"cmp"
	"context"
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/ground"
)

// mostSamples each way bound the memory of one request. A larger one gets a coarser grid.
const mostSamples = 4096

// Elevation samples a box, whose corners are the grid's. A height depends on its place and on cellM, never on the box,
// so neighbouring requests join without a seam.
func (s *Store) Elevation(ctx context.Context, bound orb.Bound, cellM float64) (*terrain.Grid, error) {
	models, err := s.modelsIn(ctx, bound)
	if err != nil || len(models) == 0 {
		return nil, err
	}
	widthM := (bound.Right() - bound.Left()) * metresPerDegree * math.Cos(bound.Center().Lat()*math.Pi/180)
	heightM := (bound.Top() - bound.Bottom()) * metresPerDegree
	cellM = max(cellM, widthM/mostSamples, heightM/mostSamples, 0.01)
	grid := &terrain.Grid{Bound: bound, Cols: max(2, int(math.Round(widthM/cellM))+1), Rows: max(2, int(math.Round(heightM/cellM))+1)}
	grid.Heights = slices.Repeat([]float32{unknown()}, grid.Cols*grid.Rows)
	for _, model := range models {
		if err := s.sample(ctx, model, cellM, grid); err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(grid.Heights, func(h float32) bool { return !known(h) }) {
			break
		}
	}
	if !slices.ContainsFunc(grid.Heights, known) {
		return nil, nil
	}
	return grid, nil
}

// modelsIn lists the elevation models that reach a box: the finest first, and of equals the newest.
func (s *Store) modelsIn(ctx context.Context, bound orb.Bound) ([]dataset, error) {
	datasets, err := s.datasets(ctx)
	models := slices.DeleteFunc(datasets, func(d dataset) bool {
		return d.Kind != ground.ElevationDataset || !d.bound().Pad(2*d.CellM/metresPerDegree).Intersects(bound)
	})
	slices.SortFunc(models, func(a, b dataset) int { return cmp.Or(cmp.Compare(a.CellM, b.CellM), cmp.Compare(b.ID, a.ID)) })
	return models, err
}

// tap is how one column or row of a grid is made of four of a model's, from first on.
type tap struct {
	index, first int
	fraction     float32
	weights      [4]float32
}

// tapsAlong places count positions, from one to another in the model's finest samples, on a level. It leaves out
// those more than half a sample outside the model.
func tapsAlong(from, to float64, count, samples, level int) []tap {
	var taps []tap
	for i := range count {
		at := from + (to-from)*float64(i)/float64(count-1)
		if at < -0.501 || at > float64(samples)-0.499 {
			continue
		}
		whole, part := math.Modf(math.Ldexp(max(at, 0), -level))
		t := float32(part)
		// Catmull-Rom: the surface passes through the samples, and its slope has no steps.
		taps = append(taps, tap{i, int(whole) - 1, t, [4]float32{
			((2-t)*t - 1) * t / 2, ((3*t-5)*t*t + 2) / 2, ((4-3*t)*t + 1) * t / 2, (t - 1) * t * t / 2,
		}})
	}
	return taps
}

// sample fills the grid's unknown heights from one model.
func (s *Store) sample(ctx context.Context, model dataset, cellM float64, grid *terrain.Grid) error {
	level, size := 0, image.Pt(model.Cols, model.Rows)
	for max(size.X, size.Y) > blockSide && math.Ldexp(model.CellM, level+1) <= cellM {
		level, size = level+1, image.Pt(halved(size.X), halved(size.Y))
	}
	frame := terrain.Grid{Bound: model.bound(), Cols: model.Cols, Rows: model.Rows}
	left, top := frame.Cell(grid.Bound.LeftTop())
	right, bottom := frame.Cell(grid.Bound.RightBottom())
	across, down := tapsAlong(left, right, grid.Cols, model.Cols, level), tapsAlong(top, bottom, grid.Rows, model.Rows, level)
	if len(across) == 0 || len(down) == 0 {
		return nil
	}
	area := image.Rect(across[0].first, down[0].first, across[len(across)-1].first+4, down[len(down)-1].first+4)
	window, err := s.window(ctx, model, level, size, area)
	if err != nil {
		return err
	}
	width := area.Dx()
	line := make([]float32, width)
	for _, row := range down {
		band, w := window[(row.first-area.Min.Y)*width:], row.weights
		for i := range line {
			line[i] = band[i]*w[0] + band[width+i]*w[1] + band[2*width+i]*w[2] + band[3*width+i]*w[3]
		}
		for _, col := range across {
			height, i, w := &grid.Heights[row.index*grid.Cols+col.index], col.first-area.Min.X, col.weights
			if known(*height) {
				continue
			}
			if *height = line[i]*w[0] + line[i+1]*w[1] + line[i+2]*w[2] + line[i+3]*w[3]; !known(*height) {
				*height = besideVoid(band[width+i+1:], width, col.fraction, row.fraction)
			}
		}
	}
	return nil
}

// besideVoid interpolates between those of four samples that are known. It reaches a little past half-way to the
// unknown ones, so that adjoining sheets leave no crack.
func besideVoid(corner []float32, width int, east, south float32) float32 {
	weights := [4]float32{(1 - east) * (1 - south), east * (1 - south), (1 - east) * south, east * south}
	var sum, total float32
	for i, weight := range weights {
		if height := corner[i/2*width+i%2]; known(height) {
			sum, total = sum+height*weight, total+weight
		}
	}
	if total < 0.2 {
		return unknown()
	}
	return sum / total
}

// window copies an area of a level. Past the level's size, its edge repeats.
func (s *Store) window(ctx context.Context, model dataset, level int, size image.Point, area image.Rectangle) ([]float32, error) {
	inside := func(x, y int) image.Point { return image.Pt(min(max(x, 0), size.X-1), min(max(y, 0), size.Y-1)) }
	blocks, err := s.blocksIn(ctx, model, level, image.Rectangle{
		Min: inside(area.Min.X, area.Min.Y).Div(blockSide), Max: inside(area.Max.X-1, area.Max.Y-1).Div(blockSide).Add(image.Pt(1, 1)),
	})
	if err != nil {
		return nil, err
	}
	window := make([]float32, 0, area.Dx()*area.Dy())
	var block []float32
	number := image.Pt(-1, -1)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			at, height := inside(x, y), unknown()
			if next := at.Div(blockSide); next != number {
				number, block = next, blocks[next]
			}
			if block != nil {
				height = block[at.Y%blockSide*blockSide+at.X%blockSide]
			}
			window = append(window, height)
		}
	}
	return window, nil
}

// Height is the ground at one position.
type Height struct {
	HeightM  *float64 `json:"height_m" doc:"Above sea level; null where it is unknown"`
	SlopeDeg *float64 `json:"slope_deg" doc:"Null where it is unknown"`
	CellM    float64  `json:"cell_m,omitempty" doc:"The spacing of the model, which shows nothing smaller"`
}

// Height reads the finest model that knows a position. The slope is measured over one of its cells each way.
func (s *Store) Height(ctx context.Context, at orb.Point) (Height, error) {
	models, err := s.modelsIn(ctx, at.Bound())
	for _, model := range models {
		step := model.CellM / metresPerDegree
		stepEast := step / math.Cos(at.Lat()*math.Pi/180)
		grid := &terrain.Grid{Cols: 3, Rows: 3, Heights: slices.Repeat([]float32{unknown()}, 9), Bound: orb.Bound{
			Min: orb.Point{at.Lon() - stepEast, at.Lat() - step}, Max: orb.Point{at.Lon() + stepEast, at.Lat() + step},
		}}
		if err := s.sample(ctx, model, 0, grid); err != nil {
			return Height{}, err
		}
		if h := grid.Heights; known(h[4]) {
			slope := math.Atan(math.Hypot(float64(h[5]-h[3]), float64(h[7]-h[1]))/(2*model.CellM)) * 180 / math.Pi
			return Height{tenths(float64(h[4])), tenths(slope), *tenths(model.CellM)}, nil
		}
	}
	return Height{}, err
}

func tenths(value float64) *float64 {
	if math.IsNaN(value) {
		return nil
	}
	return new(math.Round(value*10) / 10)
}
