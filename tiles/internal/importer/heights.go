package importer

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

// No land lies outside these heights, in metres, so whatever does marks a void.
const (
	lowestM  = -500
	highestM = 9000
	// A model with nothing between 0 and shoreM has no shore, and its zeros are filler.
	shoreM = 50
)

// readASC first makes the text plain, since GDAL reads neither a byte-order mark nor UTF-16.
func (t *task) readASC(ctx context.Context) (ground.Dataset, error) {
	file, err := os.Open(t.path)
	if err != nil {
		return ground.Dataset{}, err
	}
	plain := t.path + ".plain"
	_, err = writeFile(plain, withoutBOM(file))
	if err := errors.Join(err, file.Close(), os.Rename(plain, t.path)); err != nil {
		return ground.Dataset{}, err
	}
	return t.readHeights(ctx)
}

func (t *task) readHeights(ctx context.Context) (ground.Dataset, error) {
	info, err := t.describe(ctx, filepath.Base(t.path))
	if err != nil {
		return ground.Dataset{}, err
	}
	return t.putHeights(ctx, info)
}

func (t *task) putHeights(ctx context.Context, info gridInfo) (ground.Dataset, error) {
	if err := checkPixels(t.name, info.Size[0], info.Size[1], mostSamples); err != nil {
		return ground.Dataset{}, err
	}
	t.report(0.1, i18n.T("Reprojecting", "Riproiezione"))
	grid, err := t.warpHeights(ctx, info)
	if err != nil {
		return ground.Dataset{}, err
	}
	t.report(0.6, i18n.T("Filling small voids", "Riempimento dei piccoli vuoti"))
	fillVoids(grid)
	t.report(0.7, i18n.T("Storing heights", "Salvataggio delle quote"))
	return t.put(ctx, ground.ElevationDataset, "", func(ctx context.Context, w *basemap.Writer) error { return w.Elevation(ctx, grid) })
}

// warpHeights resamples the model in longitude and latitude.
func (t *task) warpHeights(ctx context.Context, info gridInfo) (*terrain.Grid, error) {
	args, proposed, err := t.warpArgs(ctx, info, "EPSG:4326")
	if err != nil {
		return nil, err
	}
	bound, cols, rows := proposed.bound(), proposed.Size[0], proposed.Size[1]
	if !onEarth(bound) || min(cols, rows) < 2 {
		return nil, offTheEarth(t.name)
	}
	// GDAL proposes cells that are square in degrees. Those of a projected model stay square on the ground.
	if geographic := math.Abs(info.GeoTransform[1]/proposed.GeoTransform[1]) < 2; !geographic {
		stretch := math.Sqrt(math.Cos(bound.Center().Lat() * math.Pi / 180))
		cols, rows = max(2, int(float64(cols)*stretch)), int(math.Ceil(float64(rows)/stretch))
	}
	if err := checkPixels(t.name, cols, rows, 2*mostSamples); err != nil {
		return nil, err
	}
	half := orb.Point{(bound.Right() - bound.Left()) / float64(2*cols), (bound.Top() - bound.Bottom()) / float64(2*rows)}
	grid := &terrain.Grid{Cols: cols, Rows: rows, Bound: orb.Bound{
		Min: orb.Point{bound.Left() + half[0], bound.Bottom() + half[1]}, Max: orb.Point{bound.Right() - half[0], bound.Top() - half[1]},
	}}
	args = slices.Concat(args, window(bound, cols, rows), []string{"-r", "cubic", "-et", "0.01", "-ot", "Float32", "-dstnodata", "nan"})
	return grid, t.loadHeights(ctx, grid, info.Bands[0], args)
}

// loadHeights finds a marker of voids that the file does not declare before resampling, which would smear it into a cliff.
func (t *task) loadHeights(ctx context.Context, grid *terrain.Grid, band bandInfo, args []string) error {
	if band.NoDataValue == nil {
		measured, err := t.describe(ctx, "-mm", filepath.Base(t.path))
		if err != nil {
			return err
		}
		if least, ok := measured.Bands[0].ComputedMin.(float64); ok && (least < lowestM || least == 0) {
			err := t.runWarp(ctx, grid, band, append(slices.Clip(args), "-srcnodata", number(least)))
			if err != nil || least != 0 || !slices.ContainsFunc(grid.Heights, func(h float32) bool { return h < shoreM }) {
				return err
			}
		}
	}
	return t.runWarp(ctx, grid, band, args)
}

func (t *task) runWarp(ctx context.Context, grid *terrain.Grid, band bandInfo, args []string) error {
	if _, err := t.gdal.output(ctx, "gdalwarp", append(args, filepath.Base(t.path), "heights.raw")...); err != nil {
		return err
	}
	file, err := os.Open(filepath.Join(t.gdal.dir, "heights.raw"))
	if err != nil {
		return err
	}
	defer file.Close()
	grid.Heights = slices.Grow(grid.Heights[:0], grid.Cols*grid.Rows)
	row := make([]byte, 4*grid.Cols)
	for range grid.Rows {
		if _, err := io.ReadFull(file, row); err != nil {
			return err
		}
		grid.Heights = basemap.DecodeHeights(grid.Heights, row)
	}
	scale := cmp.Or(band.Scale, 1)
	for i, value := range grid.Heights {
		height := float64(value)*scale + band.Offset
		if height < lowestM || height > highestM {
			height = math.NaN()
		}
		grid.Heights[i] = float32(height)
	}
	return nil
}
