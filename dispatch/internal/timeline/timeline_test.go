package timeline

import (
	"errors"
	"flag"
	"slices"
	"testing"
	"time"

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

func at(state, minute int, colour string) Stamp {
	return Stamp{State: state, At: time.Date(2026, 1, 1, 10, minute, 0, 0, time.UTC), Colour: colour}
}

func TestEveryPairOfStates(t *testing.T) {
	for first := ToScene; first <= Ended; first++ {
		for second := ToScene; second <= Ended; second++ {
			for _, minute := range []int{10, 30} {
				h, changed, err := History{at(first, 20, Black)}.Add(at(second, minute, Black))
				wantChange, wantState, refusal := (second > first) == (minute > 20), first, ""
				if wantChange {
					wantState = max(first, second)
				} else if first != second {
					refusal = "times_out_of_order"
				}
				if changed != wantChange || h.State() != wantState || fault.CodeOf(err) != refusal {
					t.Errorf("%d at :20, then %d at :%d: changed %v, state %d, %v", first, second, minute, changed, h.State(), err)
				}
			}
		}
	}
}

func TestEveryPairOfColours(t *testing.T) {
	for pair, want := range map[[2]string]Stamp{
		{Blue, Blue}: at(1, 2, Blue), {Blue, Black}: at(1, 2, Black), {Blue, Red}: at(1, 2, Red),
		{Black, Blue}: at(1, 1, Black), {Black, Black}: at(1, 1, Black), {Black, Red}: at(1, 2, Red),
		{Red, Blue}: at(1, 1, Red), {Red, Black}: at(1, 1, Red), {Red, Red}: at(1, 2, Red),
	} {
		old := at(1, 1, pair[0])
		h, _, _ := History{old}.Add(at(1, 2, pair[1]))
		if got, _ := h.Of(1); got != want || h[0] != old || h.Owed() != (want.Colour == Blue) {
			t.Errorf("%v: got %v, want %v in force and the first kept", pair, h, want)
		}
	}
}

func TestRepeatedOrReorderedMessagesEndInTheSameTimes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var want, messages []Stamp
		for state := ToScene; state <= Ended; state++ {
			// Each state is pressed up to three times, a minute apart, and each press may be delivered twice.
			for press := range rapid.IntRange(0, 3).Draw(t, "presses") {
				s := at(state, 5*state+press, Black)
				if press == 0 {
					want = append(want, s)
				}
				messages = append(messages, slices.Repeat([]Stamp{s}, rapid.IntRange(1, 2).Draw(t, "copies"))...)
			}
		}
		var h History
		for _, s := range rapid.Permutation(messages).Draw(t, "order") {
			var err error
			if h, _, err = h.Add(s); err != nil {
				t.Fatal(err)
			}
		}
		if !slices.Equal(h.Current(), want) {
			t.Fatalf("got %v, want %v", h.Current(), want)
		}
	})
}
