package topo

import (
	"context"
	"image"
	"image/draw"
	"math"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
	"battuta/internal/paint"
)

func (s *sheet) drawOverlay(ctx context.Context, dataset ground.Dataset) error {
	things, err := s.loadShapes(ctx, []ground.Kind{ground.Overlay}, dataset.ID)
	list := things[ground.Overlay]
	if err != nil || len(list) == 0 {
		return err
	}
	s.credit(dataset)
	// Polygons are outlined only: they are often whole districts, and must not tint the map.
	s.markOverlay(list, 3.6*s.Density)
	s.Ink(tint(white, 170))
	s.markOverlay(list, 1.6*s.Density)
	s.Ink(solid(overlayInk))
	style := lettering{paint.Regular, 10.5, overlayInk}
	for _, sh := range list {
		for _, at := range sh.points {
			s.namePoint(wrap(sh.Name), at, style, true)
		}
	}
	s.nameAreas(list, style)
	s.nameLines(list, lineLettering{style, 8, 300})
	return nil
}

func (s *sheet) markOverlay(list []shape, width float64) {
	s.markOutlines(list, width)
	for _, sh := range list {
		for _, line := range sh.lines {
			s.Line(line, width)
		}
		for _, at := range sh.points {
			s.Line(orb.LineString{at}, width+5*s.Density)
		}
	}
}

const (
	tileSide = 256
	// mostHeldTiles is several rows of the widest print.
	mostHeldTiles = 192
)

// drawRaster reprojects an imported picture from its Web Mercator tiles.
func (s *sheet) drawRaster(ctx context.Context, dataset ground.Dataset) error {
	zoom := zoomOf(s.Frame, s.MetresPerPixel())
	if dataset.CellM > 0 {
		zoom = min(zoom, zoomOf(s.Frame, dataset.CellM)+1)
	}
	if math.IsNaN(zoom) {
		return nil
	}
	z := int(min(max(math.Ceil(zoom-0.3), 0), 24))
	side := math.Ldexp(tileSide, z)
	texel := func(p orb.Point) orb.Point {
		lat := min(max(p.Lat(), -89), 89) * math.Pi / 180
		return orb.Point{(p.Lon()/360+0.5)*side - 0.5, (0.5-math.Asinh(math.Tan(lat))/(2*math.Pi))*side - 0.5}
	}
	extent := orb.MultiPoint{texel(dataset.Bound.Min), texel(dataset.Bound.Max)}.Bound().Pad(1)
	m := mosaic{side: int(side), tiles: map[image.Point]*image.RGBA{}, at: image.Pt(-1, -1), read: func(at image.Point) (image.Image, error) {
		return s.source.RasterTile(ctx, dataset.ID, z, at.X, at.Y)
	}}
	shown := false
	s.warp(texel, func(pixel []uint8, x, y float64) {
		if !(x >= extent.Min[0] && x <= extent.Max[0] && y >= extent.Min[1] && y <= extent.Max[1]) {
			return
		}
		if colour := m.sample(x, y); colour[3] > 0 {
			shown = true
			for i, value := range colour {
				pixel[i] = uint8(value + uint32(pixel[i])*(255-colour[3])/255)
			}
		}
	})
	if shown {
		s.credit(dataset)
	}
	return m.err
}

// mosaic reads the tiles of one zoom as a single picture. After an error it is blank.
type mosaic struct {
	side  int
	read  func(image.Point) (image.Image, error)
	tiles map[image.Point]*image.RGBA
	// current is the tile last used, and at its address.
	current *image.RGBA
	at      image.Point
	err     error
}

// sample blends the four texels round a place, and returns them premultiplied.
func (m *mosaic) sample(x, y float64) (colour [4]uint32) {
	const one = 16 // Coarse weights spare the neighbours of a texel that is hit squarely.
	fineX, fineY := int(math.Round(x*one))+2*one, int(math.Round(y*one))+2*one
	right, down := uint32(fineX%one), uint32(fineY%one)
	for corner, weight := range [4]uint32{(one - right) * (one - down), right * (one - down), (one - right) * down, right * down} {
		if weight == 0 {
			continue
		}
		for i, value := range m.texel(fineX/one-2+corner%2, fineY/one-2+corner/2) {
			colour[i] += uint32(value) * weight
		}
	}
	for i := range colour {
		colour[i] /= one * one
	}
	return colour
}

func (m *mosaic) texel(x, y int) []uint8 {
	if x < 0 || y < 0 || x >= m.side || y >= m.side {
		return nil
	}
	if at := image.Pt(x/tileSide, y/tileSide); at != m.at {
		m.at, m.current = at, m.tile(at)
	}
	if m.current == nil {
		return nil
	}
	return m.current.Pix[4*(y%tileSide*tileSide+x%tileSide):][:4]
}

func (m *mosaic) tile(at image.Point) *image.RGBA {
	tile, held := m.tiles[at]
	if held || m.err != nil {
		return tile
	}
	if len(m.tiles) >= mostHeldTiles {
		clear(m.tiles)
	}
	var picture image.Image
	if picture, m.err = m.read(at); m.err == nil && picture != nil {
		tile = image.NewRGBA(image.Rect(0, 0, tileSide, tileSide))
		draw.Draw(tile, tile.Rect, picture, picture.Bounds().Min, draw.Src)
	}
	m.tiles[at] = tile
	return tile
}
