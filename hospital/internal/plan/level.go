package plan

import (
	"math"

	"battuta/hospital/internal/triage"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// Numbers are what the alarm tells of the casualties.
type Numbers struct {
	Expected *int `json:"expected,omitempty" minimum:"0" maximum:"100000" nullable:"true"`
	Red      *int `json:"red,omitempty" minimum:"0" maximum:"100000" nullable:"true"`
}

// Suggestion is the level that the plan gives. The person in charge decides.
type Suggestion struct {
	Level  int        `json:"level"`
	Reason i18n.Text  `json:"reason"`
	Mix    []Expected `json:"mix" doc:"Empty while the total is unknown"`
}

// Expected is how many casualties of a colour may come, beside the places of the areas that take it.
type Expected struct {
	Colour triage.Colour `json:"colour"`
	From   int           `json:"from"`
	To     int           `json:"to"`
	Places int           `json:"places,omitempty" doc:"Absent where the plan sets no limit"`
}

// Suggest takes the higher of the levels that the total and the red count give. An unknown total is the highest.
func (p Plan) Suggest(n Numbers) (Suggestion, error) {
	s := Suggestion{Mix: []Expected{}}
	if n.Expected == nil {
		s.Level, s.Reason = len(p.Levels), i18n.T("The number of casualties is unknown.", "Il numero dei feriti non è noto.")
		return s, nil
	}
	if n.Red != nil && *n.Red > *n.Expected {
		return s, fault.Invalid("more_red_than_expected", "The red casualties are more than the total.", "I codici rossi sono più del totale.")
	}
	s.Reason = i18n.T("%d expected is under level 1. In doubt, activate.", "%d attesi sono sotto il livello 1. Nel dubbio, attiva.", *n.Expected)
	for _, l := range p.Levels {
		switch {
		case *n.Expected >= l.ExpectedFrom:
			s.Level, s.Reason = l.Level, i18n.T("%d expected; level %d starts at %d.", "%d attesi; il livello %d parte da %d.", *n.Expected, l.Level, l.ExpectedFrom)
		case n.Red != nil && *n.Red >= l.RedFrom:
			s.Level, s.Reason = l.Level, i18n.T("%d red; level %d starts at %d.", "%d rossi; il livello %d parte da %d.", *n.Red, l.Level, l.RedFrom)
		}
	}
	total := float64(*n.Expected)
	for _, share := range p.Mix {
		area, _ := p.Area(p.AreaFor(share.Colour))
		s.Mix = append(s.Mix, Expected{share.Colour, int(total * share.From / 100), int(math.Ceil(total * share.To / 100)), area.Places})
	}
	return s, nil
}
