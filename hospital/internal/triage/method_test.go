package triage_test

import (
	"maps"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/triage"
)

func methods(t *testing.T) map[string]triage.Method {
	example, err := plan.Example()
	if err != nil {
		t.Fatal(err)
	}
	byKey := map[string]triage.Method{}
	for _, m := range example.Methods {
		byKey[m.Key] = m
	}
	return byKey
}

// observe reads "walks=no rate=12". A later answer replaces an earlier one, and "?" is null.
func observe(text string) triage.Observations {
	observed := triage.Observations{}
	for _, pair := range strings.Fields(text) {
		key, value, _ := strings.Cut(pair, "=")
		if number, err := strconv.ParseFloat(value, 64); err == nil {
			observed[key] = number
		} else if known, ok := map[string]any{"yes": true, "no": false, "?": nil}[value]; ok {
			observed[key] = known
		} else {
			observed[key] = value
		}
	}
	return observed
}

const (
	apnoeic = "walks=no breathes=no "
	adult   = "walks=no breathes=yes respiratory_rate=20 radial_pulse=yes obeys=yes "
	child   = "walks=no breathes=yes respiratory_rate=20 radial_pulse=yes pain_response=appropriate "
	cesira  = "walks=no unconscious=no arterial_bleeding=no shock=no breathing_failure=no "
	phast   = "airway_blocked=no respiratory_rate=16 one_sided_ventilation=no spo2=98 pulse_rate=80 systolic=120 major_bleeding=no avpu=A "
)

// branches gives, for each method, a colour or the next question.
func branches() map[string]map[string]string {
	return map[string]map[string]string{
		"START": {
			"": "walks", "walks=yes": "GREEN", "walks=yes obeys=no": "GREEN", "walks=no": "breathes", apnoeic: "breathes_after_airway",
			apnoeic + "breathes_after_airway=no": "NSV", apnoeic + "breathes_after_airway=yes": "RED", adult: "YELLOW",
			adult + "respiratory_rate=0": "RED", adult + "respiratory_rate=9": "RED", adult + "respiratory_rate=10": "YELLOW",
			adult + "respiratory_rate=30": "YELLOW", adult + "respiratory_rate=31": "RED", adult + "respiratory_rate=?": "respiratory_rate",
			adult + "radial_pulse=no": "RED", adult + "radial_pulse=no refill_s=1": "RED", adult + "refill_s=2.1": "RED",
			adult + "radial_pulse=? refill_s=2": "YELLOW", adult + "radial_pulse=?": "radial_pulse", adult + "obeys=no": "RED", adult + "obeys=?": "obeys",
		},
		"JUMPSTART": {
			"walks=yes": "GREEN", apnoeic + "breathes_after_airway=yes": "RED", apnoeic + "breathes_after_airway=no": "pulse",
			apnoeic + "breathes_after_airway=no pulse=no": "NSV", apnoeic + "breathes_after_airway=no pulse=yes": "breathes_after_breaths",
			apnoeic + "breathes_after_airway=no pulse=yes breathes_after_breaths=yes": "RED",
			apnoeic + "breathes_after_airway=no pulse=yes breathes_after_breaths=no":  "NSV",
			child: "YELLOW", child + "respiratory_rate=14": "RED", child + "respiratory_rate=15": "YELLOW", child + "respiratory_rate=45": "YELLOW",
			child + "respiratory_rate=46": "RED", child + "radial_pulse=no": "RED", child + "refill_s=2": "YELLOW", child + "refill_s=2.1": "RED",
			child + "pain_response=inappropriate": "RED", child + "pain_response=none": "RED", child + "pain_response=?": "pain_response",
		},
		"CESIRA": {
			"walks=yes": "GREEN", cesira: "YELLOW", cesira + "unconscious=yes": "RED", cesira + "arterial_bleeding=yes": "RED",
			cesira + "shock=yes": "RED", cesira + "breathing_failure=yes": "RED", cesira + "shock=?": "shock",
		},
		"PHAST": {
			phast: "GREEN", phast + "airway_blocked=yes": "RED", phast + "one_sided_ventilation=yes": "RED", phast + "major_bleeding=yes": "RED",
			phast + "respiratory_rate=8": "RED", phast + "respiratory_rate=9": "GREEN", phast + "respiratory_rate=25": "GREEN", phast + "respiratory_rate=26": "RED",
			phast + "spo2=89": "RED", phast + "spo2=90": "YELLOW", phast + "spo2=94": "YELLOW", phast + "spo2=95": "GREEN",
			phast + "pulse_rate=130": "GREEN", phast + "pulse_rate=131": "RED", phast + "systolic=100": "GREEN", phast + "systolic=99": "RED",
			phast + "avpu=V": "YELLOW", phast + "avpu=side_signs": "RED", phast + "avpu=P": "RED", phast + "avpu=U": "RED",
			phast + "spo2=92 avpu=U": "RED", phast + "spo2=92 systolic=?": "systolic", phast + "avpu=?": "avpu", "major_bleeding=yes": "RED",
		},
	}
}

func TestEveryBranchAndBoundary(t *testing.T) {
	all := methods(t)
	for key, cases := range branches() {
		for text, want := range cases {
			r, err := all[key].Evaluate(observe(text))
			if got := string(r.Colour) + r.Next; err != nil || got != want || r.Confirmed {
				t.Errorf("%s with %q: got %+v, %v; want %s, unconfirmed", key, text, r, err, want)
			}
		}
	}
}

func TestImpossibleAnswersAreRefused(t *testing.T) {
	m := methods(t)["PHAST"]
	for _, text := range []string{"spo2=101", "spo2=-1", "spo2=NaN", "spo2=yes", "airway_blocked=1", "avpu=X", "walks=yes"} {
		if r, err := m.Evaluate(observe(text)); err == nil {
			t.Errorf("%s gave %+v", text, r)
		}
	}
}

func randomAnswer(random *rand.Rand, q triage.Question) any {
	switch q.Kind {
	case "yes_no":
		return random.IntN(2) == 0
	case "number":
		return float64(random.IntN(int(q.Most) + 1))
	default:
		return q.Options[random.IntN(len(q.Options))].Key
	}
}

// With a step left out, the only colour allowed is one that no answer to it could change.
func TestAnUnansweredStepNeverCountsAsNormal(t *testing.T) {
	for key, m := range methods(t) {
		random := rand.New(rand.NewPCG(1, 2))
		normal := observe(map[string]string{"START": adult, "JUMPSTART": child, "CESIRA": cesira, "PHAST": phast}[key])
		for range 2000 {
			partial, whole := maps.Clone(normal), triage.Observations{}
			for _, step := range m.Steps {
				skipped, varied := random.IntN(5) == 0, random.IntN(5) == 0
				for _, q := range step.Questions {
					if answer := randomAnswer(random, q); skipped {
						partial[q.Key], whole[q.Key] = nil, answer
					} else {
						if varied {
							partial[q.Key] = answer
						}
						whole[q.Key] = partial[q.Key]
					}
				}
			}
			before, errBefore := m.Evaluate(partial)
			after, errAfter := m.Evaluate(whole)
			if errBefore != nil || errAfter != nil || (before.Colour == "") == (before.Next == "") || (before.Colour != "" && before.Colour != after.Colour) {
				t.Fatalf("%s: %v gives %+v (%v), but %v gives %+v (%v)", key, partial, before, errBefore, whole, after, errAfter)
			}
		}
	}
}
