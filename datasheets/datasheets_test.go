package datasheets

import (
	"slices"
	"testing"
)

func TestEverySheetOfTheProcedureIsThereOnce(t *testing.T) {
	want := []int{1, 2, 3, 6, 7}
	for ds := 200; ds <= 217; ds++ {
		want = append(want, ds)
	}
	var got []int
	for _, sheet := range All() {
		got = append(got, sheet.DS)
		if !slices.ContainsFunc(Layers(), func(l Layer) bool { return l.Name == sheet.Layer && !l.Derived() }) {
			t.Errorf("%s is in the unknown layer %q", sheet.Type, sheet.Layer)
		}
	}
	if slices.Sort(got); !slices.Equal(got, want) {
		t.Errorf("sheets %v, want %v", got, want)
	}
}

func TestStateColoursMeanNothingElse(t *testing.T) {
	stateOf := map[string]string{red: DaBattere, orange: InBattuta, yellow: Battuta}
	for _, sheet := range All() {
		if stateOf[sheet.Colour] != sheet.State {
			t.Errorf("%s, state %q, has the colour %s", sheet.Type, sheet.State, sheet.Colour)
		}
	}
}

func TestChoiceAcceptsTheProceduresOtherSpellings(t *testing.T) {
	line, _ := ForMission("lines", DaBattere)
	kind, _ := line.Attribute("DESCRIZIONE_L")
	if got, ok := kind.Choice("fluviale"); !ok || got != "FIUME_TORRENTE" {
		t.Errorf("fluviale gives %q, %v", got, ok)
	}
	for text, want := range map[string]string{"ALTRI": "ALTRO", "forze  ordine": "FORZE_ORDINE"} {
		if got, ok := EnteSAR().Choice(text); !ok || got != want {
			t.Errorf("%q gives %q, %v", text, got, ok)
		}
	}
	if _, ok := EnteSAR().Choice("FLUVIALE"); ok {
		t.Error("FLUVIALE is accepted as a body")
	}
}
