package protocol

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"battuta/internal/fault"
)

// TestMain seeds the property tests. -rapid.seed still overrules it.
func TestMain(m *testing.M) {
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

// madeUp is the shipped protocol with a tree of no clinical meaning as algorithm 6.
func madeUp() string {
	return strings.Replace(string(shipped), `"algorithms": {}`, `"algorithms": {"6": {"start": "hat", "questions": {
		"hat": {"text": {"en": "A hat?", "it": "Un cappello?"}, "options": [
			{"key": "yes", "label": {"en": "Yes", "it": "Sì"}, "next": "feather"},
			{"key": "no", "label": {"en": "No", "it": "No"}, "code": "WHITE"}]},
		"feather": {"text": {"en": "Its feather?", "it": "La piuma?"}, "options": [
			{"key": "short", "label": {"en": "Short", "it": "Corta"}, "code": "YELLOW"},
			{"key": "long", "label": {"en": "Long", "it": "Lunga"}, "code": "RED_ADVANCED"}]}}}}`, 1)
}

func mustParse(t *testing.T, text string) Protocol {
	t.Helper()
	p, err := Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestEveryCellOfTheTable(t *testing.T) {
	p := mustParse(t, string(shipped))
	for breath, row := range map[string][4]string{
		"yes":      {"6", "1", "5", "3"},
		"dyspnoea": {"4", "2", "5", "3"},
		"unknown":  {"RED_BASIC", "RED_BASIC", "5", "3RED_BASIC"},
		"no":       {"RED_ADVANCED", "RED_ADVANCED", "RED_ADVANCED", "RED_ADVANCED"},
	} {
		for i, conscious := range []string{"yes", "confused", "unknown", "no"} {
			r, err := p.Evaluate(Answers{Breath: breath, Conscious: conscious})
			got, code := string(r.Floor()), r.Floor()
			if r.Algorithm != nil {
				got, code = fmt.Sprint(*r.Algorithm)+got, "" // The operator sets it.
			}
			if err != nil || got != row[i] || r.Code != code {
				t.Errorf("breath %s, conscious %s: got %s, code %q, %v; want %s", breath, conscious, got, r.Code, err, row[i])
			}
		}
	}
	for finding, want := range map[string]Code{
		"penetrating_wound": "RED_ADVANCED", "trapped_in_vehicle": "RED_ADVANCED", "ejected_from_vehicle": "RED_ADVANCED",
		"fall_over_2m": "RED_ADVANCED", "gunshot_wound": "RED_BASIC",
	} {
		if r, err := p.Evaluate(Answers{Breath: "yes", Conscious: "yes", Findings: []string{finding}}); err != nil || r.Floor() != want {
			t.Errorf("%s: got %s, %v; want %s", finding, r.Floor(), err, want)
		}
	}
}

func TestAFindingNeverLowersACode(t *testing.T) {
	p := mustParse(t, madeUp())
	p.Findings = append(p.Findings, Finding{Key: "mild", Minimum: "WHITE"}, Finding{Key: "middling", Minimum: "GREEN"})
	finding := rapid.Map(rapid.SampledFrom(p.Findings), func(f Finding) string { return f.Key })
	rapid.Check(t, func(t *rapid.T) {
		one := func(words ...string) string { return rapid.SampledFrom(words).Draw(t, "answer") }
		a := Answers{
			Breath: one("yes", "dyspnoea", "unknown", "no"), Conscious: one("yes", "confused", "unknown", "no"),
			Choices: map[string]string{"hat": one("yes", "no", ""), "feather": one("short", "long", "")},
		}
		var before Result
		for _, key := range rapid.SliceOfN(finding, 2, 6).Draw(t, "findings") {
			after, err := p.Evaluate(a)
			if err != nil || after.Code.Rank() < before.Code.Rank() || after.Floor().Rank() < before.Floor().Rank() {
				t.Fatalf("%v: %s (at least %s) became %s (at least %s), %v", a, before.Code, before.Floor(), after.Code, after.Floor(), err)
			}
			before, a.Findings = after, append(a.Findings, key)
		}
	})
}

func TestAFullTreeRuns(t *testing.T) {
	p := mustParse(t, "\ufeff"+madeUp())
	for _, c := range []struct {
		hat, feather, finding string
		asked                 int
		code                  Code
		refusal               string
	}{
		{asked: 1},
		{hat: "yes", asked: 2},
		{hat: "no", feather: "long", asked: 1, code: "WHITE"},
		{hat: "yes", feather: "short", asked: 2, code: "YELLOW"},
		{hat: "no", finding: "gunshot_wound", asked: 1, code: "RED_BASIC"},
		{hat: "yes", feather: "long", finding: "gunshot_wound", asked: 2, code: "RED_ADVANCED"},
		{hat: "maybe", asked: 1, refusal: "unknown_answer"},
		{finding: "hiccups", refusal: "unknown_finding"},
	} {
		r, err := p.Evaluate(Answers{Breath: "yes", Conscious: "yes", Findings: strings.Fields(c.finding), Choices: map[string]string{"hat": c.hat, "feather": c.feather}})
		if len(r.Asked) != c.asked || r.Code != c.code || fault.CodeOf(err) != c.refusal {
			t.Errorf("%+v: got %d questions, %q, %v", c, len(r.Asked), r.Code, err)
		}
	}
}

func TestAnInvalidProtocolIsRefusedWithThePlace(t *testing.T) {
	for _, c := range [][3]string{
		{`"format": 1`, `"format": 2`, "at format"},
		{`"Coscienza e respiro"`, `""`, "at name"},
		{`{ "algorithm": 4 }`, `{}`, "at table.dyspnoea.yes"},
		{`{ "algorithm": 4 }`, `{"minimum": "PINK"}`, "at table.dyspnoea.yes: a code is"},
		{`"key": "fall_over_2m"`, `"key": "penetrating_wound"`, "at findings.3"},
		{`"next": "feather"`, `"next": "plume"`, "at algorithms.6.plume"},
		{`"next": "feather"`, `"code": "GREEN"`, "at algorithms.6.feather: no answer leads"},
		{`"code": "YELLOW"`, `"next": "hat"`, "at algorithms.6.hat: the questions go round"},
		{`"code": "YELLOW"`, `"code": "YELLOW", "next": "hat"`, "at algorithms.6.feather.short"},
		{`"it": "La piuma?"`, `"it": ""`, "at algorithms.6.feather: a text needs"},
		{`{"6":`, `{"60":`, "at algorithms.60: no cell"},
		{`"name"`, `"nome"`, `Line 3: the field "nome"`},
		{`"format": 1`, `"format": "1"`, "Line 2: format"},
		{`"format": 1,`, `"format": 1`, "Line 3 is not valid"},
		{`"confused": { "algorithm": 1 },`, `"confused": { "algorithm": 1 }, "confused": { "algorithm": 6 },`, `Line 11: "confused" is given twice`},
	} {
		if _, err := Parse([]byte(strings.Replace(madeUp(), c[0], c[1], 1))); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %q", c[1], err, c[2])
		}
	}
}
