// Package triage runs a triage method, which is a plan's data, on what was observed. It knows no clinical rule of its own.
package triage

import (
	"slices"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// Colour is a result of triage. NSV is "no vital signs", which only a doctor turns into a death.
type Colour string

// The colours. Only a person gives White.
const (
	White  Colour = "WHITE"
	Green  Colour = "GREEN"
	Yellow Colour = "YELLOW"
	Red    Colour = "RED"
	NSV    Colour = "NSV"
)

// Colours lists them from the least grave.
func Colours() []Colour { return []Colour{White, Green, Yellow, Red, NSV} }

func (c Colour) rank() int { return slices.Index(Colours(), c) }

// Method is a list of steps. The first finding decides, unless WorstWins.
type Method struct {
	Key       string    `json:"key"`
	Name      i18n.Text `json:"name"`
	WorstWins bool      `json:"worst_wins,omitempty"`
	Steps     []Step    `json:"steps"`
	// Otherwise is the colour once every step is answered with no finding.
	Otherwise Colour `json:"otherwise"`
	// ConfirmedBy is empty until the medical direction has confirmed the thresholds.
	ConfirmedBy string `json:"confirmed_by,omitempty"`
}

// Step is answered by any one of its questions.
type Step struct {
	// OnlyIf skips the step unless earlier yes-or-no questions had these answers.
	OnlyIf    map[string]bool `json:"only_if,omitempty"`
	Questions []Question      `json:"questions"`
}

// Question is one observation, and the findings that it may give.
type Question struct {
	Key      string    `json:"key"`
	Text     i18n.Text `json:"text"`
	Kind     string    `json:"kind" enum:"yes_no,number,choice"`
	Unit     string    `json:"unit,omitempty"`
	Most     float64   `json:"most,omitempty" doc:"Of a number: anything higher is a slip of the finger"`
	Options  []Option  `json:"options,omitempty"`
	Findings []Finding `json:"findings,omitempty"`
}

// Option is one answer to a choice.
type Option struct {
	Key   string    `json:"key"`
	Label i18n.Text `json:"label"`
}

// Finding gives a colour to one answer, or to the numbers strictly above or below a threshold. The first that holds counts.
type Finding struct {
	Is     any      `json:"is,omitempty"`
	Above  *float64 `json:"above,omitempty"`
	Below  *float64 `json:"below,omitempty"`
	Colour Colour   `json:"colour"`
}

func (f Finding) holds(answer any) bool {
	if number, ok := answer.(float64); ok {
		return (f.Above != nil && number > *f.Above) || (f.Below != nil && number < *f.Below)
	}
	return f.Is == answer
}

// Observations are answers by question. A missing or null one is unanswered, and never counts as normal.
type Observations map[string]any

// Result is a colour, or the next question.
type Result struct {
	Colour    Colour `json:"colour,omitempty" enum:"GREEN,YELLOW,RED,NSV"`
	Next      string `json:"next,omitempty" doc:"The observation that it needs"`
	Because   string `json:"because,omitempty" doc:"The observation that gave the colour; absent if all were normal"`
	Confirmed bool   `json:"confirmed" doc:"Whether the medical direction has confirmed the method"`
}

// Evaluate runs a valid method.
func (m Method) Evaluate(observed Observations) (Result, error) {
	r := Result{Confirmed: m.ConfirmedBy != ""}
	if err := m.checkObservations(observed); err != nil {
		return r, err
	}
	for _, step := range m.Steps {
		if !step.applies(observed) {
			continue
		}
		colour, because, answered := step.evaluate(observed)
		if colour.rank() > r.Colour.rank() {
			r.Colour, r.Because = colour, because
		}
		if !answered && r.Next == "" {
			r.Next = step.Questions[0].Key
		}
		if !m.WorstWins && (r.Colour != "" || r.Next != "") {
			return r, nil
		}
	}
	switch {
	case r.Colour.rank() >= Red.rank(): // No open question could make it more urgent.
		r.Next = ""
	case r.Next != "":
		r.Colour, r.Because = "", ""
	case r.Colour == "":
		r.Colour = m.Otherwise
	}
	return r, nil
}

func (s Step) applies(observed Observations) bool {
	for key, want := range s.OnlyIf {
		if observed[key] != want {
			return false
		}
	}
	return true
}

// evaluate returns the worst finding of the questions that were answered.
func (s Step) evaluate(observed Observations) (worst Colour, because string, answered bool) {
	for _, q := range s.Questions {
		answer := observed[q.Key]
		if answer == nil {
			continue
		}
		answered = true
		if i := slices.IndexFunc(q.Findings, func(f Finding) bool { return f.holds(answer) }); i >= 0 && q.Findings[i].Colour.rank() > worst.rank() {
			worst, because = q.Findings[i].Colour, q.Key
		}
	}
	return worst, because, answered
}

func (m Method) questions() map[string]Question {
	byKey := map[string]Question{}
	for _, step := range m.Steps {
		for _, q := range step.Questions {
			byKey[q.Key] = q
		}
	}
	return byKey
}

func (m Method) checkObservations(observed Observations) error {
	questions := m.questions()
	for key, answer := range observed {
		q, known := questions[key]
		if !known {
			return fault.Invalid("unknown_observation", "%s does not ask for %.60q.", "%s non prevede %.60q.", m.Key, key)
		}
		if answer != nil && !q.accepts(answer) {
			return fault.Invalid("invalid_observation", "%.40v is not a possible answer to %s.", "%.40v non è una risposta possibile a %s.", answer, key)
		}
	}
	return nil
}

func (q Question) accepts(answer any) bool {
	switch value := answer.(type) {
	case bool:
		return q.Kind == "yes_no"
	case float64:
		return q.Kind == "number" && value >= 0 && value <= q.Most
	case string:
		return q.Kind == "choice" && slices.ContainsFunc(q.Options, func(o Option) bool { return o.Key == value })
	}
	return false
}
