package object

import (
	"context"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const (
	minRadiusM = 10
	maxRadiusM = 50_000
)

// AreaDraft is a search area to draw.
type AreaDraft struct {
	Centre  string  `json:"centre" doc:"The name of a PUA or UPN"`
	RadiusM float64 `json:"radius_m"`
	Square  bool    `json:"square,omitempty" doc:"Draw the square round the circle"`
}

// DrawArea draws a search area round a PUA or UPN.
func DrawArea(ctx context.Context, c *search.Change, draft AreaDraft) (Object, error) {
	centre, err := GetLive(ctx, c.DB, c.Search.ID, draft.Centre)
	if err != nil {
		return Object{}, err
	}
	if !isSighting(centre.Type) {
		return Object{}, fault.Invalid("centre_not_a_sighting", "A search area is centred on a PUA or a UPN, and %s is neither.",
			"Un'area di ricerca ha per centro un PUA o un UPN, e %s non lo è.", centre.Name)
	}
	area := Object{Type: areaType, Square: draft.Square, Attributes: map[string]any{"CENTRO": centre.Name, "RAGGIO_M": draft.RadiusM}}
	inherit(area, centre)
	if area.Geometry, err = outline(ctx, c.DB, centre.Geometry, draft.RadiusM, draft.Square); err != nil {
		return area, err
	}
	if area.Name, err = nextName(ctx, c, area); err != nil {
		return area, err
	}
	return commit(ctx, c, area, "object.created", "%s drawn", "%s tracciata")
}

// GetArea loads a search area that is on the map.
func GetArea(ctx context.Context, db *database.DB, searchID, name string) (Object, error) {
	area, err := GetLive(ctx, db, searchID, name)
	if err == nil && !area.IsArea() {
		err = fault.Invalid("not_an_area", "%s is not a search area.", "%s non è un'area di ricerca.", area.Name)
	}
	return area, err
}

func inherit(area, centre Object) {
	for _, name := range []string{"DATA_ORA", "DESCRIZIONE", "NOTE"} {
		if value, ok := centre.Attributes[name]; ok {
			area.Attributes[name] = value
		}
	}
}

// outline puts each vertex at its true distance on the ellipsoid; a buffer would be drawn on a projection.
func outline(ctx context.Context, db *database.DB, centre shape.Shape, radiusM float64, square bool) (shape.Shape, error) {
	if radiusM < minRadiusM || radiusM > maxRadiusM {
		return shape.Shape{}, fault.Invalid("radius_out_of_range", "The radius must be between %d m and %d km, not %g m.",
			"Il raggio deve essere tra %d m e %d km, non %g m.", minRadiusM, maxRadiusM/1000, radiusM)
	}
	ring, err := shape.Query(ctx, db, `SELECT ST_MakePolygon(ST_AddPoint(line, ST_StartPoint(line))) FROM (
		SELECT ST_MakeLine(ST_Project($1::geometry::geography, CASE WHEN $3 THEN $2::float8 * sqrt(2) ELSE $2::float8 END, radians(-azimuth))::geometry
			ORDER BY azimuth) AS line
		FROM generate_series(1, 359, 2) azimuth WHERE NOT $3 OR azimuth % 90 = 45) vertices`, centre, radiusM, square)
	if err != nil {
		return ring, err
	}
	return shape.Check(ctx, db, ring.Orb)
}

// followCentre redraws the areas round a point that was moved or corrected.
func followCentre(ctx context.Context, c *search.Change, centre Object) error {
	areas, err := database.All[Object](ctx, c.DB, selectObjects+`AND attributes->>'CENTRO' = $2 ORDER BY n`, c.Search.ID, centre.Name)
	if err != nil {
		return err
	}
	for _, area := range areas {
		radiusM, _ := area.Attributes["RAGGIO_M"].(float64)
		inherit(area, centre)
		if area.Geometry, err = outline(ctx, c.DB, centre.Geometry, radiusM, area.Square); err != nil {
			return err
		}
		if _, err := commit(ctx, c, area, "object.edited", "%s follows its centre", "%s segue il suo centro"); err != nil {
			return err
		}
	}
	return nil
}

// RestrictedDraft is ground that cannot be entered for now.
type RestrictedDraft struct {
	Geometry   shape.GeoJSON  `json:"geometry"`
	Attributes map[string]any `json:"attributes,omitempty"`
}

// Restrict draws a restricted area.
func Restrict(ctx context.Context, c *search.Change, draft RestrictedDraft) (o Object, err error) {
	sheet, _ := datasheets.ByType(restrictedType)
	o = Object{Type: restrictedType}
	if o.Geometry, err = readPolygon(ctx, c.DB, draft.Geometry); err != nil {
		return o, err
	}
	if o.Attributes, err = newAttributes(sheet, draft.Attributes, c.Now); err != nil {
		return o, err
	}
	if o.Name, err = nextName(ctx, c, o); err != nil {
		return o, err
	}
	return commit(ctx, c, o, "object.created", "%s drawn", "%s tracciata")
}

func readPolygon(ctx context.Context, db *database.DB, g shape.GeoJSON) (shape.Shape, error) {
	s, err := shape.Read(ctx, db, g)
	if err == nil && s.Polygons() == nil {
		err = fault.Invalid("polygon_required", "A restricted area is a polygon.", "Un'area interdetta è un poligono.")
	}
	return s, err
}
