package main

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
)

// view is what a map of 926 × 728 pixels shows. Its zoom is that of tiles 256 pixels wide.
type view struct {
	centre orb.Point
	zoom   float64
}

// The zooms at which the interface frames the whole search, and one zone.
const overviewZoom, missionZoom = 12.6, 17

func (v view) tiles(zoom maptile.Zoom) (tiles []maptile.Tile) {
	sidePx := 256 * math.Exp2(v.zoom-float64(zoom))
	at, halfWidth, halfHeight := maptile.Fraction(v.centre, zoom), 463/sidePx, 364/sidePx
	for x := uint32(at[0] - halfWidth); x <= uint32(at[0]+halfWidth); x++ {
		for y := uint32(at[1] - halfHeight); y <= uint32(at[1]+halfHeight); y++ {
			tiles = append(tiles, maptile.New(x, y, zoom))
		}
	}
	return tiles
}

func (s *screen) missingTiles() (reads []read) {
	for _, tile := range s.view.tiles(maptile.Zoom(s.view.zoom - 1)) { // These are 512 pixels wide.
		if !s.tiles[tile] {
			s.tiles[tile] = true
			reads = append(reads, s.ofSearch("a vector tile", "/tiles"+tileAddress(tile)+".mvt?layers=swept,gaps,line_gaps,tracks"))
		}
	}
	for _, tile := range s.view.tiles(maptile.Zoom(math.Round(s.view.zoom))) {
		if !s.baseTiles[tile] {
			s.baseTiles[tile] = true
			reads = append(reads, read{"a base-map tile", "/basemap/tiles/topo" + tileAddress(tile) + ".png"})
		}
	}
	return reads
}
