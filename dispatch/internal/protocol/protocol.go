// Package protocol turns a caller's answers into a code. The questions are data that a control room loads; none is invented here.
package protocol

import (
	"slices"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// Code is the criticality of a call. The empty code is none yet, and ranks lowest.
type Code string

// Codes lists them from the lowest.
func Codes() []Code { return []Code{"WHITE", "GREEN", "YELLOW", "RED_BASIC", "RED_ADVANCED"} }

// Rank is 1 for WHITE to 5 for RED_ADVANCED, and 0 for anything else.
func (c Code) Rank() int { return slices.Index(Codes(), c) + 1 }

func higher(a, b Code) Code {
	if b.Rank() > a.Rank() {
		return b
	}
	return a
}

// Protocol is the content of a protocol file.
type Protocol struct {
	Format int       `json:"format"`
	Name   string    `json:"name"`
	Note   i18n.Text `json:"note"`
	// Table is by breath, then by consciousness.
	Table    map[string]map[string]Cell `json:"table"`
	Findings []Finding                  `json:"findings"`
	// Algorithms are by number. For one that is missing, the operator sets the code.
	Algorithms map[int]Algorithm `json:"algorithms"`
}

// Cell leads to an algorithm, sets a minimum, or both.
type Cell struct {
	Algorithm int  `json:"algorithm,omitempty"`
	Minimum   Code `json:"minimum,omitempty"`
}

// Finding can only raise the code.
type Finding struct {
	Key     string    `json:"key"`
	Label   i18n.Text `json:"label"`
	Minimum Code      `json:"minimum"`
}

// Algorithm is a tree of questions.
type Algorithm struct {
	Start     string              `json:"start"`
	Questions map[string]Question `json:"questions"`
}

// Question is one step of an algorithm.
type Question struct {
	Text    i18n.Text `json:"text"`
	Options []Option  `json:"options"`
}

// Option leads either to the next question or to a code.
type Option struct {
	Key   string    `json:"key"`
	Label i18n.Text `json:"label"`
	Next  string    `json:"next,omitempty"`
	Code  Code      `json:"code,omitempty"`
}

// Answers are what the caller said.
type Answers struct {
	Conscious string            `json:"conscious" enum:"yes,confused,unknown,no"`
	Breath    string            `json:"breath" enum:"yes,dyspnoea,unknown,no"`
	Findings  []string          `json:"findings,omitempty" maxItems:"100" maxLength:"100"`
	Choices   map[string]string `json:"choices,omitempty" maxProperties:"1000" doc:"The option's key for each question of the algorithm"`
}

// Result is where the answers lead.
type Result struct {
	Algorithm *int        `json:"algorithm" nullable:"true"`
	Minimum   *Code       `json:"minimum" nullable:"true" doc:"The code cannot go below it"`
	Code      Code        `json:"code,omitempty" doc:"Absent while a question is open, or where the operator must choose"`
	Asked     []Asked     `json:"asked" doc:"The algorithm's questions so far; the last may be open"`
	Reasons   []i18n.Text `json:"reasons"`
}

// Asked is a question on the way, with its answer if it has one.
type Asked struct {
	Key string `json:"key"`
	Question
	Chosen string `json:"chosen,omitempty"`
}

// Floor is the lowest code that the call may have.
func (r Result) Floor() Code {
	if r.Minimum == nil {
		return ""
	}
	return *r.Minimum
}

// Evaluate follows answers through a valid protocol.
func (p Protocol) Evaluate(a Answers) (Result, error) {
	for question, option := range a.Choices { // They are stored with the call, even those that nothing asked for.
		if max(len(question), len(option)) > longestKey {
			return Result{}, fault.Invalid("invalid_choice", "%.60q is not an answer to %.60q.", "%.60q non è una risposta a %.60q.", option, question)
		}
	}
	cell := p.Table[a.Breath][a.Conscious]
	r := Result{Asked: []Asked{}, Reasons: []i18n.Text{tableReason(a, cell)}}
	minimum := cell.Minimum
	for _, key := range a.Findings {
		i := slices.IndexFunc(p.Findings, func(f Finding) bool { return f.Key == key })
		if i < 0 {
			return r, fault.Invalid("unknown_finding", "The protocol has no finding %.60q.", "Il protocollo non prevede il riscontro %.60q.", key)
		}
		minimum = higher(minimum, p.Findings[i].Minimum)
		r.Reasons = append(r.Reasons, i18n.T("%s: at least %s", "%s: almeno %s", p.Findings[i].Label, p.Findings[i].Minimum.Label()))
	}
	if minimum != "" {
		r.Minimum = &minimum
	}
	if cell.Algorithm == 0 {
		r.Code = minimum
		return r, nil
	}
	r.Algorithm = &cell.Algorithm
	outcome, err := r.follow(p.Algorithms[cell.Algorithm], a.Choices)
	// No further answer can raise the highest code.
	if outcome != "" || minimum.Rank() == len(Codes()) {
		r.Code = higher(minimum, outcome)
	}
	return r, err
}

// follow walks the questions that were answered, and returns the code at the end, if it gets there.
func (r *Result) follow(algorithm Algorithm, choices map[string]string) (Code, error) {
	for key := algorithm.Start; key != ""; {
		question, chosen := algorithm.Questions[key], choices[key]
		r.Asked = append(r.Asked, Asked{key, question, chosen})
		if chosen == "" {
			break
		}
		i := slices.IndexFunc(question.Options, func(o Option) bool { return o.Key == chosen })
		if i < 0 {
			return "", fault.Invalid("unknown_answer", "%.60q is no answer to the question %q.", "%.60q non è una risposta alla domanda %q.", chosen, key)
		}
		option := question.Options[i]
		r.Reasons = append(r.Reasons, i18n.T("%s %s", "%s %s", question.Text, option.Label))
		if key = option.Next; option.Code != "" {
			return option.Code, nil
		}
	}
	return "", nil
}

// Label is the code as users say it.
func (c Code) Label() i18n.Text {
	return []i18n.Text{
		i18n.T("no code", "nessun codice"), i18n.T("white", "bianco"), i18n.T("green", "verde"), i18n.T("yellow", "giallo"),
		i18n.T("red, basic", "rosso base"), i18n.T("red, advanced", "rosso avanzato"),
	}[c.Rank()]
}

func tableReason(a Answers, cell Cell) i18n.Text {
	words := map[string]i18n.Text{
		"yes": i18n.T("yes", "sì"), "no": i18n.T("no", "no"), "unknown": i18n.T("not known", "non si sa"),
		"confused": i18n.T("confused", "confuso"), "dyspnoea": i18n.T("with difficulty", "con difficoltà"),
	}
	text := i18n.T("Conscious: %s; breathing: %s", "Cosciente: %s; respira: %s", words[a.Conscious], words[a.Breath])
	if cell.Algorithm != 0 {
		text = i18n.T("%s; algorithm %d", "%s; algoritmo %d", text, cell.Algorithm)
	}
	if cell.Minimum != "" {
		text = i18n.T("%s; at least %s", "%s; almeno %s", text, cell.Minimum.Label())
	}
	return text
}
