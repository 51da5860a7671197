package shape

import (
	"github.com/paulmach/orb"

	"battuta/internal/fault"
)

const maxVertices = 50_000

// GeoJSON is a geometry as a client sent it, not yet checked.
type GeoJSON struct {
	_           struct{} `additionalProperties:"true"`
	Type        string   `json:"type"`
	Coordinates any      `json:"coordinates" doc:"Longitude before latitude, in WGS84 degrees"`
}

// Decode reads the coordinates. orb's own reader would take a position with a number missing as zero.
func (g GeoJSON) Decode() (orb.Geometry, error) {
	var d decoder
	var geometry orb.Geometry
	switch g.Type {
	case "Point":
		geometry = d.point(g.Coordinates)
	case "LineString":
		geometry = d.line(g.Coordinates)
	case "MultiLineString":
		geometry = orb.MultiLineString(each(&d, g.Coordinates, d.line))
	case "Polygon":
		geometry = d.polygon(g.Coordinates)
	case "MultiPolygon":
		geometry = orb.MultiPolygon(each(&d, g.Coordinates, d.polygon))
	default:
		return nil, fault.Invalid("unsupported_geometry", "A %.40q is not a polygon, a line or a point.",
			"%.40q non è un poligono, una linea o un punto.", g.Type)
	}
	return geometry, d.err
}

// decoder keeps the first fault, so that its methods can nest without passing errors.
type decoder struct {
	err error
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err = err
	}
}

func errMalformed() error {
	return fault.Invalid("malformed_geometry", "The coordinates are empty, or not nested as the geometry's type needs.",
		"Le coordinate sono vuote, o non sono annidate come richiede il tipo di geometria.")
}

func each[T any](d *decoder, value any, decode func(any) T) []T {
	items, _ := value.([]any)
	if len(items) == 0 {
		d.fail(errMalformed())
	}
	decoded := make([]T, len(items))
	for i, item := range items {
		decoded[i] = decode(item)
	}
	return decoded
}

func (d *decoder) point(value any) orb.Point {
	if pair, _ := value.([]any); len(pair) >= 2 {
		lon, lonOK := pair[0].(float64)
		lat, latOK := pair[1].(float64)
		if lonOK && latOK {
			return orb.Point{lon, lat}
		}
	}
	d.fail(errMalformed())
	return orb.Point{}
}

func (d *decoder) line(value any) orb.LineString { return each(d, value, d.point) }

func (d *decoder) polygon(value any) orb.Polygon {
	return each(d, value, func(item any) orb.Ring {
		return orb.Ring(d.line(item))
	})
}
