// Package live follows teams in the field: their trackers, the fixes that these send, and the alarms that they raise.
package live

import (
	"context"
	"crypto/rand"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// traccarSettings replace Traccar Client's defaults of 300 s and 75 m, which are too coarse for coverage.
const traccarSettings = "?accuracy=highest&distance=0&interval=5&heartbeat=120&buffer=true&stop_detection=false"

// Tracker is the address to which one device sends its positions.
type Tracker struct {
	N          int        `json:"id"`
	Team       string     `json:"team"`
	GPS        string     `json:"gps"`
	Token      string     `json:"-"`
	CreatedAt  time.Time  `json:"created_at"`
	RevokedAt  *time.Time `json:"revoked_at,omitempty"`
	URL        string     `json:"url,omitempty" db:"-" doc:"Absent once revoked, and in a search that came from an archive"`
	TraccarURL string     `json:"traccar_url,omitempty" db:"-" doc:"Sets Traccar Client up, when scanned from its settings"`
}

// Trackers lists a team's trackers, oldest first.
func Trackers(ctx context.Context, db *database.DB, searchID string, teamN int) ([]Tracker, error) {
	return selectTrackers(ctx, db, `r.team = $2`, searchID, teamN)
}

// getTracker loads a tracker.
func getTracker(ctx context.Context, db *database.DB, searchID string, n int) (Tracker, error) {
	found, err := selectTrackers(ctx, db, `r.n = $2::bigint`, searchID, n)
	if err != nil {
		return Tracker{}, err
	}
	if len(found) == 0 {
		return Tracker{}, errNoTracker()
	}
	return found[0], nil
}

func errNoTracker() error {
	return fault.NotFound("no_such_tracker", "This tracker does not exist, was revoked, or ended with its search.",
		"Questo tracker non esiste, è stato revocato o è terminato con la sua ricerca.")
}

func selectTrackers(ctx context.Context, db *database.DB, condition, searchID string, n int) ([]Tracker, error) {
	trackers, err := database.All[Tracker](ctx, db, `SELECT r.n, t.code AS team, r.gps, coalesce(k.token, '') AS token, r.created_at, r.revoked_at
		FROM planner.trackers r JOIN planner.teams t ON (t.search_id, t.n) = (r.search_id, r.team)
		LEFT JOIN planner.tracker_tokens k ON (k.search_id, k.n) = (r.search_id, r.n) AND r.revoked_at IS NULL
		WHERE r.search_id = $1 AND `+condition+` ORDER BY r.n`, searchID, n)
	for i := range trackers {
		if t := &trackers[i]; t.Token != "" {
			t.URL = httpapi.URL(ctx, "/trackers/"+t.Token)
			t.TraccarURL = t.URL + traccarSettings
		}
	}
	return trackers, err
}

// Give makes a tracker for a team. The label gps, which may be empty, is the device's as in a track's name.
func Give(ctx context.Context, c *search.Change, teamCode, gps string) (Tracker, error) {
	t, err := team.Get(ctx, c.DB, c.Search.ID, teamCode)
	if err != nil {
		return Tracker{}, err
	}
	if gps, err = recording.Device(gps); err != nil {
		return Tracker{}, err
	}
	n, err := c.Next(ctx, "tracker")
	if err != nil {
		return Tracker{}, err
	}
	_, err = c.DB.Exec(ctx, `WITH made AS (INSERT INTO planner.trackers (search_id, n, team, gps, created_at) VALUES ($1, $2, $3, $4, $5))
		INSERT INTO planner.tracker_tokens VALUES ($1, $2, $6)`, c.Search.ID, n, t.N, gps, c.Now, strings.ToLower(rand.Text()))
	if err != nil {
		return Tracker{}, err
	}
	err = c.Record(ctx, journal.Change{
		Action: "tracker.given", Subject: t.Code, Private: gps, Text: i18n.T("Tracker %d given to %s", "Tracker %d assegnato a %s", n, t.Code),
	})
	if err != nil {
		return Tracker{}, err
	}
	return getTracker(ctx, c.DB, c.Search.ID, n)
}

// Revoke ends a tracker. The fixes that it sent stay.
func Revoke(ctx context.Context, c *search.Change, n int) (Tracker, error) {
	t, err := getTracker(ctx, c.DB, c.Search.ID, n)
	if err != nil || t.RevokedAt != nil {
		return t, err
	}
	if _, err := c.DB.Exec(ctx, `UPDATE planner.trackers SET revoked_at = $3 WHERE search_id = $1 AND n = $2`, c.Search.ID, n, c.Now); err != nil {
		return t, err
	}
	t.RevokedAt, t.Token, t.URL, t.TraccarURL = &c.Now, "", "", ""
	return t, c.Record(ctx, journal.Change{
		Action: "tracker.revoked", Subject: t.Team, Text: i18n.T("Tracker %d of %s revoked", "Tracker %d di %s revocato", n, t.Team),
	})
}
