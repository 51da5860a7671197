// Package sortie holds each attempt at a mission: its teams, their times and sweep widths, and its outcome.
package sortie

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/search"
)

// Cancelled is the outcome of a sortie that was a mistake, and does not count.
const Cancelled = "CANCELLED"

// Sortie is one attempt at a mission.
type Sortie struct {
	N           int          `json:"id"`
	MissionN    int          `json:"-"`
	Mission     string       `json:"mission"`
	Outcome     string       `json:"outcome,omitempty" enum:"DA_BATTERE,BATTUTA,CANCELLED" doc:"Absent while under way"`
	Note        string       `json:"note,omitempty"`
	EndedAt     *time.Time   `json:"ended_at,omitempty"`
	Assignments []Assignment `json:"assignments" db:"-"`
}

// Assignment is one team's part in a sortie.
type Assignment struct {
	N           int        `json:"id"`
	Sortie      int        `json:"-"`
	MissionN    int        `json:"-"`
	Mission     string     `json:"mission"`
	TeamN       int        `json:"-"`
	Team        string     `json:"team"`
	TeamType    string     `json:"team_type"`
	Leads       bool       `json:"leads" doc:"This team's leader leads the sortie"`
	LeftAt      time.Time  `json:"left_at"`
	BackAt      *time.Time `json:"back_at,omitempty"`
	SweepWidthM float64    `json:"sweep_width_m" doc:"For each GPS track"`
	Version     int        `json:"version"`
}

const (
	selectSorties = `SELECT s.n, m.n AS mission_n, m.code AS mission, s.outcome, s.note, s.ended_at
		FROM planner.sorties s JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission) WHERE s.search_id = $1 `
	selectAssignments = `SELECT a.n, a.sortie, m.n AS mission_n, m.code AS mission, t.n AS team_n, t.code AS team, t.type AS team_type,
			a.leads, a.left_at, a.back_at, a.sweep_width_m, a.version
		FROM planner.assignments a
		JOIN planner.sorties s ON (s.search_id, s.n) = (a.search_id, a.sortie)
		JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission)
		JOIN planner.teams t ON (t.search_id, t.n) = (a.search_id, a.team)
		WHERE a.search_id = $1 AND NOT a.cancelled `
)

// List returns a search's sorties, oldest first.
func List(ctx context.Context, db *database.DB, searchID string) ([]Sortie, error) {
	return load(ctx, db, searchID, `ORDER BY s.n`)
}

// Latest returns a mission's last sortie that was not cancelled. Its N is 0 if there is none.
func Latest(ctx context.Context, db *database.DB, searchID string, mission int) (Sortie, error) {
	sorties, err := load(ctx, db, searchID, `AND s.mission = $2 AND s.outcome <> 'CANCELLED' ORDER BY s.n DESC LIMIT 1`, mission)
	if len(sorties) == 0 {
		return Sortie{}, err
	}
	return sorties[0], err
}

func load(ctx context.Context, db *database.DB, searchID, filter string, args ...any) ([]Sortie, error) {
	sorties, err := database.All[Sortie](ctx, db, selectSorties+filter, append([]any{searchID}, args...)...)
	if err != nil {
		return nil, err
	}
	numbers, byNumber := make([]int, len(sorties)), map[int]*Sortie{}
	for i := range sorties {
		sorties[i].Assignments = []Assignment{}
		numbers[i], byNumber[sorties[i].N] = sorties[i].N, &sorties[i]
	}
	assignments, err := database.All[Assignment](ctx, db, selectAssignments+`AND a.sortie = ANY($2) ORDER BY a.n`, searchID, numbers)
	for _, a := range assignments {
		byNumber[a.Sortie].Assignments = append(byNumber[a.Sortie].Assignments, a)
	}
	return sorties, err
}

// Assignments returns every assignment of a search that was not cancelled, oldest first.
func Assignments(ctx context.Context, db *database.DB, searchID string) ([]Assignment, error) {
	return database.All[Assignment](ctx, db, selectAssignments+`ORDER BY a.n`, searchID)
}

// getAssignment loads an assignment that was not cancelled.
func getAssignment(ctx context.Context, db *database.DB, searchID string, n int) (Assignment, error) {
	a, err := database.One[Assignment](ctx, db, selectAssignments+`AND a.n = $2::bigint`, searchID, n)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_assignment", "There is no such assignment, or it was cancelled.", "Questa assegnazione non esiste, o è stata annullata.")
	}
	return a, err
}

// End gives a sortie its outcome. Teams that were still out are back from then.
func End(ctx context.Context, c *search.Change, s Sortie, outcome, note string, at time.Time) error {
	_, err := c.DB.Exec(ctx, `
		WITH back AS (UPDATE planner.assignments SET back_at = greatest($5, left_at), version = version + 1
			WHERE search_id = $1 AND sortie = $2 AND back_at IS NULL)
		UPDATE planner.sorties SET outcome = $3, note = $4, ended_at = $5 WHERE search_id = $1 AND n = $2`,
		c.Search.ID, s.N, outcome, note, at)
	c.MarkSortie(s.N, false)
	return err
}
