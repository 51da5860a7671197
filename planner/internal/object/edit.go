package object

import (
	"context"

	"battuta/internal/fault"
	"battuta/planner/internal/position"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Edit changes an object. What it leaves out stays as it is.
type Edit struct {
	Version         int            `json:"version"`
	Position        *string        `json:"position,omitempty" doc:"Points only"`
	ConfirmPosition bool           `json:"confirm_position,omitempty"`
	Geometry        *shape.GeoJSON `json:"geometry,omitempty" doc:"Restricted areas only"`
	RadiusM         *float64       `json:"radius_m,omitempty" doc:"Search areas only"`
	Square          *bool          `json:"square,omitempty" doc:"Search areas only"`
	Attributes      map[string]any `json:"attributes,omitempty" doc:"An empty value clears its attribute"`
}

func edit(ctx context.Context, c *search.Change, name string, e Edit) (Object, error) {
	o, err := GetLive(ctx, c.DB, c.Search.ID, name)
	if err != nil {
		return o, err
	}
	if err := fault.CheckVersion(o.Name, e.Version, o.Version); err != nil {
		return o, err
	}
	if err := setAttributes(o.sheet(), o.Attributes, e.Attributes); err != nil {
		return o, err
	}
	if err := reshape(ctx, c, &o, e); err != nil {
		return o, err
	}
	if o, err = commit(ctx, c, o, "object.edited", "%s changed", "%s: modificato"); err != nil || !isSighting(o.Type) {
		return o, err
	}
	return o, followCentre(ctx, c, o)
}

func reshape(ctx context.Context, c *search.Change, o *Object, e Edit) (err error) {
	resized := e.RadiusM != nil || e.Square != nil
	switch {
	case e.Position != nil && o.Geometry.Polygons() != nil, e.Geometry != nil && o.Type != restrictedType, resized && !o.IsArea():
		return fault.Invalid("wrong_kind_of_edit", "A point takes a position, a search area a radius, and a restricted area a geometry.",
			"Un punto accetta una posizione, un'area di ricerca un raggio, un'area interdetta una geometria.")
	case e.Position != nil:
		at, err := position.Resolve(ctx, c, *e.Position, e.ConfirmPosition)
		if err == nil {
			o.Geometry, err = shape.Check(ctx, c.DB, at)
		}
		return err
	case e.Geometry != nil:
		o.Geometry, err = readPolygon(ctx, c.DB, *e.Geometry)
	case resized:
		err = resize(ctx, c, o, e)
	}
	return err
}

func resize(ctx context.Context, c *search.Change, area *Object, e Edit) error {
	if e.RadiusM != nil {
		area.Attributes["RAGGIO_M"] = *e.RadiusM
	}
	if e.Square != nil {
		area.Square = *e.Square
	}
	centreName, _ := area.Attributes["CENTRO"].(string)
	radiusM, _ := area.Attributes["RAGGIO_M"].(float64)
	centre, err := Get(ctx, c.DB, c.Search.ID, centreName)
	if err == nil {
		area.Geometry, err = outline(ctx, c.DB, centre.Geometry, radiusM, area.Square)
	}
	return err
}

// setWithdrawn takes an object off the map, or puts it back. For a restricted area that is lifting it.
func setWithdrawn(ctx context.Context, c *search.Change, name string, withdrawn bool) (Object, error) {
	o, err := Get(ctx, c.DB, c.Search.ID, name)
	if err != nil || o.Withdrawn == withdrawn {
		return o, err
	}
	o.Withdrawn = withdrawn
	switch {
	case !withdrawn:
		return commit(ctx, c, o, "object.restored", "%s restored", "%s: ripristinato")
	case o.Type == restrictedType:
		return commit(ctx, c, o, "object.withdrawn", "%s lifted", "%s revocata")
	default:
		return commit(ctx, c, o, "object.withdrawn", "%s withdrawn", "%s: ritirato")
	}
}
