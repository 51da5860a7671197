package sortie

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Correction changes an assignment. What it leaves out stays as it is.
type Correction struct {
	Version     int        `json:"version"`
	LeftAt      *time.Time `json:"left_at,omitempty"`
	BackAt      *time.Time `json:"back_at,omitempty"`
	SweepWidthM *float64   `json:"sweep_width_m,omitempty"`
}

// Correct changes an assignment's times or sweep width, on the record.
func Correct(ctx context.Context, c *search.Change, old Assignment, fix Correction) (Assignment, error) {
	if err := fault.CheckVersion(old.Mission+"_"+old.Team, fix.Version, old.Version); err != nil {
		return old, err
	}
	a := old
	if fix.LeftAt != nil {
		a.LeftAt = *fix.LeftAt
	}
	if fix.BackAt != nil {
		a.BackAt = fix.BackAt
	}
	if fix.SweepWidthM != nil {
		a.SweepWidthM = *fix.SweepWidthM
	}
	if err := update(ctx, c, &a); err != nil {
		return old, err
	}
	narrowed := a.LeftAt.After(old.LeftAt) || a.SweepWidthM < old.SweepWidthM || (old.BackAt != nil && a.BackAt.Before(*old.BackAt))
	c.MarkSortie(a.Sortie, narrowed)
	return a, c.Record(ctx, journal.Change{
		Action: "sortie.corrected", Subject: a.Mission, Detail: map[string]any{"team": a.Team},
		Text: i18n.T("Sortie of %s on %s corrected from %s to %s", "Uscita di %s su %s corretta da %s a %s", a.Team, a.Mission, old.terms(), a.terms()),
	})
}

func (a Assignment) terms() i18n.Text {
	back := "…"
	if a.BackAt != nil {
		back = i18n.DateTime(*a.BackAt)
	}
	return i18n.T("%s – %s, width %g m", "%s – %s, larghezza %g m", i18n.DateTime(a.LeftAt), back, a.SweepWidthM)
}

func update(ctx context.Context, c *search.Change, a *Assignment) error {
	for _, at := range []*time.Time{&a.LeftAt, a.BackAt} {
		if _, err := c.Time(at); err != nil {
			return err
		}
	}
	if a.BackAt != nil && a.BackAt.Before(a.LeftAt) {
		return fault.Invalid("back_before_leaving", "%s cannot be back before it left for %s, at %s.",
			"%s non può rientrare prima della partenza per %s, il %s.", a.Team, a.Mission, i18n.DateTime(a.LeftAt))
	}
	if err := CheckWidth(a.SweepWidthM); err != nil {
		return err
	}
	a.Version++
	c.MarkSortie(a.Sortie, false)
	_, err := c.DB.Exec(ctx, `UPDATE planner.assignments SET left_at = $3, back_at = $4, sweep_width_m = $5, version = $6
		WHERE search_id = $1 AND n = $2`, c.Search.ID, a.N, a.LeftAt, a.BackAt, a.SweepWidthM, a.Version)
	return err
}

// Return is a team's coming back to the post.
type Return struct {
	At *time.Time `json:"at,omitempty" doc:"Now if absent. Later fixes do not count"`
}

// ComeBack records a team's return from all its missions, which stay IN_BATTUTA until their outcome.
func ComeBack(ctx context.Context, c *search.Change, t team.Team, r Return) (team.Team, error) {
	at, err := c.Time(r.At)
	if err != nil {
		return t, err
	}
	open, err := database.All[Assignment](ctx, c.DB, selectAssignments+`AND a.team = $2 AND a.back_at IS NULL`, c.Search.ID, t.N)
	if err != nil {
		return t, err
	}
	if len(open) == 0 {
		return t, fault.Conflict("team_not_out", "%s is not in the field.", "%s non è sul campo.", t.Code)
	}
	for _, a := range open {
		if a.BackAt = &at; r.At == nil && at.Before(a.LeftAt) {
			a.BackAt = &a.LeftAt
		}
		if err := update(ctx, c, &a); err != nil {
			return t, err
		}
	}
	t.OutSince, t.Missions = nil, []string{}
	return t, c.Record(ctx, journal.Change{Action: "team.back", Subject: t.Code, Text: i18n.T("%s back, %s", "%s rientrata, %s", t.Code, i18n.DateTime(at))})
}
