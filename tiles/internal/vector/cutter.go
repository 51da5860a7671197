package vector

import (
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"battuta/internal/memo"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/shape"
)

const cutBytes = 32 << 20

// cutter remembers the polygons that it has cut. Making them valid is most of a tile's cost, and a change
// to a search leaves nearly all of them as they were.
type cutter struct{ polygons *memo.Cache[cutPolygons] }

func newCutter() cutter { return cutter{memo.NewCache[cutPolygons](cutBytes)} }

type cutPolygons struct {
	geometry orb.Geometry
	bytes    int
}

func (c cutPolygons) Bytes() int { return c.bytes }

func (c cutter) cut(f *frame, tile maptile.Tile, feature *scene.Feature) orb.Geometry {
	if feature.Shape.Kind != shape.Polygons || !f.reach.Intersects(feature.Shape.Box) {
		return f.cut(feature.Shape)
	}
	key := fmt.Sprint(feature.ID, tile)
	held, ok := c.polygons.Get(key)
	if !ok {
		held.geometry = f.cut(feature.Shape)
		held.bytes = bytesOf(held.geometry)
		c.polygons.Put(key, held)
	}
	return held.geometry
}

func bytesOf(g orb.Geometry) (total int) {
	const sliceBytes, pointBytes = 24, 16
	polygons, _ := g.(orb.MultiPolygon)
	for _, polygon := range polygons {
		total += sliceBytes
		for _, ring := range polygon {
			total += sliceBytes + pointBytes*cap(ring)
		}
	}
	return total
}
