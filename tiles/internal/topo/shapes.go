package topo

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
)

// shape is a feature in pixels.
type shape struct {
	ground.Feature
	points   []orb.Point
	lines    []orb.LineString
	polygons []orb.Polygon
}

type shapes map[ground.Kind][]shape

// loadShapes reads what shows in the picture, in a fixed order.
func (s *sheet) loadShapes(ctx context.Context, kinds []ground.Kind, dataset int64) (shapes, error) {
	if len(kinds) == 0 {
		return shapes{}, nil
	}
	features, err := s.source.Features(ctx, ground.Query{Bound: s.around, Kinds: kinds, Dataset: dataset, ToleranceM: s.unitM() / 3})
	if err != nil {
		return nil, err
	}
	found := shapes{}
	for _, feature := range features {
		if feature.Geometry != nil && feature.Geometry.Bound().Intersects(s.around) {
			projected := shape{Feature: feature}
			projected.add(feature.Geometry, s.Pixel)
			found[feature.Kind] = append(found[feature.Kind], projected)
		}
	}
	for _, list := range found {
		slices.SortStableFunc(list, func(a, b shape) int { return cmp.Compare(a.ID, b.ID) })
	}
	return found, nil
}

func (sh *shape) add(geometry orb.Geometry, pixel orb.Projection) {
	switch g := geometry.(type) {
	case orb.Point:
		sh.points = append(sh.points, pixel(g))
	case orb.MultiPoint:
		sh.points = append(sh.points, projected(g, pixel)...)
	case orb.LineString:
		sh.lines = append(sh.lines, projected(g, pixel))
	case orb.Polygon:
		sh.polygons = append(sh.polygons, projectedPolygon(g, pixel))
	case orb.MultiLineString:
		for _, part := range g {
			sh.add(part, pixel)
		}
	case orb.MultiPolygon:
		for _, part := range g {
			sh.add(part, pixel)
		}
	case orb.Collection:
		for _, part := range g {
			sh.add(part, pixel)
		}
	}
}

func projected(points []orb.Point, pixel orb.Projection) []orb.Point {
	pixels := make([]orb.Point, len(points))
	for i, p := range points {
		pixels[i] = pixel(p)
	}
	return pixels
}

// projectedPolygon also turns holes against the outline, as the canvas needs and files do not promise.
func projectedPolygon(polygon orb.Polygon, pixel orb.Projection) (rings orb.Polygon) {
	for i, ring := range polygon {
		if len(ring) < 3 {
			continue
		}
		ring = projected(ring, pixel)
		if len(polygon) > 1 && (ring.Orientation() == orb.CCW) != (i == 0) {
			ring.Reverse()
		}
		rings = append(rings, ring)
	}
	return rings
}
