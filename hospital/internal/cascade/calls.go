package cascade

import (
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

const (
	noAnswer  = "no_answer"
	withdrawn = "withdrawn"
)

// Call is the result of ringing a contact.
type Call struct {
	Round   int    `json:"round"`
	Contact string `json:"contact" maxLength:"40"`
	Result  string `json:"result" enum:"confirmed,no_answer,withdrawn" doc:"withdrawn takes back a confirmation given by mistake"`
}

// Record stores a call.
func Record(ctx context.Context, c *site.Change, e event.Event, call Call) (Status, error) {
	s, err := Load(ctx, c.DB, e, c.Now)
	if err != nil {
		return s, err
	}
	if s.line(call.Round, call.Contact) == nil {
		return s, fault.Invalid("not_in_round", "Round %d of the cascade has no contact %q.", "Il giro %d della cascata non ha il contatto %q.", call.Round, call.Contact)
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.cascade_calls SELECT $1, coalesce(max(n), 0) + 1, $2, $3, $4, $5, $6 FROM hospital.cascade_calls WHERE event = $1`,
		e.ID, call.Round, call.Contact, call.Result, c.Now, c.By)
	if err != nil {
		return s, err
	}
	result := i18n.T("confirmed", "confermato")
	switch call.Result {
	case noAnswer:
		result = i18n.T("no answer", "nessuna risposta")
	case withdrawn:
		result = i18n.T("confirmation withdrawn", "conferma ritirata")
	}
	err = e.Record(ctx, c, journal.Change{
		Action: "cascade.call", Detail: map[string]any{"call": call}, Text: i18n.T("Cascade, round %d, %s: %s", "Cascata, giro %d, %s: %s", call.Round, call.Contact, result),
	})
	if err != nil {
		return s, err
	}
	return Load(ctx, c.DB, e, c.Now)
}

// Routes declares the routes of the cascade and the crisis unit.
func Routes(api *httpapi.API, db *database.DB) {
	event.Show(api, db, "/cascade", "Show the call cascade and the crisis unit", site.Staff(), func(ctx context.Context, _ site.Site, e event.Event) (Status, error) {
		return Load(ctx, db, e, time.Now())
	})
	event.Handle(api, db, "POST", "/cascade/calls", "Record a call of the cascade", site.Staff(), Record)
	event.Handle(api, db, "PUT", "/crisis-unit", "Record or correct the crisis unit's first meeting", site.Staff(), Meet)
}
