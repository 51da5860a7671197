// Package importing offers the shapes of a GeoJSON, KML or GPX file as missions, so that work begun in another GIS carries over.
package importing

import (
	"context"
	"math"
	"net/http"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/position"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const mostShapes = 2000

// Offer is what a file holds. The operator plans what they choose of it as a batch of missions.
type Offer struct {
	Missions []Candidate         `json:"missions"`
	Warnings []recording.Warning `json:"warnings"`
}

// Candidate is one shape of the file.
type Candidate struct {
	Name         string      `json:"name" doc:"Its name in the file. As a mission it gets the search's next code"`
	Description  string      `json:"description"`
	DescrizioneL string      `json:"descrizione_l,omitempty"`
	Geometry     shape.Shape `json:"geometry,omitzero" doc:"Absent where there is a problem"`
	AreaHa       float64     `json:"area_ha,omitempty"`
	LengthM      float64     `json:"length_m,omitempty"`
	Problem      string      `json:"problem,omitempty" doc:"Why it cannot be a mission"`
	Doubt        string      `json:"doubt,omitempty" doc:"Why it should be looked at first"`
}

// Routes declares the route that reads a file of plans.
func Routes(api *httpapi.API, db *database.DB) {
	httpapi.Upload(api, "POST /searches/{id}/missions/import", "Offer the shapes of a GeoJSON, KML or GPX file as missions; store nothing", search.Staff(), nil,
		func(r *http.Request) (Offer, error) {
			return httpapi.WithFile(r, func(file httpapi.File) (Offer, error) {
				plans, err := readPlans(r.Context(), file)
				if err != nil {
					return Offer{}, err
				}
				return search.Read(r.Context(), db, r.PathValue("id"), func(ctx context.Context, s search.Search) (Offer, error) {
					return offer(ctx, db, s.ID, plans)
				})
			})
		}, httpapi.MaxBytes(recording.MaxUploadBytes), httpapi.Timeout(5*time.Minute), httpapi.Replayable(false))
}

func offer(ctx context.Context, db *database.DB, searchID string, plans []plan) (Offer, error) {
	o := Offer{Missions: make([]Candidate, len(plans)), Warnings: []recording.Warning{}}
	switch {
	case len(plans) == 0:
		return o, fault.Invalid("no_plans", "The file holds no shape, route or waypoint.", "Il file non contiene forme, rotte o waypoint.")
	case len(plans) > mostShapes:
		return o, fault.TooLarge("too_many_shapes", "The file has %d shapes; the limit is %d.", "Il file ha %d forme; il limite è %d.", len(plans), mostShapes)
	}
	centre, err := search.Centre(ctx, db, searchID)
	if err != nil {
		return o, err
	}
	for i, p := range plans {
		if o.Missions[i], err = examine(ctx, db, p, centre); err != nil {
			return o, err
		}
		if sheet, _ := datasheets.ByType(p.tipo); sheet.State != "" && sheet.State != datasheets.DaBattere && len(o.Warnings) == 0 {
			text := i18n.T("Every mission comes in as DA_BATTERE: only its tracks can make it BATTUTA here.",
				"Ogni mission entra come DA_BATTERE: qui solo le sue tracce possono renderla BATTUTA.")
			o.Warnings = append(o.Warnings, recording.Warning{Code: "state_not_imported", Text: text.For(ctx)})
		}
	}
	return o, nil
}

func examine(ctx context.Context, db *database.DB, p plan, centre *orb.Point) (Candidate, error) {
	c := Candidate{Name: fit(strings.ReplaceAll(p.name, track.ExportMark, ""), 200), Description: fit(p.description, 3000)}
	if sheet, known := datasheets.ByType(p.tipo); known && sheet.State == "" {
		c.Problem = i18n.T("It is a %s, not a mission.", "È %s, non una mission.", sheet.Type).For(ctx)
		return c, nil
	}
	checked, err := shape.Check(ctx, db, p.geometry)
	if refusal, ok := fault.As(err); ok {
		c.Problem = refusal.Message.For(ctx)
		return c, nil
	}
	if err != nil {
		return c, err
	}
	c.Geometry = checked
	doubt, _ := position.Doubt(checked.Orb.Bound().Center(), centre)
	c.Doubt = doubt.For(ctx)
	if kind, known := mission.LineKinds().Choice(p.lineKind); known && checked.Lines() != nil {
		c.DescrizioneL = kind
	}
	var areaM2, lengthM float64
	err = db.QueryRow(ctx, `SELECT ST_Area($1::geometry::geography), ST_Length($1::geometry::geography)`, checked).Scan(&areaM2, &lengthM)
	c.AreaHa, c.LengthM = feature.Hectares(areaM2), math.Round(lengthM)
	return c, err
}

func fit(text string, characters int) string {
	return plain.Clip(strings.TrimSpace(plain.Storable(text)), characters)
}
