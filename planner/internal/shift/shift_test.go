package shift

import (
	"testing"
	"time"

	"github.com/paulmach/orb"
)

func TestShiftsFollowEachOther(t *testing.T) {
	// The clocks go forward in this night.
	from := time.Date(2026, 3, 29, 0, 30, 0, 0, time.UTC)
	shifts := Calendar{orb.Point{11.1, 46.2}}.Between(from, from.Add(20*time.Hour))
	if len(shifts) != 3 {
		t.Fatalf("got %v", shifts)
	}
	for i, want := range []string{"20260328_NOTTE", "20260329_GIORNO", "20260329_NOTTE"} {
		if shifts[i].Name != want || (i > 0 && !shifts[i].Start.Equal(shifts[i-1].End)) {
			t.Errorf("got %v, want %s right after the one before", shifts[i], want)
		}
	}
	if got := shifts[1].Overlap(from, shifts[1].Start.Add(time.Hour)); got != time.Hour {
		t.Errorf("overlap %v", got)
	}
}
