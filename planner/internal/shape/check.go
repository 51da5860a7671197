package shape

import (
	"context"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/coord"
	"battuta/internal/database"
	"battuta/internal/fault"
)

const (
	// maxSpanM holds the largest search area, a square round a circle of 50 km radius.
	maxSpanM = 150_000
	// maxLatitude is where web maps end.
	maxLatitude = 85
)

// Read decodes and checks what a client sent.
func Read(ctx context.Context, db *database.DB, g GeoJSON) (Shape, error) {
	geometry, err := g.Decode()
	if err != nil {
		return Shape{}, err
	}
	return Check(ctx, db, geometry)
}

// Check refuses a shape that cannot be ground, and returns the others on the 1 cm grid that overlays use.
// It closes the open rings of g in place.
func Check(ctx context.Context, db *database.DB, g orb.Geometry) (Shape, error) {
	closeRings(Of(g).Polygons())
	if err := checkVertices(Of(g)); err != nil {
		return Shape{}, err
	}
	var valid bool
	var location, tidy Shape
	err := db.QueryRow(ctx, `SELECT valid OR ST_Dimension(g) < 2, location, planner.tidy(g, ST_Dimension(g))
		FROM (SELECT $1::geometry AS g) input, ST_IsValidDetail(g)`, Of(g)).Scan(&valid, &location, &tidy)
	if err != nil {
		return Shape{}, err
	}
	if !valid {
		at, _ := location.Orb.(orb.Point)
		return Shape{}, fault.Invalid("self_crossing_polygon",
			"The polygon's outline crosses or touches itself (self-intersection) at %s.",
			"Il contorno del poligono incrocia o tocca sé stesso in %s.", coord.DMS(at))
	}
	if tidy.IsZero() {
		return Shape{}, errTooSmall()
	}
	return tidy, nil
}

func closeRings(polygons orb.MultiPolygon) {
	for _, polygon := range polygons {
		for i, ring := range polygon {
			if len(ring) > 0 && ring[0] != ring[len(ring)-1] {
				polygon[i] = append(ring, ring[0])
			}
		}
	}
}

func errTooSmall() error {
	return fault.Invalid("shape_too_small", "The shape is too small: a zone needs three corners and 1 m², a line two points 1 m apart.",
		"La forma è troppo piccola: una zona richiede tre vertici e 1 m², una linea due punti distanti 1 m.")
}

func checkVertices(s Shape) error {
	var vertices []orb.Point
	if point, ok := s.Orb.(orb.Point); ok {
		vertices = append(vertices, point)
	}
	for _, line := range s.Lines() {
		if len(line) < 2 {
			return errTooSmall()
		}
		vertices = append(vertices, line...)
	}
	for _, polygon := range s.Polygons() {
		if len(polygon) == 0 {
			return errTooSmall()
		}
		for _, ring := range polygon {
			if len(ring) < 4 {
				return errTooSmall()
			}
			vertices = append(vertices, ring...)
		}
	}
	if len(vertices) == 0 {
		return errTooSmall()
	}
	if len(vertices) > maxVertices {
		return fault.TooLarge("too_many_vertices", "The shape has %d vertices; the limit is %d.",
			"La forma ha %d vertici; il limite è %d.", len(vertices), maxVertices)
	}
	for _, p := range vertices {
		if !(math.Abs(p.Lon()) <= 180 && math.Abs(p.Lat()) <= maxLatitude) {
			return fault.Invalid("impossible_coordinate", "Longitude %g, latitude %g is not a place on the map. Coordinates are WGS84 degrees.",
				"Longitudine %g, latitudine %g non è un luogo della mappa. Le coordinate sono gradi WGS84.", p.Lon(), p.Lat())
		}
	}
	bound := orb.MultiPoint(vertices).Bound()
	if geo.DistanceHaversine(bound.Min, bound.Max) > maxSpanM || bound.Right()-bound.Left() > 180 {
		return fault.Invalid("shape_too_large", "The shape is more than %d km across.", "La forma si estende per più di %d km.", maxSpanM/1000)
	}
	return nil
}
