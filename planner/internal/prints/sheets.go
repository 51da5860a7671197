package prints

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/team"
	"battuta/planner/internal/teampage"
)

const mostSheets = 100

// teamSheets prepares the sheets of some missions, or of all that are assigned if there are no codes.
func teamSheets(ctx context.Context, db *database.DB, at moment, codes []string, scale int) (j job, err error) {
	id, b := at.search.ID, briefing{moment: at, scale: scale}
	missions, err := chooseMissions(ctx, db, id, codes)
	if err != nil {
		return j, err
	}
	if b.settings, err = loadSettings(ctx, db, id); err != nil {
		return j, err
	}
	if b.persons, err = sarform.Disclosable(ctx, db, id); err != nil {
		return j, err
	}
	sheets := make([]sheet, len(missions))
	for i, m := range missions {
		if sheets[i], err = loadSheet(ctx, db, id, m); err != nil {
			return j, err
		}
	}
	j = job{
		action: "print.sheets", subject: mission.Codes(missions), name: paper.Stem(at.search, at.now) + "_SCHEDE",
		title: sheetTitle(missions[0].Code), entry: i18n.T("Team sheet printed: %s", "Stampata la scheda squadra: %s", mission.Codes(missions)),
	}
	if len(missions) == 1 {
		j.name = missions[0].Code
	}
	j.draw = func(ctx context.Context, p page) error {
		for i, s := range sheets {
			if i > 0 {
				p.NewSection(sheetTitle(s.mission.Code).In(p.lang))
			}
			if err := p.sheet(ctx, b, s); err != nil {
				return err
			}
		}
		return nil
	}
	j.sheets, err = imprints(ctx, db, id, missions)
	return j, err
}

func chooseMissions(ctx context.Context, db *database.DB, searchID string, codes []string) (chosen []mission.Mission, err error) {
	if len(codes) == 0 {
		if chosen, err = mission.List(ctx, db, searchID); err != nil {
			return nil, err
		}
		chosen = slices.DeleteFunc(chosen, func(m mission.Mission) bool { return m.Withdrawn || m.State != datasheets.InBattuta })
	}
	if max(len(codes), len(chosen)) > mostSheets {
		return nil, fault.Invalid("too_many_sheets", "Print at most %d sheets at a time.", "Stampa al massimo %d schede alla volta.", mostSheets)
	}
	for _, code := range codes {
		m, err := mission.GetLive(ctx, db, searchID, code)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(chosen, func(other mission.Mission) bool { return other.N == m.N }) {
			chosen = append(chosen, m)
		}
	}
	if len(chosen) == 0 {
		return nil, fault.Conflict("nothing_to_print", "No mission is assigned: choose which to print.", "Nessuna mission è assegnata: scegli quali stampare.")
	}
	return chosen, nil
}

func loadSheet(ctx context.Context, db *database.DB, searchID string, m mission.Mission) (sheet, error) {
	s := sheet{mission: m}
	var centre shape.Shape
	err := db.QueryRow(ctx, `SELECT CASE WHEN ST_Intersects(geom, ST_Centroid(geom)) THEN ST_Centroid(geom)
				WHEN ST_Dimension(geom) = 2 THEN ST_PointOnSurface(geom) ELSE ST_ClosestPoint(geom, ST_Centroid(geom)) END,
			ARRAY(SELECT name FROM planner.objects o WHERE o.search_id = $1 AND type = 'RESTRICTED_AREA' AND NOT o.withdrawn
				AND ST_Intersects(o.geom, m.geom) ORDER BY o.n)
		FROM planner.missions m WHERE search_id = $1 AND n = $2`, searchID, m.N).Scan(&centre, &s.restricted)
	if err != nil {
		return s, err
	}
	s.centre, _ = centre.Orb.(orb.Point)
	for _, code := range m.Teams {
		t, err := team.Get(ctx, db, searchID, code)
		if err != nil {
			return s, err
		}
		s.teams = append(s.teams, t)
	}
	links, err := teampage.Links(ctx, db, searchID, m.N)
	s.pages = slices.DeleteFunc(links, func(l teampage.Link) bool { return l.Ended || l.Revoked })
	return s, err
}
