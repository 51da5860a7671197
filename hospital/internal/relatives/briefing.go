package relatives

import (
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Briefing is one meeting with the waiting relatives.
type Briefing struct {
	At time.Time `json:"at"`
	By string    `json:"by"`
}

// ListBriefings returns an event's briefings, oldest first.
func ListBriefings(ctx context.Context, db *database.DB, e event.Event) ([]Briefing, error) {
	return database.All[Briefing](ctx, db, `SELECT at, by FROM hospital.briefings WHERE event = $1 ORDER BY at`, e.ID)
}

// nextBriefing is the plan's interval after T0 or the last briefing. None is due outside the alarm.
func nextBriefing(e event.Event, held []Briefing) *time.Time {
	if e.State != event.Allarme {
		return nil
	}
	last := *e.T0
	if n := len(held); n > 0 && held[n-1].At.After(last) {
		last = held[n-1].At
	}
	due := last.Add(time.Duration(e.Plan.Targets.BriefingMin) * time.Minute)
	return &due
}

// Held records a briefing.
type Held struct {
	At *time.Time `json:"at,omitempty" doc:"Now if absent"`
}

func brief(ctx context.Context, c *site.Change, e event.Event, held Held) (Briefing, error) {
	b := Briefing{At: c.Time(held.At), By: c.By}
	if _, err := c.DB.Exec(ctx, `INSERT INTO hospital.briefings VALUES ($1, $2, $3)`, e.ID, b.At, b.By); err != nil {
		return b, err
	}
	return b, e.Record(ctx, c, journal.Change{Action: "relatives.briefed", Text: i18n.T("Relatives briefed at %s", "Incontro con i familiari del %s", i18n.DateTime(b.At))})
}
