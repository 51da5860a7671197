package live

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Kind is what an alarm is about.
type Kind string

// The kinds of alarm.
const (
	SOS    Kind = "sos"
	Silent Kind = "silent"
	Find   Kind = "find"
)

// silentMinutes is how long a team in the field may go unheard.
const silentMinutes = 15

// Cause is a reason for an alarm.
type Cause struct {
	Kind Kind
	Team string // Its code.
	// Key tells this cause from the team's others of its kind, and holds nothing personal.
	Key      string
	Position *orb.Point
}

// Alarm stands on every screen until someone acknowledges it.
type Alarm struct {
	N              int        `json:"id"`
	Kind           Kind       `json:"kind" enum:"sos,silent,find"`
	Team           string     `json:"team"`
	Lon            *float64   `json:"lon,omitempty"`
	Lat            *float64   `json:"lat,omitempty"`
	RaisedAt       time.Time  `json:"raised_at"`
	AcknowledgedAt *time.Time `json:"acknowledged_at,omitempty"`
	AcknowledgedBy string     `json:"acknowledged_by,omitempty"`
}

const selectAlarms = `SELECT a.n, a.kind, t.code AS team, a.lon, a.lat, a.raised_at, a.acknowledged_at, a.acknowledged_by
	FROM planner.alarms a JOIN planner.teams t ON (t.search_id, t.n) = (a.search_id, a.team) WHERE a.search_id = $1 `

func (k Kind) describe(teamCode string) i18n.Text {
	switch k {
	case SOS:
		return i18n.T("SOS from %s", "SOS da %s", teamCode)
	case Silent:
		return i18n.T("nothing heard from %s for %d minutes", "nessun segnale da %s da %d minuti", teamCode, silentMinutes)
	default:
		return i18n.T("%s reports a find", "%s segnala un ritrovamento", teamCode)
	}
}

// Raise raises an alarm, unless the same cause already did.
func Raise(ctx context.Context, c *search.Change, cause Cause) error {
	t, err := team.Get(ctx, c.DB, c.Search.ID, cause.Team)
	if err != nil {
		return err
	}
	var known bool
	err = c.DB.QueryRow(ctx, `SELECT EXISTS (SELECT FROM planner.alarms WHERE (search_id, kind, team, key) = ($1, $2, $3, $4))`,
		c.Search.ID, cause.Kind, t.N, cause.Key).Scan(&known)
	if err != nil || known {
		return err
	}
	n, err := c.Next(ctx, "alarm")
	if err != nil {
		return err
	}
	var lon, lat *float64
	if p := cause.Position; p != nil {
		lon, lat = &p[0], &p[1]
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.alarms VALUES ($1, $2, $3, $4, $5, $6, $7, $8)`, c.Search.ID, n, cause.Kind, t.N, cause.Key, lon, lat, c.Now)
	if err != nil {
		return err
	}
	return c.Record(ctx, journal.Change{
		Action: "alarm.raised", Subject: t.Code, Text: i18n.T("Alarm %d: %s", "Allarme %d: %s", n, cause.Kind.describe(t.Code)),
	})
}

func acknowledge(ctx context.Context, c *search.Change, n int) (Alarm, error) {
	a, err := database.One[Alarm](ctx, c.DB, selectAlarms+`AND a.n = $2::bigint`, c.Search.ID, n)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_alarm", "This search has no such alarm.", "In questa ricerca non c'è questo allarme.")
	}
	if err != nil || a.AcknowledgedAt != nil {
		return a, err
	}
	caller, _ := identity.From(ctx)
	a.AcknowledgedAt, a.AcknowledgedBy = &c.Now, caller.Username
	_, err = c.DB.Exec(ctx, `UPDATE planner.alarms SET acknowledged_at = $3, acknowledged_by = $4 WHERE search_id = $1 AND n = $2`, c.Search.ID, n, c.Now, caller.Username)
	if err != nil {
		return a, err
	}
	return a, c.Record(ctx, journal.Change{
		Action: "alarm.acknowledged", Subject: a.Team,
		Text: i18n.T("Alarm %d acknowledged (%s)", "Allarme %d preso in carico (%s)", n, a.Kind.describe(a.Team)),
	})
}

// RaiseSilences raises an alarm for each team in the field whose trackers, once heard, have all fallen silent.
// A silence is named by its start, so that each raises one alarm.
func RaiseSilences(ctx context.Context, store *search.Store) error {
	type silence struct {
		SearchID, Team string
		Since          int64
		Lon, Lat       *float64
	}
	silences, err := database.All[silence](ctx, store.DB, `WITH last AS (
			SELECT DISTINCT ON (search_id, team) search_id, team, lon, lat, extract(epoch FROM greatest(heard_at, out_since))::bigint AS since
			FROM planner.trackers JOIN planner.tracker_tokens USING (search_id, n)
			JOIN (SELECT search_id, team, min(left_at) AS out_since FROM planner.assignments WHERE back_at IS NULL AND NOT cancelled GROUP BY 1, 2) o USING (search_id, team)
			WHERE revoked_at IS NULL AND heard_at IS NOT NULL ORDER BY search_id, team, heard_at DESC)
		SELECT l.search_id, t.code AS team, since, lon, lat FROM last l JOIN planner.teams t ON (t.search_id, t.n) = (l.search_id, l.team)
		WHERE to_timestamp(since) < now() - make_interval(mins => $1)
			AND NOT EXISTS (SELECT FROM planner.alarms a WHERE (a.search_id, a.kind, a.team, a.key) = (l.search_id, 'silent', l.team, since::text))`, silentMinutes)
	for _, s := range silences {
		cause := Cause{Kind: Silent, Team: s.Team, Key: strconv.FormatInt(s.Since, 10), Position: pointOf(s.Lon, s.Lat)}
		err = errors.Join(err, store.Change(ctx, s.SearchID, func(ctx context.Context, c *search.Change) error { return Raise(ctx, c, cause) }))
	}
	return err
}

func pointOf(lon, lat *float64) *orb.Point {
	if lon == nil || lat == nil {
		return nil
	}
	return &orb.Point{*lon, *lat}
}
