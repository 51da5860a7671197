// Package statistics sums up each search in one row that holds no name and no free text.
package statistics

import (
	"cmp"
	"context"
	"math"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

// Row is one search. For a group, the profile and the find are those of its first person.
type Row struct {
	Search      string         `json:"search"`
	Exercise    bool           `json:"exercise"`
	Status      string         `json:"status"`
	StartedAt   time.Time      `json:"started_at"`
	Channel     string         `json:"channel"`
	ControlRoom bool           `json:"control_room" doc:"Closed with no team sent out"`
	Persons     int            `json:"persons"`
	Category    Coded          `json:"category"`
	AgeBand     string         `json:"age_band"`
	Sex         string         `json:"sex"`
	Outcome     Coded          `json:"outcome"`
	FoundBy     Coded          `json:"found_by"`
	Condition   string         `json:"condition"`
	DurationH   *float64       `json:"duration_h,omitempty" doc:"From the start to the closing"`
	ToFindH     *float64       `json:"to_find_h,omitempty" doc:"From the start to the find"`
	MissingH    *float64       `json:"missing_h,omitempty" doc:"From the last sighting to the find"`
	DistanceKm  *float64       `json:"distance_km,omitempty" doc:"From the first PUA, or else UPN, to the find"`
	AreaHa      float64        `json:"area_ha"`
	BattutaHa   float64        `json:"battuta_ha"`
	Sorties     int            `json:"sorties"`
	Teams       map[string]int `json:"teams" doc:"Those sent out, by type"`
	Rescuers    int            `json:"rescuers" doc:"On the roster"`
}

// Coded is a choice of the SAR form: its stable key, and its wording.
type Coded struct {
	Key   string `json:"key"`
	Label string `json:"label"`
}

type facts struct {
	Answers                    map[string]string
	Teams                      map[string]int
	Persons, Sorties, Rescuers int
	DistanceKm                 *float64
}

// selectFacts reads only the answers' statistic column. Without a position in the closing data, the find is the map's first.
const selectFacts = `WITH persons AS (SELECT n FROM planner.sar_persons WHERE search_id = $1 AND NOT withdrawn),
	answers AS (SELECT field, statistic FROM planner.sar_answers WHERE search_id = $1 AND statistic <> '' AND person IN (0, (SELECT min(n) FROM persons))),
	places AS (SELECT * FROM planner.objects WHERE search_id = $1 AND NOT withdrawn),
	sent AS (SELECT * FROM planner.assignments WHERE search_id = $1 AND NOT cancelled)
	SELECT (SELECT coalesce(jsonb_object_agg(field, statistic), '{}') FROM answers) AS answers,
		(SELECT greatest(1, count(*)) FROM persons) AS persons,
		(SELECT count(DISTINCT sortie) FROM sent) AS sorties,
		(SELECT count(*) FROM planner.rescuers WHERE search_id = $1) AS rescuers,
		(SELECT coalesce(jsonb_object_agg(type, count), '{}') FROM (SELECT type, count(*) FROM planner.teams
			WHERE search_id = $1 AND n IN (SELECT team FROM sent) GROUP BY type) types) AS teams,
		round(ST_Distance((SELECT geom FROM places WHERE type IN ('PUA', 'UPN') ORDER BY type, n LIMIT 1)::geography, coalesce(
			(SELECT ST_Point(split_part(statistic, ',', 2)::float8, split_part(statistic, ',', 1)::float8, 4326) FROM answers WHERE field = 'found_position'),
			(SELECT geom FROM places WHERE type IN ('SALVATAGGI', 'RITROVAMENTI') AND attributes->>'DISTINZIONE' IS DISTINCT FROM 'ANIMALI' ORDER BY n LIMIT 1)
		)::geography) / 100) / 10 AS distance_km`

// list returns a row for each exercise, or for each real search.
func list(ctx context.Context, db *database.DB, exercises bool) ([]Row, error) {
	rows := []Row{}
	err := db.Snapshot(ctx, func(ctx context.Context) error {
		searches, err := search.List(ctx, db)
		for _, s := range searches {
			if s.Exercise != exercises {
				continue
			}
			row, err := rowOf(ctx, db, s)
			if err != nil {
				return err
			}
			rows = append(rows, row)
		}
		return err
	})
	return rows, err
}

func rowOf(ctx context.Context, db *database.DB, s search.Search) (Row, error) {
	f, err := database.One[facts](ctx, db, selectFacts, s.ID)
	if err != nil {
		return Row{}, err
	}
	a := f.Answers
	coded := func(field, key string) Coded { return Coded{key, sarform.ChoiceLabel(field, key).For(ctx)} }
	outcome := coded("outcome", cmp.Or(a["outcome"], map[string]string{"found": "found", "no_chance_left": "not_found"}[s.CloseReason]))
	if outcome.Key == "found" {
		outcome.Label = foundLabel().For(ctx)
	}
	ground, _, err := coverage.Totals(ctx, db, s.ID)
	return Row{
		Search: s.ID, Exercise: s.Exercise, Status: s.Status, StartedAt: s.StartedAt, Channel: a["channel"],
		ControlRoom: s.Status == search.Closed && f.Sorties == 0, Persons: f.Persons,
		Category: coded("category", a["category"]), AgeBand: a["age"], Sex: a["sex"],
		Outcome: outcome, FoundBy: coded("found_by", a["found_by"]), Condition: a["condition"],
		DurationH: hours(&s.StartedAt, s.ClosedAt), ToFindH: hours(&s.StartedAt, instant(a["found_at"])),
		MissingH: hours(instant(a["last_seen_at"]), instant(a["found_at"])), DistanceKm: f.DistanceKm,
		AreaHa: ground.AreaHa, BattutaHa: ground.BattutaHa, Sorties: f.Sorties, Teams: f.Teams, Rescuers: f.Rescuers,
	}, err
}

// foundLabel is the outcome of a search closed as found, until its closing data say more.
func foundLabel() i18n.Text {
	return i18n.T("Found, condition not given", "Ritrovata, condizioni non indicate")
}

func instant(text string) *time.Time {
	at, err := time.Parse(time.RFC3339, text)
	if err != nil {
		return nil
	}
	return &at
}

// hours is unknown if either end is, or if they are the wrong way round.
func hours(from, to *time.Time) *float64 {
	if from == nil || to == nil || to.Before(*from) {
		return nil
	}
	return new(math.Round(to.Sub(*from).Hours()*10) / 10)
}
