package relatives

import (
	"cmp"
	"context"
	"slices"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
)

const mostSuggestions = 5

// Candidate is all that the desk learns of a patient. Nothing in it, nor in the order of a list, depends on their condition.
type Candidate struct {
	Patient string         `json:"patient"`
	Number  string         `json:"number"`
	Person  patient.Person `json:"person"`
	Reasons []string       `json:"reasons"`
	score   int
}

// Case is an enquiry with its confirmed match, or else those suggested.
type Case struct {
	Enquiry
	Match     *Candidate  `json:"match,omitempty"`
	Suggested []Candidate `json:"suggested" doc:"The best five"`
	More      int         `json:"more" doc:"Further suggestions, which appear as these are rejected"`
	Refused   []Candidate `json:"rejected"`
}

// Desk is the desk's whole screen.
type Desk struct {
	Cases       []Case     `json:"enquiries" doc:"Newest first"`
	Briefings   []Briefing `json:"briefings"`
	BriefingDue *time.Time `json:"briefing_due,omitempty"`
}

func desk(ctx context.Context, db *database.DB, e event.Event, asked []Enquiry, patients []patient.Patient) (Desk, error) {
	briefings, err := ListBriefings(ctx, db, e)
	d := Desk{Cases: []Case{}, Briefings: briefings, BriefingDue: nextBriefing(e, briefings)}
	described := make([]description, len(patients))
	for i, p := range patients {
		described[i] = describe(p.Person)
	}
	for _, q := range asked {
		d.Cases = append(d.Cases, caseOf(ctx, q, patients, described))
	}
	return d, err
}

func caseOf(ctx context.Context, q Enquiry, patients []patient.Patient, described []description) Case {
	c, sought := Case{Enquiry: q, Suggested: []Candidate{}, Refused: []Candidate{}}, describe(q.Sought.Person)
	for i, p := range patients {
		score, reasons := compare(sought, described[i])
		candidate := Candidate{Patient: p.ID, Number: p.Number, Person: p.Person, Reasons: []string{}, score: score}
		for _, reason := range reasons {
			candidate.Reasons = append(candidate.Reasons, reason.For(ctx))
		}
		switch {
		case p.ID == q.Confirmed:
			c.Match = &candidate
		case slices.Contains(q.Rejected, p.ID):
			c.Refused = append(c.Refused, candidate)
		case score > 0 && q.Confirmed == "":
			c.Suggested = append(c.Suggested, candidate)
		}
	}
	slices.SortStableFunc(c.Suggested, func(a, b Candidate) int { return cmp.Compare(b.score, a.score) })
	c.More = max(len(c.Suggested)-mostSuggestions, 0)
	c.Suggested = c.Suggested[:len(c.Suggested)-c.More]
	return c
}

// Family is a confirmed match as clinicians see it.
type Family struct {
	Enquiry         Enquiry         `json:"enquiry"`
	Patient         patient.Patient `json:"patient"`
	DoctorMustSpeak bool            `json:"doctor_must_speak" doc:"The patient has died, or has no vital signs"`
}

func families(_ context.Context, _ *database.DB, _ event.Event, asked []Enquiry, patients []patient.Patient) ([]Family, error) {
	first, rest := []Family{}, []Family{}
	for _, q := range asked {
		i := slices.IndexFunc(patients, func(p patient.Patient) bool { return p.ID == q.Confirmed })
		if i < 0 {
			continue
		}
		if p := patients[i]; p.Outcome == patient.Death || p.Outcome == patient.DeadOnArrival || p.Colour == triage.NSV {
			first = append(first, Family{q, p, true})
		} else {
			rest = append(rest, Family{q, p, false})
		}
	}
	return append(first, rest...), nil
}
