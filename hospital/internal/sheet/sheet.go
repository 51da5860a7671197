// Package sheet is a patient's record after triage: notes, requests, theatre, identity and outcome.
package sheet

import (
	"context"
	"strings"
	"time"

	"battuta/hospital/internal/capacity"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/portrait"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Sheet is all that is recorded of a patient.
type Sheet struct {
	Patient    patient.Patient     `json:"patient"`
	Triages    []patient.Triage    `json:"triages"`
	Notes      []Note              `json:"notes"`
	Requests   []Request           `json:"requests"`
	Operations []Operation         `json:"operations"`
	Admission  *capacity.Admission `json:"admission,omitempty"`
	Merge      *Merged             `json:"merge,omitempty" doc:"The latest merge into this record, which can be undone"`
	PhotoAt    *time.Time          `json:"photo_at,omitempty" doc:"When the latest photo was added"`
}

// Note is a line of the sheet, never changed.
type Note struct {
	ID    int64     `json:"id"`
	Kind  string    `json:"kind" enum:"finding,treatment,belongings,area,outcome,identity,number,merge,unmerge"`
	Value string    `json:"value,omitempty" doc:"The new area or outcome, the former name or number, or the other record's station"`
	Text  string    `json:"text,omitempty"`
	At    time.Time `json:"at"`
	By    string    `json:"by"`
}

// Reading is one look at a patient's data.
type Reading struct {
	What string    `json:"what"`
	By   string    `json:"by"`
	At   time.Time `json:"at"`
}

// Saved answers a change. It holds nothing clinical, so that every reading goes through the log.
type Saved struct {
	Version int `json:"version" doc:"The patient's"`
}

// Routes declares the routes of the sheet.
func Routes(api *httpapi.API, db *database.DB) {
	show(api, db, "", "sheet", "Show a patient's sheet; the reading is logged", site.Clinicians(), load)
	show(api, db, "/readings", "readings", "List the latest 500 readings of a patient's record", identity.Only(identity.Doctor), readings)
	httpapi.JSON(api, "GET "+event.Base+"/pending", "List unanswered requests and the theatre queue; the reading is logged", site.Clinicians(), func(ctx context.Context, in *event.Path) (Pending, error) {
		list, err := event.Read(ctx, db, *in, func(ctx context.Context, _ site.Site, e event.Event) (Pending, error) { return pending(ctx, db, e) })
		if err != nil {
			return list, err
		}
		return list, patient.LogReading(ctx, db, in.Event, "", "pending")
	})
	patient.Handle(api, db, "POST", "/notes", "Add a finding, a treatment or belongings", site.Clinicians(), addNote)
	patient.Handle(api, db, "POST", "/requests", "Request an examination, blood or a consultation", site.Clinicians(), ask)
	patient.Handle(api, db, "POST", "/answers", "Answer a request", site.Clinicians(), answer)
	patient.Handle(api, db, "POST", "/theatre", "Queue for theatre, or start, end or cancel the operation", site.Clinicians(), operate)
	patient.Handle(api, db, "PUT", "/area", "Move a patient; only a doctor, to or from the morgue", site.Clinicians(), move)
	patient.Handle(api, db, "PUT", "/person", "Identify a patient", site.Clinicians(), identify)
	patient.Handle(api, db, "PUT", "/outcome", "Record or correct the outcome; only a doctor, a death", site.Clinicians(), conclude)
	patient.Handle(api, db, "PUT", "/number", "Give a record another number", site.Clinicians(), renumber)
	patient.Handle(api, db, "POST", "/merge", "Merge a record into another with the same number", site.Clinicians(), merge)
	patient.Handle(api, db, "POST", "/merge/undo", "Undo the latest merge into a record", site.Clinicians(), unmerge)
}

// show declares a route that reads something of a patient, and logs the reading.
func show[O any](api *httpapi.API, db *database.DB, path, what, summary string, rule identity.Rule, fn func(context.Context, *database.DB, patient.Patient) (O, error)) {
	httpapi.JSON(api, "GET "+patient.Base+path, summary, rule, func(ctx context.Context, in *patient.Path) (O, error) {
		var p patient.Patient
		out, err := event.Read(ctx, db, in.Path, func(ctx context.Context, _ site.Site, e event.Event) (out O, err error) {
			if p, err = patient.Get(ctx, db, e, in.Patient); err != nil {
				return out, err
			}
			return fn(ctx, db, p)
		})
		if err != nil {
			return out, err
		}
		return out, patient.LogReading(ctx, db, in.Event, p.ID, what)
	})
}

func load(ctx context.Context, db *database.DB, p patient.Patient) (s Sheet, err error) {
	s.Patient = p
	if s.Triages, err = patient.Triages(ctx, db, p); err != nil {
		return s, err
	}
	if s.Notes, err = database.All[Note](ctx, db, `SELECT id, kind, value, text, at, by FROM hospital.notes WHERE patient = $1 ORDER BY at, id`, p.ID); err != nil {
		return s, err
	}
	if s.Requests, err = database.All[Request](ctx, db, `SELECT * FROM hospital.requests WHERE patient = $1 ORDER BY id`, p.ID); err != nil {
		return s, err
	}
	if s.Operations, err = database.All[Operation](ctx, db, selectOperations+`patient = $1 ORDER BY id`, p.ID); err != nil {
		return s, err
	}
	if s.Merge, err = lastMerge(ctx, db, p); err != nil {
		return s, err
	}
	if s.PhotoAt, err = portrait.LatestAt(ctx, db, p); err != nil {
		return s, err
	}
	s.Admission, err = capacity.AdmissionOf(ctx, db, p)
	return s, err
}

// readings gives the lists that showed the patient one line for each reader, since a wall screen reads at every change.
func readings(ctx context.Context, db *database.DB, p patient.Patient) ([]Reading, error) {
	return database.All[Reading](ctx, db, `SELECT what, by, at FROM hospital.readings WHERE patient IN (SELECT id FROM hospital.patients WHERE $1 IN (id, merged_into))
		UNION ALL SELECT what, by, max(at) FROM hospital.readings
			WHERE patient IS NULL AND at >= $2 AND event = (SELECT event FROM hospital.patients WHERE id = $1) GROUP BY what, by
		ORDER BY at DESC LIMIT 500`, p.ID, p.ArrivedAt)
}

// NewNote is a line to add.
type NewNote struct {
	Kind string     `json:"kind" enum:"finding,treatment,belongings"`
	Text string     `json:"text" maxLength:"4000"`
	At   *time.Time `json:"at,omitempty"`
}

func addNote(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, n NewNote) (Saved, error) {
	if err := requireText(n.Text); err != nil {
		return Saved{}, err
	}
	return saveWithNote(ctx, c, e, p, Note{Kind: n.Kind, Text: n.Text, At: c.Time(n.At)})
}

func requireText(text string) error {
	if strings.TrimSpace(text) == "" {
		return fault.Invalid("text_required", "The text is empty.", "Il testo è vuoto.")
	}
	return nil
}

func saveWithNote(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, n Note) (Saved, error) {
	if n.By = c.By; n.At.IsZero() {
		n.At = c.Now
	}
	err := c.DB.QueryRow(ctx, `INSERT INTO hospital.notes VALUES (DEFAULT, $1, $2, $3, $4, $5, $6) RETURNING id`, p.ID, n.Kind, n.Value, n.Text, n.At, n.By).Scan(&n.ID)
	if err != nil {
		return Saved{}, err
	}
	return save(ctx, c, e, p, n)
}

func save(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, with any) (Saved, error) {
	err := patient.Commit(ctx, c, e, &p, with)
	return Saved{p.Version}, err
}
