package teampage

import (
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Report is a find, as the post sees it.
type Report struct {
	N          int         `json:"id"`
	Team       string      `json:"team"`
	Mission    string      `json:"mission"`
	Text       string      `json:"text"`
	Place      shape.Shape `json:"place,omitzero"`
	AccuracyM  *float64    `json:"accuracy_m,omitempty" doc:"Absent for a place chosen on the map"`
	Photo      string      `json:"photo,omitempty" doc:"The SHA-256 of the file that was sent"`
	ScreenCopy string      `json:"screen_copy,omitempty" doc:"Absent if the file is no picture that can be shown"`
	WrittenAt  time.Time   `json:"written_at" doc:"By the phone's clock"`
	ReceivedAt time.Time   `json:"received_at"`
	Became     string      `json:"became,omitempty" doc:"The UPN or mission that was made of it"`
}

const selectReports = `SELECT r.n, t.code AS team, m.code AS mission, r.text, r.geom AS place, r.accuracy_m, coalesce(r.photo, '') AS photo,
		coalesce(r.screen_copy, '') AS screen_copy, r.written_at, r.received_at, r.became
	FROM planner.team_reports r JOIN planner.assignments a ON (a.search_id, a.n) = (r.search_id, r.assignment)` + ofAssignment + `WHERE r.search_id = $1 `

func getReport(ctx context.Context, db *database.DB, searchID string, n int) (Report, error) {
	r, err := database.One[Report](ctx, db, selectReports+`AND r.n = $2::bigint`, searchID, n)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_report", "There is no such report.", "Questa segnalazione non esiste.")
	}
	return r, err
}

// promote leaves the report's text behind: it is personal, and the map is shown more widely.
func promote(ctx context.Context, c *search.Change, n int, to string) (Report, error) {
	r, err := getReport(ctx, c.DB, c.Search.ID, n)
	at, placed := r.Place.Orb.(orb.Point)
	switch {
	case err != nil:
		return r, err
	case !placed:
		return r, fault.Conflict("report_has_no_place", "This report has no position. Ask the team by radio.", "Questa segnalazione non ha una posizione. Chiedila alla squadra via radio.")
	case r.Became != "":
		return r, fault.Conflict("report_promoted", "This report has already become %s.", "Questa segnalazione è già diventata %s.", r.Became)
	}
	origin := i18n.T("report %d by %s", "segnalazione %d di %s", n, r.Team)
	if r.Became, err = mark(ctx, c, to, at, origin); err != nil {
		return r, err
	}
	if _, err := c.DB.Exec(ctx, `UPDATE planner.team_reports SET became = $3 WHERE search_id = $1 AND n = $2`, c.Search.ID, n, r.Became); err != nil {
		return r, err
	}
	return r, c.Record(ctx, journal.Change{
		Action: "team_report.promoted", Subject: strconv.Itoa(n), Text: i18n.T("Report %d became %s", "La segnalazione %d è diventata %s", n, r.Became),
	})
}

func mark(ctx context.Context, c *search.Change, to string, at orb.Point, origin i18n.Text) (string, error) {
	if to == "MISSION" {
		m, err := mission.Add(ctx, c, mission.Mission{Geometry: shape.Of(at), Description: origin.For(ctx)}, origin)
		return m.Code, err
	}
	upn, err := object.MarkPoint(ctx, c, object.PointDraft{
		Type: "UPN", Position: fmt.Sprintf("geo:%.7f,%.7f", at.Lat(), at.Lon()), ConfirmPosition: true, Attributes: map[string]any{"NOTE": origin.For(ctx)},
	})
	return upn.Name, err
}
