package geofile

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"github.com/paulmach/orb"

	"battuta/internal/fault"
)

const maxDepth = 100

// object is any GeoJSON object. orb's own decoder would take a position without a latitude as one on the equator.
type object struct {
	Type        string
	Coordinates json.RawMessage
	Properties  any
	Geometry    *object
	Geometries  []*object
	Features    []*object
	CRS         struct{ Properties struct{ Name string } }
}

func (o *object) features(properties map[string]any, depth int) (features []Feature, err error) {
	if o == nil {
		return nil, nil
	}
	if depth > maxDepth {
		return nil, fault.Invalid("too_deep", "it is nested more than %d deep", "supera i %d livelli di annidamento", maxDepth)
	}
	switch o.Type {
	case "Feature":
		own, _ := o.Properties.(map[string]any)
		return o.Geometry.features(own, depth+1)
	case "FeatureCollection", "GeometryCollection":
		for _, member := range append(o.Features, o.Geometries...) {
			found, err := member.features(properties, depth+1)
			if err != nil {
				return nil, err
			}
			features = append(features, found...)
		}
		return features, nil
	}
	shapes, err := o.shapes()
	for _, shape := range shapes {
		features = append(features, Feature{Geometry: shape, Properties: properties})
	}
	return features, err
}

func (o *object) shapes() (shapes []orb.Geometry, err error) {
	switch strings.TrimPrefix(o.Type, "Multi") {
	case "Point":
		points, err := parts[position](o)
		for _, p := range points {
			shapes = append(shapes, orb.Point(p))
		}
		return shapes, err
	case "LineString":
		lines, err := parts[[]position](o)
		return []orb.Geometry{orb.MultiLineString(paths[orb.LineString](lines))}, err
	case "Polygon":
		polygons, err := parts[[][]position](o)
		zone := make(orb.MultiPolygon, len(polygons))
		for i, rings := range polygons {
			zone[i] = paths[orb.Ring](rings)
		}
		return []orb.Geometry{zone}, err
	}
	return nil, notGeoJSON("its type is %.40q, not a Feature, a FeatureCollection or a geometry",
		"il suo tipo è %.40q, non una Feature, una FeatureCollection o una geometria", o.Type)
}

func parts[T any](o *object) ([]T, error) {
	if o.Coordinates == nil {
		return nil, fault.Invalid("malformed_geometry", "the %s has no coordinates", "%s non ha coordinate", o.Type)
	}
	read := make([]T, 1)
	var target any = &read[0]
	if strings.HasPrefix(o.Type, "Multi") {
		target = &read
	}
	err := json.Unmarshal(o.Coordinates, target)
	if errors.As(err, new(*json.UnmarshalTypeError)) {
		err = fault.Invalid("malformed_geometry", "the coordinates are not nested as those of a %s", "le coordinate non sono annidate come quelle di %s", o.Type)
	}
	return read, err
}

// position is a longitude and a latitude; a height after them is ignored.
type position orb.Point

func (p *position) UnmarshalJSON(text []byte) error {
	var numbers []*float64
	if err := json.Unmarshal(text, &numbers); err != nil || len(numbers) < 2 || numbers[0] == nil || numbers[1] == nil {
		return fault.Invalid("malformed_geometry", "%.60s is not a position: expected two numbers, [longitude, latitude]",
			"%.60s non è una posizione: servono due numeri, [longitudine, latitudine]", bytes.Join(bytes.Fields(text), nil))
	}
	*p = position{*numbers[0], *numbers[1]}
	return nil
}

func paths[Path ~[]orb.Point](lists [][]position) []Path {
	converted := make([]Path, len(lists))
	for i, list := range lists {
		for _, p := range list {
			converted[i] = append(converted[i], orb.Point(p))
		}
	}
	return converted
}
