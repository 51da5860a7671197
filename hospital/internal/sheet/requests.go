package sheet

import (
	"cmp"
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
)

// Request asks another service for something.
type Request struct {
	ID         int64      `json:"id"`
	Patient    string     `json:"patient"`
	Kind       string     `json:"kind" enum:"xray,ct,ultrasound,blood,consultation"`
	Text       string     `json:"text,omitempty"`
	At         time.Time  `json:"at"`
	By         string     `json:"by"`
	Answer     string     `json:"answer,omitempty"`
	AnsweredAt *time.Time `json:"answered_at,omitempty"`
	AnsweredBy string     `json:"answered_by,omitempty"`
}

// Pending is the work that waits, oldest first.
type Pending struct {
	Requests   []Request   `json:"requests"`
	Operations []Operation `json:"operations" doc:"Queued or under way"`
}

func pending(ctx context.Context, db *database.DB, e event.Event) (list Pending, err error) {
	list.Requests, err = database.All[Request](ctx, db, `SELECT r.* FROM hospital.requests r JOIN hospital.patients p ON p.id = r.patient
		WHERE p.event = $1 AND answered_at IS NULL AND outcome NOT IN ('death', 'dead_on_arrival') ORDER BY r.id`, e.ID)
	if err != nil {
		return list, err
	}
	list.Operations, err = database.All[Operation](ctx, db, selectOperations+`event = $1 AND state IN ('queued', 'started') ORDER BY id`, e.ID)
	return list, err
}

// NewRequest is a request to make.
type NewRequest struct {
	Kind string `json:"kind" enum:"xray,ct,ultrasound,blood,consultation"`
	Text string `json:"text,omitempty" maxLength:"1000"`
}

func ask(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, r NewRequest) (Saved, error) {
	if _, err := c.DB.Exec(ctx, `INSERT INTO hospital.requests VALUES (DEFAULT, $1, $2, $3, $4, $5)`, p.ID, r.Kind, r.Text, c.Now, c.By); err != nil {
		return Saved{}, err
	}
	return save(ctx, c, e, p, r)
}

// Answer closes a request.
type Answer struct {
	Request int64  `json:"request"`
	Text    string `json:"text" maxLength:"1000"`
}

func answer(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, a Answer) (Saved, error) {
	if err := requireText(a.Text); err != nil {
		return Saved{}, err
	}
	answered, err := c.DB.Exec(ctx, `UPDATE hospital.requests SET answer = $3, answered_at = $4, answered_by = $5
		WHERE id = $1 AND patient = $2 AND answered_at IS NULL`, a.Request, p.ID, a.Text, c.Now, c.By)
	if err != nil || answered == 0 {
		return Saved{}, cmp.Or(err, fault.Conflict("not_pending",
			"This patient has no such request waiting. To correct an answer, add a finding.", "Questa richiesta non è in attesa per questo paziente. Per correggere una risposta aggiungi un reperto."))
	}
	return save(ctx, c, e, p, a)
}
