// Package zoning proposes the missions of a search area: zones with borders that a team can recognise, lines and points.
package zoning

import (
	"context"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const defaultTargetHa = 25

// ZoneSize is how large the zones should be.
type ZoneSize struct {
	TargetHa *float64 `json:"target_ha,omitempty" doc:"From 2 to 500; 25 if left out"`
}

// Zoning is a preview, as a GeoJSON FeatureCollection: zones from the centre outwards, then lines, then points.
type Zoning struct {
	shape.Collection[ProposedMission]
	Method string   `json:"method" enum:"terrain,grid"`
	Notes  []string `json:"notes"`
}

// ProposedMission is what a preview says of one mission.
type ProposedMission struct {
	Kind         string   `json:"kind" enum:"zone,line,point"`
	AreaHa       float64  `json:"area_ha"`
	LengthM      float64  `json:"length_m"`
	Ground       string   `json:"ground" enum:"land,water,steep"`
	Resource     []string `json:"resource" doc:"The team types that suit it"`
	Water        bool     `json:"water"`
	DescrizioneL string   `json:"descrizione_l"`
	Description  string   `json:"description"`
	Reason       string   `json:"reason"`
	Followed     float64  `json:"followed" doc:"Zones only: the share, 0 to 1, of the border with other zones that runs along something recognisable"`
}

type request struct {
	search.Path
	Name string `path:"name"`
	Body *ZoneSize
}

// job is the state of a search that a preview starts from.
type job struct {
	centre orb.Point
	// free is the ground to cut: neither restricted nor in a zone.
	free, restricted, area shape.Shape
	missions               []mission.Mission
	targetM2               float64
}

// Routes declares the route that proposes missions.
func Routes(api *httpapi.API, db *database.DB, base ground.Source) {
	httpapi.JSON(api, "POST /searches/{id}/areas/{name}/zoning", "Propose zones, lines and points for an area, storing nothing", search.Staff(),
		func(ctx context.Context, in *request) (Zoning, error) {
			j, err := search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) (job, error) { return load(ctx, db, s.ID, in.Name) })
			if err != nil {
				return Zoning{}, err
			}
			if j.targetM2 = defaultTargetHa * hectare; in.Body != nil && in.Body.TargetHa != nil {
				j.targetM2 = *in.Body.TargetHa * hectare
			}
			if err := j.check(); err != nil {
				return Zoning{}, err
			}
			return propose(ctx, db, base, j)
		}, httpapi.Heavy(httpapi.Analysis))
}

func load(ctx context.Context, db *database.DB, searchID, name string) (j job, err error) {
	area, err := object.GetArea(ctx, db, searchID, name)
	if err != nil {
		return j, err
	}
	j.area, j.centre = area.Geometry, area.Geometry.Orb.Bound().Center()
	if j.restricted, err = shape.Restricted(ctx, db, searchID); err != nil {
		return j, err
	}
	if j.missions, err = mission.List(ctx, db, searchID); err != nil {
		return j, err
	}
	if j.free, err = mission.Unplanned(ctx, db, searchID, j.area); err != nil {
		return j, err
	}
	j.free, err = shape.Without(ctx, db, j.free, j.restricted)
	return j, err
}
