// Package event is one activation of a hospital's plan, from the alarm to the all-clear.
package event

import (
	"context"
	"strconv"
	"time"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// The states that rules depend on. ATTENZIONE and PRE_ALLARME may come before; with no event open, the hospital is at BASE.
const (
	Allarme = "ALLARME"
	Cessato = "CESSATO"
)

// Event is one activation.
type Event struct {
	ID          int64      `json:"id"`
	PlanVersion int        `json:"plan_version"`
	Drill       bool       `json:"drill"`
	State       string     `json:"state" enum:"ATTENZIONE,PRE_ALLARME,ALLARME,CESSATO"`
	Level       int        `json:"level"`
	Form        Form       `json:"form"`
	Command     Command    `json:"command"`
	OpenedAt    time.Time  `json:"opened_at"`
	T0          *time.Time `json:"t0,omitempty" doc:"When it became ALLARME"`
	EndedAt     *time.Time `json:"ended_at,omitempty"`
	Version     int        `json:"version"`
	// Plan is the version that the event began with.
	Plan plan.Plan `json:"-"`
}

// Form is the alarm form. Any of it may be unknown.
type Form struct {
	ReceivedAt       *time.Time `json:"received_at,omitempty"`
	Caller           string     `json:"caller,omitempty" maxLength:"200"`
	Body             string     `json:"body,omitempty" maxLength:"200" doc:"An alarm from anyone but 118 is confirmed with 118"`
	ConfirmedWith118 bool       `json:"confirmed_with_118,omitempty"`
	Kind             string     `json:"kind,omitempty" maxLength:"300"`
	Place            string     `json:"place,omitempty" maxLength:"300"`
	Injured          *int       `json:"injured,omitempty" minimum:"0" maximum:"100000" doc:"Estimated at the scene; expected is how many are coming"`
	plan.Numbers
	Trauma           *bool  `json:"trauma,omitempty"`
	MinutesToArrival *int   `json:"minutes_to_arrival,omitempty" minimum:"0" maximum:"10000"`
	NBCR             string `json:"nbcr,omitempty" enum:"no,nuclear,biological,chemical,radiological"`
}

// Command is who is in charge.
type Command struct {
	Manager string `json:"manager,omitempty" maxLength:"200" doc:"The Hospital Disaster Manager"`
	Nursing string `json:"nursing,omitempty" maxLength:"200"`
	// TakenOver is false while the emergency department holds command provisionally.
	TakenOver bool   `json:"taken_over,omitempty"`
	Method    string `json:"method,omitempty" maxLength:"40" doc:"The triage method at the door; the plan's first if absent"`
}

const selectEvents = `SELECT e.id, plan_version, drill, state, level, form, command, opened_at, t0, ended_at, e.version, p.document AS plan
	FROM hospital.events e JOIN hospital.plans p ON (p.site, p.version) = (e.site, e.plan_version) WHERE e.site = $1 `

// get loads one of a site's events.
func get(ctx context.Context, db *database.DB, siteCode string, id int64) (Event, error) {
	e, err := database.One[Event](ctx, db, selectEvents+`AND e.id = $2`, siteCode, id)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_event", "This hospital has no such event.", "Questo ospedale non ha questo evento.")
	}
	return e, err
}

// Current returns the site's open event, or nil.
func Current(ctx context.Context, db *database.DB, siteCode string) (*Event, error) {
	open, err := database.All[Event](ctx, db, selectEvents+`AND ended_at IS NULL`, siteCode)
	if len(open) == 0 {
		return nil, err
	}
	return &open[0], err
}

// Subject names the event in the journal.
func (e Event) Subject() string { return "event/" + strconv.FormatInt(e.ID, 10) }

// Record writes a journal entry about the event, marked if it is a drill.
func (e Event) Record(ctx context.Context, c *site.Change, entry journal.Change) error {
	if entry.Subject = e.Subject(); e.Drill {
		entry.Text = i18n.T("DRILL: %s", "ESERCITAZIONE: %s", entry.Text)
	}
	return c.Record(ctx, entry)
}
