package protocol

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/jsonfile"
)

const (
	fileFormat    = 1
	mostQuestions = 500
	longestKey    = 100
)

func invalid(where string, why i18n.Text) error {
	return fault.Invalid("invalid_protocol", "The protocol is not valid at %.200s: %s.", "Il protocollo non è valido in %.200s: %s.", where, why)
}

// Parse reads and validates a protocol file.
func Parse(text []byte) (p Protocol, _ error) {
	if err := jsonfile.Decode(text, &p); err != nil {
		return p, err
	}
	switch {
	case p.Format != fileFormat:
		return p, invalid("format", i18n.T("this Battuta reads format %d", "questo Battuta legge il formato %d", fileFormat))
	case p.Name == "":
		return p, invalid("name", i18n.T("it is missing", "manca"))
	}
	problems := []error{p.checkTable(), p.checkFindings()}
	for _, number := range slices.Sorted(maps.Keys(p.Algorithms)) {
		where := fmt.Sprintf("algorithms.%d", number)
		if !p.leadsTo(number) {
			problems = append(problems, invalid(where, i18n.T("no cell of the table leads to it", "nessuna cella della tabella vi porta")))
		}
		problems = append(problems, p.Algorithms[number].check(where))
	}
	return p, cmp.Or(problems...)
}

func (p Protocol) leadsTo(algorithm int) bool {
	for _, row := range p.Table {
		for _, cell := range row {
			if cell.Algorithm == algorithm {
				return algorithm > 0
			}
		}
	}
	return false
}

func notACode() i18n.Text { return i18n.T("a code is one of %v", "un codice è uno tra %v", Codes()) }

func (p Protocol) checkTable() error {
	for _, breath := range []string{"yes", "dyspnoea", "unknown", "no"} {
		for _, conscious := range []string{"yes", "confused", "unknown", "no"} {
			cell, where := p.Table[breath][conscious], "table."+breath+"."+conscious
			if cell.Algorithm < 0 || cell == (Cell{}) {
				return invalid(where, i18n.T("each cell needs an algorithm or a minimum", "ogni cella richiede un algoritmo o un minimo"))
			}
			if cell.Minimum != "" && cell.Minimum.Rank() == 0 {
				return invalid(where, notACode())
			}
		}
	}
	return nil
}

// checkEntry holds a finding or an option to a key of its own and a label.
func checkEntry(where, key string, label i18n.Text, seen map[string]bool) error {
	if key == "" || seen[key] {
		return invalid(where, i18n.T("its key is missing or repeated", "la chiave manca o è ripetuta"))
	}
	if len(key) > longestKey {
		return errLongKey(where)
	}
	seen[key] = true
	return checkText(where, label)
}

func errLongKey(where string) error {
	return invalid(where, i18n.T("a key has at most %d characters", "una chiave ha al massimo %d caratteri", longestKey))
}

func checkText(where string, text i18n.Text) error {
	if text.En == "" || text.It == "" {
		return invalid(where, i18n.T(`a text needs both "en" and "it"`, `un testo richiede sia "en" sia "it"`))
	}
	return nil
}

func (p Protocol) checkFindings() error {
	seen := map[string]bool{}
	for i, f := range p.Findings {
		where := fmt.Sprintf("findings.%d", i)
		if err := checkEntry(where, f.Key, f.Label, seen); err != nil {
			return err
		}
		if f.Minimum.Rank() == 0 {
			return invalid(where, notACode())
		}
	}
	return nil
}

// check makes sure that every way through ends in a code, and that every question is on some way.
func (a Algorithm) check(where string) error {
	if len(a.Questions) > mostQuestions {
		return invalid(where, i18n.T("it has over %d questions", "ha più di %d domande", mostQuestions))
	}
	finished := map[string]bool{}
	if err := a.visit(where, a.Start, finished); err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(a.Questions)) {
		if !finished[key] {
			return invalid(where+"."+key, i18n.T("no answer leads to this question", "nessuna risposta porta a questa domanda"))
		}
	}
	return nil
}

// visit marks a question false on the way in and true on the way out, so that meeting a false one is a loop.
func (a Algorithm) visit(algorithm, key string, finished map[string]bool) error {
	where := algorithm + "." + key
	question, exists := a.Questions[key]
	switch done, entered := finished[key]; {
	case done:
		return nil
	case entered:
		return invalid(where, i18n.T("the questions go round in a loop", "le domande girano in cerchio"))
	case len(key) > longestKey:
		return errLongKey(where)
	case !exists || len(question.Options) < 2:
		return invalid(where, i18n.T("the question is missing, or has fewer than two options", "la domanda manca, o ha meno di due risposte"))
	}
	finished[key] = false
	seen := map[string]bool{}
	for _, option := range question.Options {
		err := cmp.Or(checkText(where, question.Text), checkEntry(where, option.Key, option.Label, seen))
		switch {
		case err != nil:
		case (option.Next == "") == (option.Code == ""):
			err = invalid(where+"."+option.Key, i18n.T(`an option has either "next" or "code"`, `una risposta ha "next" oppure "code"`))
		case option.Next != "":
			err = a.visit(algorithm, option.Next, finished)
		case option.Code.Rank() == 0:
			err = invalid(where+"."+option.Key, notACode())
		}
		if err != nil {
			return err
		}
	}
	finished[key] = true
	return nil
}
