// Package shape carries geometry between GeoJSON, Go and PostGIS, and refuses what is not a real shape.
package shape

import (
	"database/sql/driver"
	"encoding/json"
	"reflect"

	"github.com/danielgtaylor/huma/v2"
	"github.com/paulmach/orb"

	"battuta/internal/database"
)

// Shape is a WGS84 geometry that is written as GeoJSON and stored in PostGIS. Its zero value is NULL.
type Shape struct {
	Orb orb.Geometry
}

// Of wraps a geometry.
func Of(g orb.Geometry) Shape { return Shape{Orb: g} }

// IsZero tells whether there is no shape.
func (s Shape) IsZero() bool { return s.Orb == nil }

// Value writes the shape as a query argument.
func (s Shape) Value() (driver.Value, error) { return database.Geometry{Geometry: s.Orb}.Value() }

// Scan reads a geometry column.
func (s *Shape) Scan(src any) error {
	var g database.Geometry
	err := g.Scan(src)
	s.Orb = g.Geometry
	return err
}

// perDegree is the grid that shapes lie on, about 1 cm. Further digits are noise.
const perDegree = 1e7

// MarshalJSON writes a GeoJSON geometry.
func (s Shape) MarshalJSON() ([]byte, error) {
	if s.IsZero() {
		return []byte("null"), nil
	}
	return json.Marshal(GeoJSON{Type: s.Orb.GeoJSONType(), Coordinates: orb.Round(orb.Clone(s.Orb), perDegree)})
}

// Schema describes the shape in OpenAPI.
func (Shape) Schema(r huma.Registry) *huma.Schema {
	return r.Schema(reflect.TypeFor[GeoJSON](), true, "")
}

// Polygons returns the shape's polygons, of which a line or point has none.
func (s Shape) Polygons() orb.MultiPolygon {
	switch g := s.Orb.(type) {
	case orb.Polygon:
		return orb.MultiPolygon{g}
	case orb.MultiPolygon:
		return g
	}
	return nil
}

// Lines returns the shape's lines, of which a polygon or point has none.
func (s Shape) Lines() orb.MultiLineString {
	switch g := s.Orb.(type) {
	case orb.LineString:
		return orb.MultiLineString{g}
	case orb.MultiLineString:
		return g
	}
	return nil
}

// Outlines returns a geometry's lines, or its rings as lines.
func Outlines(g orb.Geometry) orb.MultiLineString {
	lines := Of(g).Lines()
	for _, polygon := range Of(g).Polygons() {
		for _, ring := range polygon {
			lines = append(lines, orb.LineString(ring))
		}
	}
	return lines
}

// Feature is a GeoJSON feature with typed properties.
type Feature[P any] struct {
	Type       string `json:"type" enum:"Feature"`
	Geometry   Shape  `json:"geometry"`
	Properties P      `json:"properties"`
}

// Collection is a GeoJSON FeatureCollection with typed properties.
type Collection[P any] struct {
	Type     string       `json:"type" enum:"FeatureCollection"`
	Features []Feature[P] `json:"features"`
}

// NewCollection returns an empty collection.
func NewCollection[P any]() Collection[P] {
	return Collection[P]{Type: "FeatureCollection", Features: []Feature[P]{}}
}

// Add appends a feature.
func (c *Collection[P]) Add(g orb.Geometry, properties P) {
	c.Features = append(c.Features, Feature[P]{Type: "Feature", Geometry: Of(g), Properties: properties})
}
