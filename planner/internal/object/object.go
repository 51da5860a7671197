// Package object holds what is on the map besides missions and tracks: points, waypoints, search areas and restricted areas.
package object

import (
	"context"
	"maps"
	"strings"
	"time"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const (
	areaType       = "AREA_RICERCA"
	restrictedType = "RESTRICTED_AREA"
)

// Object is one datasheet object.
type Object struct {
	N          int            `json:"-"`
	Name       string         `json:"name"`
	Type       string         `json:"type"`
	Geometry   shape.Shape    `json:"geometry"`
	Square     bool           `json:"square,omitempty" doc:"A search area drawn as the square round its circle"`
	Attributes map[string]any `json:"attributes"`
	AreaHa     float64        `json:"area_ha,omitempty"`
	Withdrawn  bool           `json:"withdrawn"`
	Version    int            `json:"version"`
	ModifiedAt time.Time      `json:"modified_at"`
}

func (o Object) sheet() datasheets.Sheet {
	sheet, _ := datasheets.ByType(o.Type)
	return sheet
}

// IsArea tells whether the object is a search area.
func (o Object) IsArea() bool { return o.Type == areaType }

const selectObjects = `SELECT n, name, type, geom AS geometry, square, attributes, withdrawn, version, modified_at,
	round(ST_Area(geom::geography)) / 10000 AS area_ha FROM planner.objects WHERE search_id = $1 `

// List returns a search's objects, withdrawn ones too, oldest first.
func List(ctx context.Context, db *database.DB, searchID string) ([]Object, error) {
	return database.All[Object](ctx, db, selectObjects+`ORDER BY n`, searchID)
}

// Get loads an object by name, whatever its case.
func Get(ctx context.Context, db *database.DB, searchID, name string) (Object, error) {
	o, err := database.One[Object](ctx, db, selectObjects+`AND name = $2`, searchID, strings.ToUpper(strings.TrimSpace(name)))
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_object", "Nothing in this search is called %.60q.", "In questa ricerca nulla si chiama %.60q.", name)
	}
	return o, err
}

// GetLive is Get for an object that must not be withdrawn.
func GetLive(ctx context.Context, db *database.DB, searchID, name string) (Object, error) {
	o, err := Get(ctx, db, searchID, name)
	if err == nil && o.Withdrawn {
		err = fault.Conflict("withdrawn", "%s was withdrawn. Restore it first.", "%s è stato ritirato. Prima ripristinalo.", o.Name)
	}
	return o, err
}

// save stores a new or changed object, and puts it on the map.
func save(ctx context.Context, c *search.Change, o *Object) (err error) {
	if o.N == 0 {
		if o.N, err = c.Next(ctx, "object"); err != nil {
			return err
		}
	}
	o.Version, o.ModifiedAt = o.Version+1, c.Now
	err = c.DB.QueryRow(ctx, `INSERT INTO planner.objects VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)
		ON CONFLICT (search_id, n) DO UPDATE SET geom = $5, square = $6, attributes = $7, withdrawn = $8, version = $9, modified_at = $10
		RETURNING round(ST_Area(geom::geography)) / 10000`,
		c.Search.ID, o.N, o.Name, o.Type, o.Geometry, o.Square, o.Attributes, o.Withdrawn, o.Version, o.ModifiedAt).Scan(&o.AreaHa)
	if err != nil {
		return err
	}
	if o.Type == restrictedType {
		c.Marks.Restrictions = true
	}
	if o.Withdrawn {
		return feature.Publish(ctx, c, "object", o.N)
	}
	attributes := maps.Clone(o.Attributes)
	if o.AreaHa > 0 {
		attributes["AREA_HA"] = o.AreaHa
	}
	return feature.Publish(ctx, c, "object", o.N, feature.OfSheet(o.sheet(), o.Name, o.Geometry.Orb, o.ModifiedAt, attributes))
}

// commit saves an object with its journal entry. The texts take the object's name.
func commit(ctx context.Context, c *search.Change, o Object, action, en, it string) (Object, error) {
	if err := save(ctx, c, &o); err != nil {
		return o, err
	}
	return o, c.Record(ctx, journal.Change{Action: action, Subject: o.Name, Text: i18n.T(en, it, o.Name)})
}
