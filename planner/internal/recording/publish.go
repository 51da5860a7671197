package recording

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/geo/walk"
	"battuta/internal/i18n"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Publish stores a track's figures and draws what counts of it. A track of which nothing counts is drawn
// whole and marked so, since the operator has to see it to mend it.
func Publish(ctx context.Context, c *search.Change, j Judged) error {
	delete(c.Marks.Tracks, j.N)
	_, err := c.DB.Exec(ctx, `UPDATE planner.tracks SET start_at = $3, end_at = $4, day_m = $5, night_m = $6 WHERE search_id = $1 AND n = $2`,
		c.Search.ID, j.N, orNil(j.Walk.Start), orNil(j.Walk.End), math.Round(j.Walk.DayM), math.Round(j.Walk.NightM))
	if err != nil {
		return err
	}
	if j.Withdrawn || j.Replaced {
		return feature.Publish(ctx, c, "track", j.N)
	}
	legs := slices.Concat(j.Walk.Day, j.Walk.Night)
	lines, start := legLines(legs), firstTime(legs)
	travelled := len(lines) > 0
	if !travelled {
		lines, start = Lines(j.Fixes), j.Walk.Start
	}
	attributes := map[string]any{
		"MISSION": j.Mission, "SQUADRA": j.Team, "ENTE_SAR": j.EnteSAR,
		"LUNGHEZZA_M": math.Round(j.Walk.DayM + j.Walk.NightM), "PERCORSA": feature.YesNo(travelled),
	}
	day := j.ReceivedAt
	if !start.IsZero() {
		day, attributes["DATA_ORA"] = start, i18n.DateTime(start)
	}
	attributes["GIORNO"] = i18n.Date(day)
	sheet, _ := datasheets.ByType("TRACCIA_SQUADRA_ORDINARIA")
	if team.IsSpecialised(j.TeamType) {
		sheet, _ = datasheets.ByType("TRACCIA_SQUADRA_SPECIALIZZATA")
	}
	f := feature.OfSheet(sheet, j.Name, lines, j.ModifiedAt, attributes)
	f.PublicName = j.PublicName()
	return feature.Publish(ctx, c, "track", j.N, f)
}

func firstTime(legs []walk.Leg) (first time.Time) {
	for _, leg := range legs {
		if !leg.Start.IsZero() && (first.IsZero() || leg.Start.Before(first)) {
			first = leg.Start
		}
	}
	return first
}

func legLines(legs []walk.Leg) orb.MultiLineString {
	lines := orb.MultiLineString{}
	for _, leg := range legs {
		if len(leg.Line) > 1 {
			lines = append(lines, leg.Line)
		}
	}
	return lines
}
