package sheet

import (
	"cmp"
	"context"
	"time"

	"battuta/hospital/internal/capacity"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
)

// Operation is one turn in theatre.
type Operation struct {
	ID        int64      `json:"id"`
	Patient   string     `json:"patient"`
	Text      string     `json:"text,omitempty"`
	State     string     `json:"state" enum:"queued,started,ended,cancelled"`
	Theatre   string     `json:"theatre,omitempty"`
	QueuedAt  time.Time  `json:"queued_at"`
	StartedAt *time.Time `json:"started_at,omitempty"`
	EndedAt   *time.Time `json:"ended_at,omitempty"`
}

const selectOperations = `SELECT id, patient, text, state, theatre, queued_at, started_at, ended_at FROM hospital.operations WHERE `

// TheatreStep takes a patient's operation to its next state.
type TheatreStep struct {
	State   string `json:"state" enum:"queued,started,ended,cancelled"`
	Text    string `json:"text,omitempty" maxLength:"1000" doc:"What for, when queueing"`
	Theatre string `json:"theatre,omitempty" maxLength:"100" doc:"Where, when starting"`
}

// openOperation returns the operation that is queued or under way, or a zero one.
func openOperation(ctx context.Context, db *database.DB, p patient.Patient) (Operation, error) {
	o, err := database.One[Operation](ctx, db, selectOperations+`patient = $1 AND state IN ('queued', 'started')`, p.ID)
	if database.IsNoRows(err) {
		return Operation{}, nil
	}
	return o, err
}

func operate(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, step TheatreStep) (Saved, error) {
	o, err := openOperation(ctx, c.DB, p)
	if err != nil {
		return Saved{}, err
	}
	switch {
	case hasLeft(p):
		err = errHasOutcome(p)
	case step.State == "queued" && o.State == "":
		_, err = c.DB.Exec(ctx, `INSERT INTO hospital.operations (event, patient, text, queued_at) VALUES ($1, $2, $3, $4)`, e.ID, p.ID, step.Text, c.Now)
	case step.State == "started" && o.State == "queued":
		err = start(ctx, c, e, &p, o, step.Theatre)
	case step.State == "ended" && o.State == "started", step.State == "cancelled" && o.State != "":
		err = finish(ctx, c, e, o, step.State)
	default:
		err = fault.Conflict("forbidden_transition", "An operation is queued once, then started, then ended. Look at the sheet again.",
			"Un intervento si mette in coda una volta, poi inizia, poi finisce. Ricontrolla la scheda.")
	}
	if err != nil {
		return Saved{}, err
	}
	return save(ctx, c, e, p, step)
}

func start(ctx context.Context, c *site.Change, e event.Event, p *patient.Patient, o Operation, theatre string) error {
	t, err := capacity.TheatreOf(ctx, c.DB, e, theatre)
	if err != nil || t.InUse {
		return cmp.Or(err, fault.Conflict("theatre_in_use", "%s has an operation under way.", "In %s c'è un intervento in corso.", t.Name))
	}
	if err := relocate(ctx, c, e, p, e.Plan.AreaOfKind("theatre")); err != nil {
		return err
	}
	if _, err := c.DB.Exec(ctx, `UPDATE hospital.operations SET state = 'started', theatre = $2, started_at = $3 WHERE id = $1`, o.ID, t.Key, c.Now); err != nil {
		return err
	}
	return capacity.ForgetTheatre(ctx, c, e, t.Key)
}

func finish(ctx context.Context, c *site.Change, e event.Event, o Operation, state string) error {
	if _, err := c.DB.Exec(ctx, `UPDATE hospital.operations SET state = $2, ended_at = $3 WHERE id = $1`, o.ID, state, c.Now); err != nil {
		return err
	}
	return capacity.ForgetTheatre(ctx, c, e, o.Theatre)
}

// leaveTheatre ends a patient's operation, or takes them off the queue.
func leaveTheatre(ctx context.Context, c *site.Change, e event.Event, p patient.Patient) error {
	o, err := openOperation(ctx, c.DB, p)
	if err != nil || o.State == "" {
		return err
	}
	if o.State == "started" {
		return finish(ctx, c, e, o, "ended")
	}
	return finish(ctx, c, e, o, "cancelled")
}
