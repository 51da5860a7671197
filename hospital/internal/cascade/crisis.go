package cascade

import (
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Meeting is the crisis unit's first.
type Meeting struct {
	At      *time.Time `json:"at,omitempty" doc:"When it met; the present if left out of a request"`
	Present string     `json:"present,omitempty" maxLength:"2000"`
}

// CrisisUnit is the meeting beside its deadline.
type CrisisUnit struct {
	Meeting
	By    string     `json:"by,omitempty" doc:"Who recorded it"`
	DueAt *time.Time `json:"due_at,omitempty" doc:"Absent while the level does not call for it"`
	Late  bool       `json:"late"`
}

func crisisUnit(ctx context.Context, db *database.DB, e event.Event, stages event.Stages, now time.Time) (CrisisUnit, error) {
	u := CrisisUnit{DueAt: stages.Deadline(e.Plan.Targets.CrisisUnitLevel, e.Plan.Targets.CrisisUnitMin)}
	err := db.QueryRow(ctx, `SELECT at, present, by FROM hospital.crisis_meetings WHERE event = $1`, e.ID).Scan(&u.At, &u.Present, &u.By)
	if err != nil && !database.IsNoRows(err) {
		return u, err
	}
	u.Late = e.Late(u.DueAt, u.At, now)
	return u, nil
}

// Meet records the meeting, or corrects it.
func Meet(ctx context.Context, c *site.Change, e event.Event, m Meeting) (Status, error) {
	at := c.Time(m.At)
	// A typed time has no seconds.
	if at.Before(e.OpenedAt.Truncate(time.Minute)) {
		return Status{}, fault.Invalid("before_event", "The event began at %s: the meeting cannot be earlier.",
			"L'evento è iniziato il %s: la riunione non può essere precedente.", i18n.DateTime(e.OpenedAt))
	}
	if at.Before(e.OpenedAt) {
		at = e.OpenedAt
	}
	_, err := c.DB.Exec(ctx, `INSERT INTO hospital.crisis_meetings VALUES ($1, $2, $3, $4) ON CONFLICT (event) DO UPDATE SET at = $2, present = $3, by = $4`,
		e.ID, at, m.Present, c.By)
	if err == nil {
		err = e.Record(ctx, c, journal.Change{Action: "cascade.crisis_unit", Private: m.Present, Text: i18n.T("Crisis unit met: %s", "Unità di crisi riunita: %s", i18n.DateTime(at))})
	}
	if err != nil {
		return Status{}, err
	}
	return Load(ctx, c.DB, e, c.Now)
}
