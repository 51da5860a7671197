package prints

import (
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/planner/internal/mission"
)

// imprint is what a team relies on in its sheet. Outline and Restricted are digests of shapes.
type imprint struct {
	Mission    string `json:"mission"`
	Outline    string `json:"outline"`
	Restricted string `json:"restricted"`
	Teams      string `json:"teams"`
}

// imprints describes missions as they stand.
func imprints(ctx context.Context, db *database.DB, searchID string, missions []mission.Mission) ([]imprint, error) {
	numbers, teams := make([]int, len(missions)), make([]string, len(missions))
	for i, m := range missions {
		numbers[i], teams[i] = m.N, strings.Join(m.Teams, " ")
	}
	return database.All[imprint](ctx, db, `WITH restricted AS MATERIALIZED (SELECT planner.restricted($1) AS ground)
		SELECT code AS mission, teams, encode(sha256(ST_AsBinary(ST_Normalize(geom))), 'hex') AS outline,
			coalesce(CASE WHEN ST_Intersects(geom, ground)
				THEN encode(sha256(ST_AsBinary(ST_Normalize(planner.within(geom, ground)))), 'hex') END, '') AS restricted
		FROM unnest($2::integer[], $3::text[]) chosen (n, teams) JOIN planner.missions m ON (m.search_id, m.n) = ($1, chosen.n), restricted
		ORDER BY m.n`, searchID, numbers, teams)
}

func (then imprint) changes(now imprint) []string {
	changed := []string{}
	if then.Outline != now.Outline {
		changed = append(changed, "outline")
	}
	if then.Restricted != now.Restricted {
		changed = append(changed, "restricted")
	}
	if then.Teams != now.Teams {
		changed = append(changed, "teams")
	}
	return changed
}

// PrintedSheet is the latest sheet of a mission that is still to be searched.
type PrintedSheet struct {
	Mission   string    `json:"mission"`
	PrintedAt time.Time `json:"printed_at"`
	Changed   []string  `json:"changed" enum:"outline,restricted,teams" doc:"What has changed since; the sheet is stale unless this is empty"`
}

func printedSheets(ctx context.Context, db *database.DB, searchID string) ([]PrintedSheet, error) {
	type printed struct {
		Sheet     imprint
		PrintedAt time.Time
	}
	sheets := []PrintedSheet{}
	latest, err := database.All[printed](ctx, db, `SELECT DISTINCT ON (sheet->>'mission') sheet, printed_at
		FROM planner.prints, jsonb_array_elements(sheets) sheet WHERE search_id = $1 ORDER BY sheet->>'mission', n DESC`, searchID)
	if err != nil || len(latest) == 0 {
		return sheets, err
	}
	byCode := map[string]printed{}
	for _, p := range latest {
		byCode[p.Sheet.Mission] = p
	}
	numbers, err := database.Column[int](ctx, db, `SELECT n FROM planner.missions
		WHERE search_id = $1 AND code = ANY($2) AND NOT withdrawn AND state <> $3`, searchID, slices.Collect(maps.Keys(byCode)), datasheets.Battuta)
	if err != nil {
		return nil, err
	}
	missions, err := mission.ByNumber(ctx, db, searchID, numbers...)
	if err != nil {
		return nil, err
	}
	present, err := imprints(ctx, db, searchID, missions)
	for _, now := range present {
		then := byCode[now.Mission]
		sheets = append(sheets, PrintedSheet{Mission: now.Mission, PrintedAt: then.PrintedAt, Changed: then.Sheet.changes(now)})
	}
	return sheets, err
}
