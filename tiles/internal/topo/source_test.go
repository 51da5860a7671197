package topo

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"

	"battuta/geo/terrain"
	"battuta/internal/ground"
	"battuta/internal/paint"
)

// window is a frame of zoom 15, placed in pixels from a tile's corner in Trentino.
func window(x, y, width, height int, density float64) paint.Frame {
	corner := project.WGS84.ToMercator(maptile.New(17392, 11628, 15).Bound().LeftTop())
	at := func(x, y int) orb.Point {
		return orb.Point{corner[0] + float64(x)*equatorPixelM/(1<<15), corner[1] - float64(y)*equatorPixelM/(1<<15)}
	}
	return paint.Frame{
		Width: width * int(density), Height: height * int(density), Density: density,
		Box:     orb.Bound{Min: at(x, y+height), Max: at(x+width, y)},
		Project: project.WGS84.ToMercator, Unproject: project.Mercator.ToWGS84,
	}
}

func home() paint.Frame { return window(0, 0, 256, 256, 1) }

// The datasets of a sketch.
const (
	rasterID  = 3
	overlayID = 4
)

// sketch is a base map given in the pixels of home.
type sketch struct {
	features []ground.Feature
	height   func(x, y float64) float64
	cellM    float64
}

func (s *sketch) add(feature ground.Feature, pixels orb.Geometry) {
	feature.ID, feature.Geometry = int64(len(s.features)), project.Geometry(orb.Clone(pixels), home().Place)
	s.features = append(s.features, feature)
}

func (s *sketch) Catalogue(context.Context) (ground.Catalogue, error) {
	region := home().Bound(1000)
	datasets := []ground.Dataset{
		{ID: rasterID, Kind: "raster", Credit: "picture", Bound: region}, {ID: overlayID, Kind: "overlay", Credit: "overlay", Bound: region},
	}
	if len(s.features) > 0 {
		datasets = append(datasets, ground.Dataset{ID: 1, Kind: "osm", Credit: "ways", Bound: region})
	}
	if s.height != nil {
		datasets = append(datasets, ground.Dataset{ID: 2, Kind: "elevation", Credit: "heights", Bound: region, CellM: s.cellM})
	}
	return ground.Catalogue{Datasets: datasets}, nil
}

func (s *sketch) Features(_ context.Context, q ground.Query) ([]ground.Feature, error) {
	return slices.DeleteFunc(slices.Clone(s.features), func(f ground.Feature) bool {
		return !slices.Contains(q.Kinds, f.Kind) || !f.Geometry.Bound().Intersects(q.Bound)
	}), nil
}

func (s *sketch) Elevation(_ context.Context, bound orb.Bound, cellM float64) (*terrain.Grid, error) {
	g, frame := &terrain.Grid{Bound: bound, Cols: 2, Rows: 2}, home()
	east, south := g.StepM()
	g.Cols, g.Rows = int(math.Ceil(east/cellM))+1, int(math.Ceil(south/cellM))+1
	for i := range g.Cols * g.Rows {
		p := frame.Pixel(g.Position(float64(i%g.Cols), float64(i/g.Cols)))
		g.Heights = append(g.Heights, float32(s.height(p[0], p[1])))
	}
	return g, nil
}

// RasterTile colours each pixel by its place in the tile.
func (*sketch) RasterTile(context.Context, int64, int, int, int) (image.Image, error) {
	tile := image.NewNRGBA(image.Rect(0, 0, tileSide, tileSide))
	for i := range tileSide * tileSide {
		tile.SetNRGBA(i%tileSide, i/tileSide, color.NRGBA{R: uint8(i % tileSide), G: uint8(i / tileSide), A: 255})
	}
	return tile, nil
}

func drawn(t testing.TB, source ground.Source, frame paint.Frame, options Options) *sheet {
	t.Helper()
	catalogue, err := source.Catalogue(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	s := newSheet(paint.NewCanvas(frame), source, catalogue)
	if err := s.draw(t.Context(), options); err != nil {
		t.Fatal(err)
	}
	return s
}

// unlike is the largest difference between two colours' channels.
func unlike(a, b color.Color) int {
	r1, g1, b1, a1 := a.RGBA()
	r2, g2, b2, a2 := b.RGBA()
	apart := func(x, y uint32) int { return int(max(x, y)-min(x, y)) >> 8 }
	return max(apart(r1, r2), apart(g1, g2), apart(b1, b2), apart(a1, a2))
}

func square(x, y, side float64) orb.Ring {
	return orb.Bound{Min: orb.Point{x, y}, Max: orb.Point{x + side, y + side}}.ToRing()
}

func hills(x, y float64) float64 { return 900 + 150*math.Sin(x/70) + 120*math.Cos(y/55) }
