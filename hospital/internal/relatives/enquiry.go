// Package relatives is the desk that records who is looking for whom, and tells only whether a person is here.
package relatives

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Sought is the person whom a relative is looking for.
type Sought struct {
	patient.Person
	Place string `json:"place,omitempty" maxLength:"300" doc:"Where they were thought to be"`
}

// Relative is who asks.
type Relative struct {
	Name    string `json:"name" minLength:"1" maxLength:"200"`
	Phone   string `json:"phone,omitempty" maxLength:"60"`
	Kinship string `json:"kinship" enum:"spouse,child,parent,sibling,other" doc:"What they are to the person sought"`
}

// Enquiry is one relative looking for one person.
type Enquiry struct {
	N        int        `json:"n"`
	Sought   Sought     `json:"sought"`
	Relative Relative   `json:"relative"`
	At       time.Time  `json:"at"`
	ToldAt   *time.Time `json:"told_at,omitempty" doc:"When the relative was told that the person is here"`
	Version  int        `json:"version"`
	// Confirmed and Rejected are patients' IDs, with merged records followed.
	Confirmed string   `json:"-"`
	Rejected  []string `json:"-"`
}

const selectEnquiries = `WITH m AS (SELECT enquiry, confirmed, coalesce(merged_into, id) AS id
		FROM hospital.matches m JOIN hospital.patients ON id = patient WHERE m.event = $1)
	SELECT n, sought, relative, at, told_at, version, coalesce((SELECT id FROM m WHERE enquiry = n AND confirmed), '') AS confirmed,
		ARRAY(SELECT id FROM m WHERE enquiry = n AND NOT confirmed) AS rejected
	FROM hospital.enquiries WHERE event = $1 `

// Details are what the desk writes down.
type Details struct {
	Sought   Sought   `json:"sought"`
	Relative Relative `json:"relative"`
	Version  int      `json:"version,omitempty" doc:"The version edited"`
}

func open(ctx context.Context, c *site.Change, e event.Event, d Details) (Enquiry, error) {
	q := Enquiry{At: c.Now, Version: d.Version}
	if err := c.DB.QueryRow(ctx, `SELECT coalesce(max(n), 0) + 1 FROM hospital.enquiries WHERE event = $1`, e.ID).Scan(&q.N); err != nil {
		return q, err
	}
	return edit(ctx, c, e, q, d)
}

func edit(ctx context.Context, c *site.Change, e event.Event, q Enquiry, d Details) (Enquiry, error) {
	if err := fault.CheckVersion("enquiry", d.Version, q.Version); err != nil {
		return q, err
	}
	if strings.TrimSpace(d.Sought.Name+d.Sought.Marks) == "" {
		return q, fault.Invalid("nobody_sought", "Give the name or the distinguishing marks of the person sought.", "Indica il nome o i segni particolari della persona cercata.")
	}
	if q.ToldAt != nil && d.Relative.Kinship != q.Relative.Kinship {
		return q, fault.Conflict("already_told", "This relative has been told. For another relative, open a new enquiry.", "Questo familiare è già stato informato. Per un altro familiare apri una nuova richiesta.")
	}
	q.Sought, q.Relative = d.Sought, d.Relative
	return commit(ctx, c, e, q, "saved", i18n.T("saved", "salvata"))
}

func commit(ctx context.Context, c *site.Change, e event.Event, q Enquiry, action string, what i18n.Text) (Enquiry, error) {
	q.Version++
	_, err := c.DB.Exec(ctx, `INSERT INTO hospital.enquiries VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (event, n) DO UPDATE SET sought = $3, relative = $4, told_at = $6, version = $7`, e.ID, q.N, q.Sought, q.Relative, q.At, q.ToldAt, q.Version)
	if err != nil {
		return q, err
	}
	private, err := json.Marshal(map[string]any{"enquiry": q, "confirmed": q.Confirmed, "rejected": q.Rejected})
	if err != nil {
		return q, err
	}
	return q, e.Record(ctx, c, journal.Change{Action: "enquiry." + action, Private: string(private), Text: i18n.T("Relative's enquiry %d: %s", "Richiesta di familiari %d: %s", q.N, what)})
}

// Decision is a person's word on a match. Rejecting a confirmed one withdraws it.
type Decision struct {
	Patient   string `json:"patient" maxLength:"64"`
	Confirmed bool   `json:"confirmed"`
}

func decide(ctx context.Context, c *site.Change, e event.Event, q Enquiry, d Decision) (Enquiry, error) {
	p, err := patient.Get(ctx, c.DB, e, d.Patient)
	if err != nil {
		return q, err
	}
	if d.Confirmed && q.Confirmed != "" && q.Confirmed != p.ID {
		return q, fault.Conflict("already_matched", "Another match is confirmed. Withdraw it first.", "È già confermato un altro abbinamento. Prima ritiralo.")
	}
	// A decision on a record since merged into this one gives way too.
	_, err = c.DB.Exec(ctx, `UPDATE hospital.matches SET confirmed = false WHERE event = $1 AND enquiry = $2 AND $3`, e.ID, q.N, q.Confirmed == p.ID)
	if err == nil {
		_, err = c.DB.Exec(ctx, `INSERT INTO hospital.matches VALUES ($1, $2, $3, $4, $5)
			ON CONFLICT (event, enquiry, patient) DO UPDATE SET confirmed = $4, at = $5`, e.ID, q.N, p.ID, d.Confirmed, c.Now)
	}
	if err != nil {
		return q, err
	}
	if d.Confirmed {
		q.Confirmed = p.ID
		return commit(ctx, c, e, q, "matched", i18n.T("match confirmed", "abbinamento confermato"))
	}
	if q.Rejected = append(q.Rejected, p.ID); q.Confirmed == p.ID {
		q.Confirmed, q.ToldAt = "", nil
		return commit(ctx, c, e, q, "withdrawn", i18n.T("match withdrawn", "abbinamento ritirato"))
	}
	return commit(ctx, c, e, q, "rejected", i18n.T("match rejected", "abbinamento scartato"))
}

// Disclosure is telling a relative that the person is here.
type Disclosure struct {
	Channel string `json:"channel" enum:"in_person,phone"`
}

func disclose(ctx context.Context, c *site.Change, e event.Event, q Enquiry, d Disclosure) (Enquiry, error) {
	// The rule comes before the match, so that a refusal reads the same whether the person is here or not.
	switch {
	case d.Channel != "in_person":
		return q, fault.Invalid("not_in_person", "Whether a person is here is told only in person, never by phone. Ask the relative to come to the desk.",
			"La presenza di una persona si comunica solo di persona, mai per telefono. Invita il familiare a venire allo sportello.")
	case !slices.Contains([]string{"spouse", "child", "parent"}, q.Relative.Kinship):
		return q, fault.Invalid("not_next_of_kin", "Whether a person is here is told only to a spouse, child or parent, in person.",
			"La presenza di una persona si comunica solo al coniuge, a un figlio o a un genitore, di persona.")
	case q.Confirmed == "":
		return q, fault.Conflict("not_matched", "Confirm a match first.", "Prima conferma un abbinamento.")
	case q.ToldAt != nil:
		return q, nil
	}
	q.ToldAt = &c.Now
	return commit(ctx, c, e, q, "disclosed", i18n.T("relative told in person", "familiare informato di persona"))
}

func enquiries(ctx context.Context, db *database.DB, e event.Event) ([]Enquiry, error) {
	return database.All[Enquiry](ctx, db, selectEnquiries+`ORDER BY n DESC`, e.ID)
}
