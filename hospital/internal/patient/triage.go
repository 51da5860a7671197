package patient

import (
	"cmp"
	"context"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/naming"
)

// Triage is one result. Every one is kept.
type Triage struct {
	ID           string              `json:"id"`
	Method       string              `json:"method,omitempty"`
	Observations triage.Observations `json:"observations"`
	Suggested    triage.Colour       `json:"suggested,omitempty" doc:"Absent where the method was not finished"`
	Colour       triage.Colour       `json:"colour" enum:"WHITE,GREEN,YELLOW,RED,NSV"`
	Note         string              `json:"note,omitempty"`
	Station      string              `json:"station"`
	At           time.Time           `json:"at"`
	By           string              `json:"by"`
}

// Triages lists a patient's results, oldest first.
func Triages(ctx context.Context, db *database.DB, p Patient) ([]Triage, error) {
	return database.All[Triage](ctx, db, `SELECT id, method, observations, suggested, colour, note, station, at, by FROM hospital.triages WHERE patient = $1 ORDER BY at, id DESC`, p.ID)
}

// Submission is a triage as a station sends it, perhaps late and more than once.
type Submission struct {
	ID           string              `json:"id" minLength:"8" maxLength:"64" pattern:"^[A-Za-z0-9_-]+$" doc:"Chosen at random by the station"`
	Patient      string              `json:"patient,omitempty" maxLength:"64" doc:"For a repeated triage. If absent this is an arrival, whose record takes this triage's ID"`
	Number       string              `json:"number,omitempty" maxLength:"40" doc:"The kit's, for an arrival"`
	Station      string              `json:"station,omitempty" maxLength:"60"`
	Method       string              `json:"method,omitempty" maxLength:"40"`
	Observations triage.Observations `json:"observations,omitempty" maxProperties:"500"`
	Colour       triage.Colour       `json:"colour" enum:"WHITE,GREEN,YELLOW,RED,NSV" doc:"What the person confirmed, or gave instead"`
	Note         string              `json:"note,omitempty" maxLength:"2000"`
	At           *time.Time          `json:"at,omitempty"`
	Arrival      Arrival             `json:"arrival,omitzero"`
	Person       Person              `json:"person,omitzero"`
}

// Submit stores a triage, once. An arrival under a number that is in use is stored too, and both records are flagged.
func Submit(ctx context.Context, c *site.Change, e event.Event, s Submission) (Patient, error) {
	known, err := database.Column[string](ctx, c.DB, `SELECT patient FROM hospital.triages WHERE id = $1`, s.ID)
	if err != nil {
		return Patient{}, err
	}
	if len(known) > 0 {
		return Get(ctx, c.DB, e, known[0])
	}
	t, err := triageOf(c, e, s)
	if err != nil {
		return Patient{}, err
	}
	p, err := subjectOf(ctx, c, e, s, t.At)
	if err != nil {
		return p, err
	}
	// A result that arrives late leaves the patient where a later one put them.
	if !t.At.Before(p.TriagedAt) {
		follow(e, &p, t)
	}
	if err := Commit(ctx, c, e, &p, t); err != nil {
		return p, err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.triages VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10)`,
		t.ID, p.ID, t.Method, t.Observations, t.Suggested, t.Colour, t.Note, t.Station, t.At, t.By)
	if err != nil {
		return p, err
	}
	return Get(ctx, c.DB, e, p.ID)
}

func triageOf(c *site.Change, e event.Event, s Submission) (Triage, error) {
	t := Triage{ID: s.ID, Observations: triage.Observations{}, Colour: s.Colour, Note: s.Note, Station: cmp.Or(s.Station, c.By), At: c.Time(s.At), By: c.By}
	if len(s.Observations) == 0 {
		return t, nil
	}
	method, err := e.Plan.Method(cmp.Or(s.Method, e.Command.Method))
	if err != nil {
		return t, err
	}
	result, err := method.Evaluate(s.Observations)
	t.Method, t.Observations, t.Suggested = method.Key, s.Observations, result.Colour
	return t, err
}

func subjectOf(ctx context.Context, c *site.Change, e event.Event, s Submission, at time.Time) (Patient, error) {
	if s.Patient != "" {
		return Get(ctx, c.DB, e, s.Patient)
	}
	number, err := KitNumber(s.Number)
	return Patient{ID: s.ID, Number: number, Station: cmp.Or(s.Station, c.By), ArrivedAt: at, Arrival: s.Arrival, Person: s.Person}, err
}

// follow sends a patient to their colour's area, unless they have gone beyond the treatment areas.
func follow(e event.Event, p *Patient, t Triage) {
	here, _ := e.Plan.Area(p.Area)
	if p.Outcome == "" && t.Colour != p.Colour && (p.Area == "" || here.Kind == "triage" || here.Kind == "treatment" || here.Kind == "non_maf") {
		p.MoveTo(e.Plan.AreaFor(t.Colour), t.At)
	}
	p.Colour, p.TriagedAt = t.Colour, t.At
}

// KitNumber reads a typed or scanned number: 007 and 7 are one kit.
func KitNumber(typed string) (string, error) {
	if strings.TrimSpace(typed) == "" {
		return "", fault.Invalid("number_required", "Give the number of the patient's kit.", "Indica il numero del kit del paziente.")
	}
	number, err := naming.Code(typed)
	if strings.Trim(number, "0123456789") == "" {
		number = cmp.Or(strings.TrimLeft(number, "0"), "0")
	}
	return number, err
}
