package capacity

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

// Admitted is the outcome that a placement sets.
const Admitted = "ward"

// Admission is a patient who waits for a bed, or has one.
type Admission struct {
	Patient  string     `json:"patient"`
	Number   string     `json:"number"`
	Wanted   string     `json:"wanted,omitempty" doc:"The ward asked for"`
	AskedAt  time.Time  `json:"asked_at"`
	Ward     string     `json:"ward,omitempty" doc:"The ward that gave the bed"`
	PlacedAt *time.Time `json:"placed_at,omitempty"`
	CameFrom string     `json:"-"`
}

const (
	selectAdmissions = `SELECT patient, number, wanted, asked_at, coalesce(ward, '') AS ward, placed_at, came_from
		FROM hospital.admissions a JOIN hospital.patients p ON p.id = a.patient WHERE `
	freeBedsOfWard = `b.event = $1 AND b.ward = $2 AND NOT EXISTS (SELECT FROM hospital.admissions a WHERE (a.event, a.ward, a.bed) = (b.event, b.ward, b.bed))`
)

// AdmissionOf returns a patient's admission, or nil.
func AdmissionOf(ctx context.Context, db *database.DB, p patient.Patient) (*Admission, error) {
	found, err := database.All[Admission](ctx, db, selectAdmissions+`patient = $1`, p.ID)
	if len(found) == 0 {
		return nil, err
	}
	return &found[0], err
}

// Withdraw ends a patient's admission. Their bed is not free until the ward reports it so.
func Withdraw(ctx context.Context, c *site.Change, p patient.Patient) error {
	_, err := c.DB.Exec(ctx, `WITH gone AS (DELETE FROM hospital.admissions WHERE patient = $1 RETURNING event, ward, bed)
		DELETE FROM hospital.beds WHERE (event, ward, bed) IN (TABLE gone)`, p.ID)
	return err
}

// Mark is a clinician's decision to admit.
type Mark struct {
	Ward     string `json:"ward,omitempty" maxLength:"100" doc:"The ward asked for; any if absent"`
	Withdraw bool   `json:"withdraw,omitempty"`
}

func mark(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, m Mark) (board Capacity, err error) {
	if p.Outcome != "" {
		return board, fault.Conflict("has_outcome", "Patient %s already has an outcome.", "Il paziente %s ha già un esito.", p.Number)
	}
	if m.Ward != "" {
		if _, err := wardOf(ctx, c.DB, e, m.Ward); err != nil {
			return board, err
		}
	}
	if m.Withdraw {
		err = Withdraw(ctx, c, p)
	} else {
		_, err = c.DB.Exec(ctx, `INSERT INTO hospital.admissions VALUES ($1, $2, $3, $4) ON CONFLICT (patient) DO UPDATE SET wanted = $3`, p.ID, e.ID, m.Ward, c.Now)
	}
	if err != nil {
		return board, err
	}
	return commit(ctx, c, e, p, map[string]any{"admission": m})
}

// Placement gives a patient one of a ward's free beds.
type Placement struct {
	Ward string `json:"ward" maxLength:"100"`
}

func place(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, to Placement) (board Capacity, _ error) {
	a, err := AdmissionOf(ctx, c.DB, p)
	if err != nil || a == nil {
		return board, cmp.Or(err, fault.Conflict("not_marked", "Patient %s is not marked for admission.", "Per il paziente %s non è stato chiesto il ricovero.", p.Number))
	}
	if a.Ward != "" {
		return board, fault.Conflict("already_placed", "Patient %s already has a bed.", "Il paziente %s ha già un letto.", p.Number)
	}
	w, err := wardOf(ctx, c.DB, e, to.Ward)
	if err != nil || w.Free == 0 {
		return board, cmp.Or(err, fault.Conflict("no_free_bed", "%s has no bed reported free.", "%s non ha letti dichiarati liberi.", w.Name))
	}
	_, err = c.DB.Exec(ctx, `WITH counted AS (UPDATE hospital.ward_reports SET version = version + 1 WHERE event = $1 AND ward = $2)
		UPDATE hospital.admissions SET ward = $2, placed_at = $4, came_from = $5, bed = (SELECT min(bed) FROM hospital.beds b WHERE `+freeBedsOfWard+`)
		WHERE patient = $3`, e.ID, w.Key, p.ID, c.Now, p.Area)
	if err != nil {
		return board, err
	}
	p.Outcome, p.OutcomeAt, p.Destination = Admitted, &c.Now, w.Name
	// A bed can be kept for someone who is still in theatre.
	if p.Area != e.Plan.AreaOfKind("theatre") {
		p.MoveTo(e.Plan.AreaOfKind("ward"), c.Now)
	}
	return commit(ctx, c, e, p, map[string]any{"placed": w.Key})
}

func unplace(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, from Placement) (board Capacity, _ error) {
	a, err := AdmissionOf(ctx, c.DB, p)
	if err != nil || a == nil || a.Ward == "" || a.Ward != from.Ward {
		return board, cmp.Or(err, fault.Conflict("not_placed", "Patient %s has no bed in that ward.", "Il paziente %s non ha un letto in quel reparto.", p.Number))
	}
	_, err = c.DB.Exec(ctx, `WITH counted AS (UPDATE hospital.ward_reports SET version = version + 1 WHERE event = $1 AND ward = $2)
		UPDATE hospital.admissions SET ward = NULL, bed = NULL, placed_at = NULL WHERE patient = $3`, e.ID, a.Ward, p.ID)
	if err != nil {
		return board, err
	}
	p.Outcome, p.OutcomeAt, p.Destination = "", nil, ""
	if p.Area == e.Plan.AreaOfKind("ward") {
		p.MoveTo(a.CameFrom, c.Now)
	}
	return commit(ctx, c, e, p, map[string]any{"unplaced": a.Ward})
}

func commit(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, with any) (Capacity, error) {
	if err := patient.Commit(ctx, c, e, &p, with); err != nil {
		return Capacity{}, err
	}
	return boardOf(ctx, c.DB, e)
}
