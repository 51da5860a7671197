// Package coverage lays the tracks of a mission over its ground. Only daylight fixes of ground teams count.
package coverage

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/paulmach/orb"

	"battuta/geo/sweep"
	"battuta/geo/walk"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/team"
)

// Measured is a mission with its tracks and what they swept.
type Measured struct {
	sweep.Result
	Mission    mission.Mission
	Restricted shape.Shape
	Tracks     []recording.Judged
}

// Measure works a mission's coverage out from its fixes.
func Measure(ctx context.Context, db *database.DB, searchID string, m mission.Mission) (measured Measured, err error) {
	measured.Mission = m
	if measured.Restricted, err = shape.Restricted(ctx, db, searchID); err != nil {
		return measured, err
	}
	if measured.Tracks, err = recording.OfMission(ctx, db, searchID, m); err != nil {
		return measured, err
	}
	var passes []sweep.Pass
	for _, t := range measured.Tracks {
		if team.IsGround(t.TeamType) {
			passes = append(passes, Passes(t.Walk.Day, t.WidthM())...)
		}
	}
	if measured.Result, err = sweep.Measure(m.Geometry.Orb, measured.Restricted.Polygons(), passes); err != nil {
		return measured, fmt.Errorf("measuring %s: %w", m.Code, err)
	}
	return measured, nil
}

// Passes gives legs their sweep width.
func Passes(legs []walk.Leg, widthM float64) []sweep.Pass {
	passes := make([]sweep.Pass, len(legs))
	for i, leg := range legs {
		passes[i] = sweep.Pass{Line: leg.Line, WidthM: widthM, AtRest: leg.AtRest}
	}
	return passes
}

// Share is how much of the mission some other passes sweep.
func (m Measured) Share(passes []sweep.Pass) (float64, error) {
	if len(passes) == 0 {
		return 0, nil
	}
	return sweep.Share(m.Mission.Geometry.Orb, m.Restricted.Polygons(), passes)
}

// Percent rounds a share down, so that 79.9 % never reads as 80.
func Percent(share float64) int { return int(math.Floor(share*100 + 1e-9)) }

// Publish stores a mission's figures, and draws it with its swept ground and gaps.
func Publish(ctx context.Context, c *search.Change, measured Measured) error {
	m := measured.Mission
	_, err := c.DB.Exec(ctx, `UPDATE planner.missions SET covered = $3, pod = $4 WHERE search_id = $1 AND n = $2 AND (covered, pod) <> ($3, $4)`,
		c.Search.ID, m.N, measured.Covered, measured.POD)
	if err != nil {
		return err
	}
	if m.Withdrawn {
		return feature.Publish(ctx, c, "mission", m.N)
	}
	features := []feature.Feature{outline(measured)}
	derived := func(layer string, g orb.Geometry) {
		features = append(features, feature.Feature{Layer: layer, Geometry: g, Properties: map[string]any{"NOME": m.Code, "MISSION": m.Code, "STATO": m.State}})
	}
	// Until something is swept, the gap is the mission itself.
	if measured.Swept != nil && m.Dimension() == 2 {
		derived("swept", measured.Swept)
		derived("gaps", measured.Unswept)
	}
	if measured.Swept != nil && m.Dimension() == 1 {
		derived("line_gaps", measured.Unswept)
	}
	return feature.Publish(ctx, c, "mission", m.N, features...)
}

func outline(measured Measured) feature.Feature {
	m := measured.Mission
	attributes := map[string]any{
		"STATO": m.State, "NUMERO_BATTUTE": m.NumeroBattute, "SQUADRE": strings.Join(m.Teams, ", "), "DATA_ORA": i18n.DateTime(m.StateAt),
		"COPERTURA": Percent(measured.Covered), "DA_RIVEDERE": feature.YesNo(m.NeedsReview),
		"DESCRIZIONE": m.Description, "DESCRIZIONE_L": m.DescrizioneL, "NOTE": m.Note,
	}
	switch m.Dimension() {
	case 2:
		attributes["AREA_HA"] = m.DrawnHa
	case 1:
		attributes["LUNGHEZZA_M"] = m.DrawnM
	}
	return feature.OfSheet(m.Sheet(), m.Code, m.Drawn().Orb, m.ModifiedAt, attributes)
}
