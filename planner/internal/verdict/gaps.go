package verdict

import (
	"context"
	"strings"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/geo/sweep"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// handOverGaps makes missions of gaps, but for ground that already went to one.
func handOverGaps(ctx context.Context, c *search.Change, m *mission.Mission, measured coverage.Measured, gaps []sweep.Gap) ([]mission.Mission, error) {
	pieces := make(orb.Collection, len(gaps))
	for i, gap := range gaps {
		pieces[i] = gap.Geometry
	}
	if len(pieces) == 0 {
		return nil, nil
	}
	handedOver, err := mission.HandedOver(ctx, c.DB, c.Search.ID, *m)
	if err != nil {
		return nil, err
	}
	// A gap's edge is known to a cell. Growing it by that much leaves no thread of yellow along the mission's border.
	ground, err := shape.Query(ctx, c.DB, `SELECT planner.without(planner.without(CASE $5::integer
			WHEN 2 THEN planner.within($1, ST_MakeValid(ST_Buffer(ST_CollectionExtract($2::geometry, 3)::geography, $6::float8, 'join=mitre mitre_limit=2')::geometry))
			ELSE planner.tidy($2, 1) END, $3), $4)`,
		measured.Mission.Drawn(), shape.Of(pieces), measured.Restricted, handedOver, m.Dimension(), measured.CellM)
	if err != nil {
		return nil, err
	}
	return mission.HandOver(ctx, c, m, ground, i18n.T("gap of %s", "lacuna di %s", m.Code))
}

// GapChoice picks gaps by their place in the review.
type GapChoice struct {
	Gaps []int `json:"gaps,omitempty" maxItems:"10000" doc:"All of them if absent"`
}

func planGaps(ctx context.Context, c *search.Change, m mission.Mission, choice GapChoice) ([]mission.Mission, error) {
	measured, err := coverage.Measure(ctx, c.DB, c.Search.ID, m)
	if err != nil {
		return nil, err
	}
	if measured.Swept == nil {
		return nil, fault.Conflict("nothing_swept", "Nothing of %s is swept yet, so its only gap is itself.", "Di %s non è ancora coperto nulla: l'unica lacuna è la mission stessa.", m.Code)
	}
	gaps := measured.Gaps
	if choice.Gaps != nil {
		gaps = nil
		for _, i := range choice.Gaps {
			if i < 0 || i >= len(measured.Gaps) {
				return nil, fault.Invalid("no_such_gap", "%s has no gap %d.", "%s non ha la lacuna %d.", m.Code, i)
			}
			gaps = append(gaps, measured.Gaps[i])
		}
	}
	made, err := handOverGaps(ctx, c, &m, measured, gaps)
	if err != nil {
		return nil, err
	}
	if len(made) == 0 {
		return nil, fault.Conflict("no_gaps_left", "%s has no such gap that is not a mission already.", "%s non ha lacune di questo tipo che non siano già mission.", m.Code)
	}
	return made, mission.Commit(ctx, c, &m, journal.Change{
		Action: "mission.handed_over", Text: i18n.T("Gaps of %s become %s", "Le lacune di %s diventano %s", m.Code, mission.Codes(made)),
	})
}

// Resweep orders part of a BATTUTA zone swept again.
type Resweep struct {
	Geometry shape.GeoJSON `json:"geometry" doc:"A polygon over the part"`
	Note     string        `json:"note" maxLength:"4000"`
}

func resweep(ctx context.Context, c *search.Change, m mission.Mission, order Resweep) ([]mission.Mission, error) {
	note := strings.TrimSpace(order.Note)
	if note == "" {
		return nil, errNoteRequired(i18n.T("say why this part must be swept again", "spiega perché questa parte va battuta di nuovo"))
	}
	part, err := shape.Read(ctx, c.DB, order.Geometry)
	if err != nil {
		return nil, err
	}
	ground, err := shape.Within(ctx, c.DB, m.Searched, part)
	if err != nil {
		return nil, err
	}
	if m.State != datasheets.Battuta || m.Dimension() == 0 || ground.IsZero() {
		return nil, fault.Conflict("nothing_to_resweep", "The polygon holds no ground that %s shows as BATTUTA.", "Il poligono non contiene terreno che %s mostri come BATTUTA.", m.Code)
	}
	made, err := mission.HandOver(ctx, c, &m, ground, i18n.T("part of %s to sweep again", "parte di %s da battere di nuovo", m.Code))
	if err != nil {
		return nil, err
	}
	return made, mission.Commit(ctx, c, &m, journal.Change{
		Action: "mission.handed_over", Private: note, Text: i18n.T("Part of %s is to be swept again, as %s", "Parte di %s è da battere di nuovo, come %s", m.Code, mission.Codes(made)),
	})
}
