package sun_test

import (
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/geo/sun"
	"battuta/internal/refdata"

	"github.com/paulmach/orb"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestTimesAgreeWithReference(t *testing.T) {
	table := strings.TrimSpace(string(must(os.ReadFile(refdata.Path(t, "sun.tsv")))))
	for _, row := range strings.Split(table, "\n")[1:] {
		cells := strings.Split(row, "\t")
		at := orb.Point{must(strconv.ParseFloat(cells[2], 64)), must(strconv.ParseFloat(cells[1], 64))}
		rise, set, ok := sun.Times(at, must(time.Parse(time.DateOnly, cells[3])))
		for i, got := range []time.Time{rise, set} {
			want := must(time.Parse(time.DateTime, cells[3]+" "+cells[4+i]))
			if !ok || got.Sub(want).Abs() > 90*time.Second {
				t.Errorf("%s: got %v, want %v", cells[0], got, want)
			}
		}
	}
}

func TestTimesKeepTheLocalDateAndBoundIsUp(t *testing.T) {
	for hours, at := range map[int]orb.Point{2: {11.1, 46.2}, 13: {-175.2, -21.1}, -10: {-157.8, 21.3}} {
		for _, hour := range []int{0, 23} {
			rise, set, ok := sun.Times(at, time.Date(2026, 6, 21, hour, 30, 0, 0, time.FixedZone("", hours*3600)))
			if !ok || rise.Day() != 21 || set.Day() != 21 {
				t.Errorf("at %v: %v to %v", at, rise, set)
			}
			const margin = 2 * time.Second
			if sun.IsUp(at, rise.Add(-margin)) || !sun.IsUp(at, rise.Add(margin)) ||
				!sun.IsUp(at, set.Add(-margin)) || sun.IsUp(at, set.Add(margin)) {
				t.Errorf("at %v, IsUp does not turn at %v and %v", at, rise, set)
			}
		}
	}
}

func TestPolarDayAndNight(t *testing.T) {
	for _, at := range []orb.Point{{15.6, 78.2}, {0, 90}} {
		for month, up := range map[time.Month]bool{time.June: true, time.December: false} {
			day := time.Date(2026, month, 21, 0, 0, 0, 0, time.UTC)
			if _, _, ok := sun.Times(at, day); ok || sun.IsUp(at, day) != up {
				t.Errorf("at %v in %v: ok %v, up %v", at, month, ok, sun.IsUp(at, day))
			}
		}
	}
}
