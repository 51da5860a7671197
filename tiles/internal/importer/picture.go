package importer

import (
	"context"
	"image"
	"image/draw"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

const (
	worldM = 2 * math.Pi * orb.EarthRadius
	// chunkTiles each way are warped at once, which takes 64 MB however large the picture is.
	chunkTiles = 16
)

// readPicture cuts a raster into Web Mercator tiles, at the zoom that keeps its detail.
func (t *task) readPicture(ctx context.Context, info gridInfo) (ground.Dataset, error) {
	if err := checkPixels(t.name, info.Size[0], info.Size[1], mostPixels); err != nil {
		return ground.Dataset{}, err
	}
	args, proposed, err := t.warpArgs(ctx, info, "EPSG:3857")
	if err != nil {
		return ground.Dataset{}, err
	}
	// Pixels may grow by a seventh before the next zoom, with its four times as many tiles, is worth it.
	zoom := int(min(max(math.Ceil(math.Log2(worldM/basemap.TileSide/proposed.GeoTransform[1])-0.2), 0), basemap.DeepestZoom))
	tileM, bound := math.Ldexp(worldM, -zoom), proposed.bound()
	index := func(metres float64) int { return int(math.Floor((metres + worldM/2) / tileM)) }
	tiles := image.Rect(index(bound.Left()), index(-bound.Top()), index(bound.Right())+1, index(-bound.Bottom())+1).Intersect(image.Rect(0, 0, 1<<zoom, 1<<zoom))
	if tiles.Empty() {
		return ground.Dataset{}, offTheEarth(t.name)
	} else if tiles.Dx()*tiles.Dy() > mostTiles {
		return ground.Dataset{}, tooManyTiles(t.name)
	}
	if _, err := t.gdal.output(ctx, "gdal_translate", append(colourArgs(info.Bands), "-q", "-of", "VRT", filepath.Base(t.path), "colours.vrt")...); err != nil {
		return ground.Dataset{}, err
	}
	cut := cutter{t, args, maptile.Zoom(zoom), info.Bands[0].ColorInterpretation != "Palette"}
	return t.put(ctx, ground.RasterDataset, "", func(ctx context.Context, w *basemap.Writer) error {
		for y := tiles.Min.Y; y < tiles.Max.Y; y += chunkTiles {
			for x := tiles.Min.X; x < tiles.Max.X; x += chunkTiles {
				t.reportTiles(float64(y-tiles.Min.Y) / float64(tiles.Dy()))
				if err := cut.chunk(ctx, w, image.Rect(x, y, x+chunkTiles, y+chunkTiles).Intersect(tiles)); err != nil {
					return err
				}
			}
		}
		return t.overviews(ctx, w)
	})
}

// colourArgs turn any bands into red, green and blue bytes, with alpha where there is some. GDAL gives a 1-bit sheet a palette.
func colourArgs(bands []bandInfo) []string {
	if bands[0].ColorInterpretation == "Palette" {
		return []string{"-b", "1", "-expand", "rgba", "-a_nodata", "none"}
	}
	args, colours := []string{"-b", "1", "-b", "2", "-b", "3"}, "red,green,blue"
	if len(bands) < 3 {
		args = []string{"-b", "1", "-b", "1", "-b", "1"}
	}
	if bands[0].Type != "Byte" {
		args = append(args, "-ot", "Byte", "-scale_1", "-scale_2", "-scale_3")
	}
	if alpha := slices.IndexFunc(bands, func(b bandInfo) bool { return b.ColorInterpretation == "Alpha" }); alpha > 0 {
		args, colours = append(args, "-b", strconv.Itoa(alpha+1)), colours+",alpha"
	}
	return append(args, "-colorinterp", colours)
}

type cutter struct {
	*task
	args       []string
	zoom       maptile.Zoom
	photograph bool
}

func (c cutter) chunk(ctx context.Context, w *basemap.Writer, tiles image.Rectangle) error {
	const side = basemap.TileSide
	metres := func(index int) float64 { return math.Ldexp(worldM, -int(c.zoom))*float64(index) - worldM/2 }
	bound := orb.Bound{Min: orb.Point{metres(tiles.Min.X), -metres(tiles.Max.Y)}, Max: orb.Point{metres(tiles.Max.X), -metres(tiles.Min.Y)}}
	args := slices.Concat(c.args, window(bound, tiles.Dx()*side, tiles.Dy()*side),
		[]string{"-r", "bilinear", "-dstalpha", "-wo", "UNIFIED_SRC_NODATA=YES", "-co", "INTERLEAVE=BIP", "colours.vrt", "chunk.raw"})
	if _, err := c.gdal.output(ctx, "gdalwarp", args...); err != nil {
		return err
	}
	pixels, err := os.ReadFile(filepath.Join(c.gdal.dir, "chunk.raw"))
	if err != nil {
		return err
	}
	whole := &image.NRGBA{Pix: pixels, Stride: 4 * side * tiles.Dx(), Rect: image.Rectangle{tiles.Min.Mul(side), tiles.Max.Mul(side)}}
	tile := image.NewRGBA(image.Rect(0, 0, side, side))
	for y := tiles.Min.Y; y < tiles.Max.Y; y++ {
		for x := tiles.Min.X; x < tiles.Max.X; x++ {
			draw.Draw(tile, tile.Rect, whole, image.Pt(x*side, y*side), draw.Src)
			if !slices.ContainsFunc(tile.Pix, func(value byte) bool { return value != 0 }) {
				continue
			}
			data, err := basemap.EncodeTile(tile, c.photograph)
			if err != nil {
				return err
			}
			if err := w.Picture(ctx, maptile.New(uint32(x), uint32(y), c.zoom), data); err != nil {
				return err
			}
		}
	}
	return nil
}

const overviewsFrom = 0.75

func (t *task) reportTiles(share float64) {
	t.report(overviewsFrom*share, i18n.T("Storing tiles", "Salvataggio dei riquadri"))
}

func (t *task) overviews(ctx context.Context, w *basemap.Writer) error {
	t.report(overviewsFrom, i18n.T("Making the wider views", "Preparazione delle viste d'insieme"))
	return w.Overviews(ctx)
}

func tooManyTiles(name string) error { return tooLarge(name, mostTiles, i18n.T("tiles", "riquadri")) }
