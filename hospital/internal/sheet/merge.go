package sheet

import (
	"cmp"
	"context"

	"battuta/hospital/internal/capacity"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/fault"
)

// Merge says that two records are one person.
type Merge struct {
	Into string `json:"into" maxLength:"64" doc:"The ID of the record to keep"`
}

func merge(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, m Merge) (Saved, error) {
	kept, err := patient.Get(ctx, c.DB, e, m.Into)
	if err != nil {
		return Saved{}, err
	}
	if err := checkMerge(ctx, c, e, p, kept); err != nil {
		return Saved{}, err
	}
	before := kept
	absorb(e, &kept, p)
	if err := rememberMerge(ctx, c, p, before, kept); err != nil {
		return Saved{}, err
	}
	_, err = c.DB.Exec(ctx, `WITH triages AS (UPDATE hospital.triages SET patient = $2 WHERE patient = $1),
			notes AS (UPDATE hospital.notes SET patient = $2 WHERE patient = $1),
			requests AS (UPDATE hospital.requests SET patient = $2 WHERE patient = $1),
			operations AS (UPDATE hospital.operations SET patient = $2 WHERE patient = $1),
			admission AS (UPDATE hospital.admissions SET patient = $2 WHERE patient = $1 AND $3 AND NOT EXISTS (SELECT FROM hospital.admissions WHERE patient = $2))
		UPDATE hospital.patients SET merged_into = $2 WHERE $1 IN (id, merged_into)`, p.ID, kept.ID, kept.Outcome == "")
	if err != nil {
		return Saved{}, err
	}
	if err := capacity.Withdraw(ctx, c, p); err != nil {
		return Saved{}, err
	}
	// Where the two disagree the kept record wins, so the note holds what the other said.
	return saveWithNote(ctx, c, e, kept, Note{Kind: "merge", Value: p.Station, Text: joined(p.Person.Name, p.Person.Marks, p.Arrival.By, p.Arrival.Number118, p.Arrival.Before)})
}

// checkMerge refuses a merge that would drop an outcome, a bed or an operation.
func checkMerge(ctx context.Context, c *site.Change, e event.Event, p, kept patient.Patient) error {
	if p.ID == kept.ID || p.Number != kept.Number {
		return fault.Conflict("no_clash", "Only two records with the same number can be merged.", "Si possono unire solo due schede con lo stesso numero.")
	}
	if err := checkMorgue(ctx, e, p.Area, kept.Area); err != nil {
		return err
	}
	o, err := openOperation(ctx, c.DB, p)
	if err == nil && (o.State != "" || p.Outcome == capacity.Admitted || (p.Outcome != "" && p.Outcome != kept.Outcome)) {
		return fault.Conflict("merge_would_lose", "The record to drop has an outcome or an open operation. Keep that one, or correct it first.",
			"La scheda da assorbire ha un esito o un intervento aperto. Tieni quella, oppure prima correggila.")
	}
	return err
}

// absorb fills the kept record's blanks, and lets the later triage say which treatment area the patient is in.
func absorb(e event.Event, kept *patient.Patient, p patient.Patient) {
	who, came := &kept.Person, &kept.Arrival
	who.Name, who.Age, who.Sex, who.Marks = cmp.Or(who.Name, p.Person.Name), cmp.Or(who.Age, p.Person.Age), cmp.Or(who.Sex, p.Person.Sex), cmp.Or(who.Marks, p.Person.Marks)
	came.By, came.Number118, came.Before = cmp.Or(came.By, p.Arrival.By), cmp.Or(came.Number118, p.Arrival.Number118), cmp.Or(came.Before, p.Arrival.Before)
	came.FieldColour, came.Mission = cmp.Or(came.FieldColour, p.Arrival.FieldColour), cmp.Or(came.Mission, p.Arrival.Mission)
	if p.ArrivedAt.Before(kept.ArrivedAt) {
		kept.ArrivedAt = p.ArrivedAt
	}
	if p.TriagedAt.After(kept.TriagedAt) {
		if kept.Outcome == "" && kept.Area == e.Plan.AreaFor(kept.Colour) {
			kept.MoveTo(p.Area, p.AreaSince)
		}
		kept.Colour, kept.TriagedAt = p.Colour, p.TriagedAt
	}
}
