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

// Merged is a merge in force. A record's merges are undone latest first.
type Merged struct {
	ID       int64           `json:"id"`
	At       time.Time       `json:"at"`
	Station  string          `json:"station" doc:"Of the absorbed record"`
	Absorbed string          `json:"-"`
	Before   patient.Patient `json:"-" db:"kept_before"`
	After    patient.Patient `json:"-" db:"kept_after"`
}

// lastMerge returns the latest merge into a record, or nil.
func lastMerge(ctx context.Context, db *database.DB, p patient.Patient) (*Merged, error) {
	found, err := database.All[Merged](ctx, db, `SELECT m.id, at, station, absorbed, kept_before, kept_after
		FROM hospital.merges m JOIN hospital.patients p ON p.id = absorbed WHERE kept = $1 ORDER BY m.id DESC LIMIT 1`, p.ID)
	if len(found) == 0 {
		return nil, err
	}
	return &found[0], err
}

// rememberMerge notes what the absorbed record holds. Call it before anything is moved.
func rememberMerge(ctx context.Context, c *site.Change, absorbed, before, after patient.Patient) error {
	_, err := c.DB.Exec(ctx, `INSERT INTO hospital.merges VALUES (DEFAULT, $1, $2, $3, $4, $5,
		ARRAY(SELECT id FROM hospital.triages WHERE patient = $1), ARRAY(SELECT id FROM hospital.notes WHERE patient = $1),
		ARRAY(SELECT id FROM hospital.requests WHERE patient = $1), ARRAY(SELECT id FROM hospital.operations WHERE patient = $1),
		ARRAY(SELECT id FROM hospital.patients WHERE merged_into = $1),
		(SELECT wanted FROM hospital.admissions WHERE patient = $1), (SELECT asked_at FROM hospital.admissions WHERE patient = $1))`,
		absorbed.ID, before.ID, c.Now, before, after)
	return err
}

// Unmerge says that a merge was a mistake.
type Unmerge struct {
	Merge int64 `json:"merge" doc:"The ID of the sheet's merge"`
}

// The kept record loses a wait for a bed only if it came from the absorbed one, and no bed has been given since.
const giveBack = `WITH m AS (DELETE FROM hospital.merges WHERE id = $1 RETURNING *),
		triages AS (UPDATE hospital.triages t SET patient = absorbed FROM m WHERE t.id = ANY(m.triages)),
		notes AS (UPDATE hospital.notes n SET patient = absorbed FROM m WHERE n.id = ANY(m.notes)),
		requests AS (UPDATE hospital.requests r SET patient = absorbed FROM m WHERE r.id = ANY(m.requests)),
		operations AS (UPDATE hospital.operations o SET patient = absorbed FROM m WHERE o.id = ANY(m.operations)),
		taken AS (DELETE FROM hospital.admissions a USING m WHERE a.patient = kept AND a.asked_at = m.asked_at AND a.ward IS NULL),
		waiting AS (INSERT INTO hospital.admissions SELECT absorbed, $2, wanted, asked_at FROM m WHERE asked_at IS NOT NULL)
	UPDATE hospital.patients p SET merged_into = nullif(absorbed, p.id) FROM m WHERE p.id = absorbed OR p.id = ANY(m.records)`

// unmerge gives the absorbed record back all that it had. What was recorded since the merge stays with the kept one.
func unmerge(ctx context.Context, c *site.Change, e event.Event, kept patient.Patient, u Unmerge) (Saved, error) {
	m, err := lastMerge(ctx, c.DB, kept)
	if err != nil || m == nil || m.ID != u.Merge {
		return Saved{}, cmp.Or(err, fault.Conflict("not_last_merge", "Only a sheet's latest merge can be undone. Look at the sheet again.",
			"Si può annullare solo l'ultima unione di una scheda. Ricontrolla la scheda."))
	}
	if err := checkNoMatchSince(ctx, c, kept, m.At); err != nil {
		return Saved{}, err
	}
	if _, err := c.DB.Exec(ctx, giveBack, m.ID, e.ID); err != nil {
		return Saved{}, err
	}
	absorbed, err := patient.Get(ctx, c.DB, e, m.Absorbed)
	if err != nil {
		return Saved{}, err
	}
	if err := checkMorgue(ctx, e, kept.Area, absorbed.Area); err != nil {
		return Saved{}, err
	}
	if _, err := saveWithNote(ctx, c, e, absorbed, Note{Kind: "unmerge", Value: kept.Station}); err != nil {
		return Saved{}, err
	}
	if kept, err = patient.Get(ctx, c.DB, e, kept.ID); err != nil { // For the colour of the triages that are left.
		return Saved{}, err
	}
	m.release(&kept)
	return saveWithNote(ctx, c, e, kept, Note{Kind: "unmerge", Value: m.Station})
}

// checkNoMatchSince keeps a family from being left with the wrong person: the match may rest on the absorbed record's name.
func checkNoMatchSince(ctx context.Context, c *site.Change, kept patient.Patient, since time.Time) error {
	enquiries, err := database.Column[int](ctx, c.DB, `SELECT enquiry FROM hospital.matches WHERE patient = $1 AND confirmed AND at >= $2 ORDER BY enquiry`, kept.ID, since)
	if len(enquiries) > 0 {
		return fault.Conflict("matched_since", "Relatives' enquiry %d was matched to this patient after the merge. Withdraw that match first.",
			"La richiesta di familiari %d è stata abbinata a questo paziente dopo l'unione. Prima ritira quell'abbinamento.", enquiries[0])
	}
	return err
}

// release takes out of the kept record what the merge put in, unless somebody has changed it since.
func (m Merged) release(kept *patient.Patient) {
	who, before, after := &kept.Person, m.Before.Person, m.After.Person
	revert(&who.Name, before.Name, after.Name)
	revert(&who.Sex, before.Sex, after.Sex)
	revert(&who.Marks, before.Marks, after.Marks)
	if who.Age != nil && after.Age != nil && *who.Age == *after.Age {
		who.Age = before.Age
	}
	kept.Arrival, kept.ArrivedAt = m.Before.Arrival, m.Before.ArrivedAt
	triagedSince := kept.TriagedAt.After(m.Before.TriagedAt)
	if kept.Outcome == "" && !triagedSince && kept.AreaSince.Equal(m.After.AreaSince) {
		kept.Area, kept.AreaSince = m.Before.Area, m.Before.AreaSince
	}
}

func revert(field *string, before, after string) {
	if *field == after {
		*field = before
	}
}
