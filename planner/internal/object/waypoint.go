package object

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/geo/track"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/team"
)

// AddWaypoint puts a GPS waypoint on the map, unless the search already has it. The team may be unknown (zero).
// The caller writes the journal entry, one for the whole file.
func AddWaypoint(ctx context.Context, c *search.Change, by team.Team, w track.Waypoint) (added bool, err error) {
	description := plain.Clip(strings.TrimSpace(w.Name+"\n"+w.Description), maxTextRunes)
	o := Object{
		Type: "PUNTO_SQUADRA_ORDINARIA", Geometry: shape.Of(orb.Point{w.Fix.Lon, w.Fix.Lat}),
		Attributes: map[string]any{"SQUADRA": by.Code, "ENTE_SAR": by.EnteSAR, "DESCRIZIONE": description},
	}
	if team.IsSpecialised(by.Type) {
		o.Type = "PUNTO_SQUADRA_SPECIALIZZATA"
	}
	if w.Fix.UnixMilli != 0 {
		o.Attributes["DATA_ORA"] = i18n.DateTime(time.UnixMilli(w.Fix.UnixMilli))
	}
	var known bool // A device keeps its waypoints, and brings them again at each download. 1e-5° is about 1 m.
	err = c.DB.QueryRow(ctx, `SELECT EXISTS (SELECT FROM planner.objects WHERE search_id = $1 AND type LIKE 'PUNTO_SQUADRA%'
		AND attributes->>'DESCRIZIONE' = $3 AND ST_DWithin(geom, $2, 1e-5))`, c.Search.ID, o.Geometry, o.Attributes["DESCRIZIONE"]).Scan(&known)
	if err != nil || known {
		return false, err
	}
	n, err := c.Next(ctx, "waypoint")
	if err != nil {
		return false, err
	}
	o.Name = strings.TrimPrefix(fmt.Sprintf("%s_WPT%d", by.Code, n), "_")
	return true, save(ctx, c, &o)
}

// Promotion is what a waypoint turned out to be.
type Promotion struct {
	To string `json:"to" enum:"UPN,MISSION"`
}

// Promoted names what was made of a waypoint.
type Promoted struct {
	Name string `json:"name" doc:"The name of the UPN, or the code of the mission"`
}

func promote(ctx context.Context, c *search.Change, name string, p Promotion) (Promoted, error) {
	waypoint, err := GetLive(ctx, c.DB, c.Search.ID, name)
	if err != nil {
		return Promoted{}, err
	}
	at, _ := waypoint.Geometry.Orb.(orb.Point)
	if waypoint.sheet().Layer != "waypoints" {
		return Promoted{}, fault.Invalid("not_a_waypoint", "%s is not a waypoint.", "%s non è un waypoint.", waypoint.Name)
	}
	description, _ := waypoint.Attributes["DESCRIZIONE"].(string)
	if p.To == "MISSION" {
		m, err := mission.Add(ctx, c, mission.Mission{Geometry: waypoint.Geometry, Description: description},
			i18n.T("from %s", "da %s", waypoint.Name))
		return Promoted{m.Code}, err
	}
	// The waypoint's time is when the team passed, not when the person did.
	sheet, _ := datasheets.ByType("UPN")
	upn, err := addPoint(ctx, c, sheet, at, map[string]any{"DESCRIZIONE": description, "NOTE": waypoint.Name})
	return Promoted{upn.Name}, err
}
