// Package patient holds who came to the hospital during an event, each under the number of their kit.
package patient

import (
	"context"
	"encoding/json"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// The outcomes that are a death. Only a doctor records one.
const (
	Death         = "death"
	DeadOnArrival = "dead_on_arrival"
)

// Patient is one line of the patient map.
type Patient struct {
	ID          string        `json:"id"`
	Number      string        `json:"number"`
	Station     string        `json:"station"`
	ArrivedAt   time.Time     `json:"arrived_at"`
	Arrival     Arrival       `json:"arrival"`
	Person      Person        `json:"person"`
	Colour      triage.Colour `json:"colour" enum:"WHITE,GREEN,YELLOW,RED,NSV" doc:"Of the latest triage"`
	TriagedAt   time.Time     `json:"triaged_at"`
	Area        string        `json:"area"`
	AreaSince   time.Time     `json:"area_since"`
	Outcome     string        `json:"outcome,omitempty" enum:"ward,transfer,discharge,death,dead_on_arrival"`
	OutcomeAt   *time.Time    `json:"outcome_at,omitempty"`
	Destination string        `json:"destination,omitempty"`
	Clash       bool          `json:"clash" doc:"Another record has the same number, and a person must merge or renumber them"`
	Version     int           `json:"version"`
}

// Arrival is how the patient came.
type Arrival struct {
	NotMAF    bool   `json:"not_maf,omitempty" doc:"Not from the event"`
	By        string `json:"by,omitempty" maxLength:"120"`
	Number118 string `json:"number_118,omitempty" maxLength:"60"`
	Before    string `json:"before,omitempty" maxLength:"4000" doc:"What was found and done before arrival"`
	// FieldColour is for reference: triage at the door is never skipped.
	FieldColour string `json:"field_colour,omitempty" maxLength:"20"`
	// Mission is the ambulance mission that brought the patient.
	Mission int64 `json:"mission,omitempty"`
}

// Person is who the patient is, as far as anyone knows. It holds nothing clinical.
type Person struct {
	Name  string `json:"name,omitempty" maxLength:"200"`
	Age   *int   `json:"age,omitempty" minimum:"0" maximum:"120"`
	Sex   string `json:"sex,omitempty" enum:"F,M"`
	Marks string `json:"marks,omitempty" maxLength:"1000" doc:"Distinguishing marks and clothing"`
}

// A merged record is left out, and its triages count for the one that it was merged into.
const selectPatients = `SELECT p.id, number, p.station, arrived_at, arrival, person, area, area_since, outcome, outcome_at, destination, version,
		last.colour, last.at AS triaged_at,
		EXISTS (SELECT FROM hospital.patients o WHERE o.event = p.event AND o.number = p.number AND o.id <> p.id AND o.merged_into IS NULL) AS clash
	FROM hospital.patients p, LATERAL (SELECT colour, at FROM hospital.triages WHERE patient = p.id ORDER BY at DESC, id LIMIT 1) last
	WHERE p.event = $1 AND merged_into IS NULL `

// List returns an event's patients in order of arrival.
func List(ctx context.Context, db *database.DB, e event.Event) ([]Patient, error) {
	return database.All[Patient](ctx, db, selectPatients+`ORDER BY arrived_at, p.id`, e.ID)
}

// Get loads a patient. The ID of a merged record leads to the one that it joined.
func Get(ctx context.Context, db *database.DB, e event.Event, id string) (Patient, error) {
	p, err := database.One[Patient](ctx, db, selectPatients+`AND p.id = (SELECT coalesce(merged_into, id) FROM hospital.patients WHERE id = $2)`, e.ID, id)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_patient", "This event has no such patient.", "In questo evento non c'è questo paziente.")
	}
	return p, err
}

// MoveTo puts the patient in an area, from a time.
func (p *Patient) MoveTo(area string, at time.Time) {
	if p.Area != area {
		p.Area, p.AreaSince = area, at
	}
}

// Commit stores a patient as their next version. The journal's open text says only that the record changed;
// the record and what goes with it, such as a triage, are its private part.
func Commit(ctx context.Context, c *site.Change, e event.Event, p *Patient, with any) error {
	p.Version++
	_, err := c.DB.Exec(ctx, `INSERT INTO hospital.patients VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, NULL, $13)
		ON CONFLICT (id) DO UPDATE SET number = $3, arrived_at = $5, arrival = $6, person = $7, area = $8, area_since = $9,
			outcome = $10, outcome_at = $11, destination = $12, version = $13`,
		p.ID, e.ID, p.Number, p.Station, p.ArrivedAt, p.Arrival, p.Person, p.Area, p.AreaSince, p.Outcome, p.OutcomeAt, p.Destination, p.Version)
	if err != nil {
		return err
	}
	private, err := json.Marshal(map[string]any{"patient": p, "with": with})
	if err != nil {
		return err
	}
	return e.Record(ctx, c, journal.Change{
		Action: "patient.changed", Private: string(private), Detail: map[string]any{"patient": p.ID}, Text: i18n.T("Record %s updated", "Scheda %s aggiornata", p.Number),
	})
}

// LogReading notes that the caller read a patient's record or, with no ID, a list of them all.
// Call it outside a snapshot, and send nothing if it fails.
func LogReading(ctx context.Context, db *database.DB, eventID int64, patientID, what string) error {
	caller, _ := identity.From(ctx)
	_, err := db.Exec(ctx, `INSERT INTO hospital.readings (event, patient, what, by) VALUES ($1, nullif($2, ''), $3, $4)`, eventID, patientID, what, caller.Username)
	return err
}

// Totals are the one count that the map, the bulletins and the report all show.
type Totals struct {
	Patients      int                   `json:"patients"`
	NotMAF        int                   `json:"not_maf" doc:"Of the patients, those not from the event"`
	ByColour      map[triage.Colour]int `json:"by_colour" doc:"By latest triage, the dead left out"`
	Deaths        int                   `json:"deaths" doc:"In the department"`
	DeadOnArrival int                   `json:"dead_on_arrival"`
	Clashes       int                   `json:"clashes" doc:"Records that share a number, and may be counted twice"`
}

// Count totals patients. The colours and the two kinds of death add up to the patients.
func Count(patients []Patient) Totals {
	t := Totals{Patients: len(patients), ByColour: map[triage.Colour]int{}}
	for _, colour := range triage.Colours() {
		t.ByColour[colour] = 0
	}
	for _, p := range patients {
		switch p.Outcome {
		case Death:
			t.Deaths++
		case DeadOnArrival:
			t.DeadOnArrival++
		default:
			t.ByColour[p.Colour]++
		}
		if p.Arrival.NotMAF {
			t.NotMAF++
		}
		if p.Clash {
			t.Clashes++
		}
	}
	return t
}
