// Package vector cuts a scene into Mapbox Vector Tiles, and describes them in TileJSON.
package vector

import (
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/shape"
)

const (
	maxZoom = 24
	// extent is the side of a tile, in tile units.
	extent = mvt.DefaultExtent
	// margin, in tile units, goes round a tile so that strokes and symbols run on across its edge.
	margin = 128
	// lineTolerance, in tile units, is under half a pixel of a 256-pixel tile.
	lineTolerance = 6
	// ringTolerance is finer: an outline is the limit of searched ground, and has no stroke to hide in.
	ringTolerance = 2
)

// ParseTile reads the z, x and y of an address.
func ParseTile(z, x, y string) (maptile.Tile, error) {
	zoom, err := strconv.ParseUint(z, 10, 32)
	if err != nil || zoom > maxZoom {
		return maptile.Tile{}, fault.Invalid("invalid_tile", "The zoom must be a whole number from 0 to %d, not %.20q.",
			"Lo zoom deve essere un numero intero da 0 a %d, non %.20q.", maxZoom, z)
	}
	var position [2]uint32
	for i, text := range []string{x, y} {
		n, err := strconv.ParseUint(text, 10, 32)
		if err != nil || n >= 1<<zoom {
			return maptile.Tile{}, fault.Invalid("invalid_tile", "At zoom %d, %c must be a whole number from 0 to %d, not %.20q.",
				"Allo zoom %d, %c deve essere un numero intero da 0 a %d, non %.20q.", zoom, "xy"[i], 1<<zoom-1, text)
		}
		position[i] = uint32(n)
	}
	return maptile.New(position[0], position[1], maptile.Zoom(zoom)), nil
}

// encode returns a tile with each of the layers, even the empty ones, and every feature that reaches into it.
func (c cutter) encode(shown *scene.Scene, tile maptile.Tile, layers []datasheets.Layer) ([]byte, error) {
	f := newFrame(tile)
	encoded := make(mvt.Layers, len(layers))
	for i, l := range layers {
		encoded[i] = &mvt.Layer{Name: l.Name, Version: 2, Extent: extent}
		for _, feature := range shown.Features(l.Name) {
			if geometry := c.cut(f, tile, feature); geometry != nil {
				encoded[i].Features = append(encoded[i].Features, &geojson.Feature{ID: feature.ID, Geometry: geometry, Properties: feature.Properties})
			}
		}
	}
	return mvt.Marshal(encoded)
}

// frame places shapes in one tile.
type frame struct {
	origin orb.Point // the north-west corner, in world units
	scale  float64   // tile units in a world unit
	// reach and window are the tile with its margin, in world units and in tile units.
	reach, window orb.Bound
	scratch       []orb.Point
}

func newFrame(tile maptile.Tile) *frame {
	side := shape.WorldUnits / float64(uint64(1)<<tile.Z)
	f := &frame{origin: orb.Point{float64(tile.X) * side, float64(tile.Y) * side}, scale: extent / side}
	f.reach = orb.Bound{Min: f.origin, Max: orb.Point{f.origin[0] + side, f.origin[1] + side}}.Pad(margin / f.scale)
	f.window = orb.Bound{Max: orb.Point{extent, extent}}.Pad(margin)
	return f
}

// holds tells whether a path needs no clipping.
func (f *frame) holds(path shape.Path) bool {
	return f.reach.Contains(path.Box.Min) && f.reach.Contains(path.Box.Max)
}

// place simplifies a path into tile units. The result is good until the next call.
func (f *frame) place(path shape.Path, tolerance float64) []orb.Point {
	points := f.scratch[:0]
	for v := range path.Simplified(tolerance / f.scale) {
		points = append(points, orb.Point{(float64(v.X) - f.origin[0]) * f.scale, (float64(v.Y) - f.origin[1]) * f.scale})
	}
	f.scratch = points
	return points
}
