package sheet

import (
	"cmp"
	"context"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
)

// Identity replaces who a patient is thought to be.
type Identity struct {
	Version int            `json:"version" doc:"The patient's"`
	Person  patient.Person `json:"person"`
	Source  string         `json:"source,omitempty" maxLength:"500" doc:"How it is known"`
}

func identify(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, id Identity) (Saved, error) {
	if err := fault.CheckVersion(p.Number, id.Version, p.Version); err != nil {
		return Saved{}, err
	}
	note := Note{Kind: "identity", Value: p.Person.Name, Text: joined(id.Person.Name, id.Source)}
	p.Person = id.Person
	return saveWithNote(ctx, c, e, p, note)
}

// Number is the kit that a patient now wears.
type Number struct {
	Number string `json:"number" maxLength:"40"`
}

func renumber(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, n Number) (Saved, error) {
	number, err := patient.KitNumber(n.Number)
	if err != nil {
		return Saved{}, err
	}
	holders, err := database.Column[string](ctx, c.DB, `SELECT id FROM hospital.patients WHERE event = $1 AND number = $2 AND merged_into IS NULL`, e.ID, number)
	if err != nil || len(holders) > 0 {
		return Saved{}, cmp.Or(err, fault.Conflict("number_in_use", "Number %s is in use.", "Il numero %s è già in uso.", number))
	}
	note := Note{Kind: "number", Value: p.Number, Text: number}
	p.Number = number
	return saveWithNote(ctx, c, e, p, note)
}
