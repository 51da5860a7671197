package cards

import (
	"strings"
	"testing"
	"time"
)

func TestPeriodsFollowItalianTimeAndHolidays(t *testing.T) {
	for instant, want := range map[string]string{
		"2026-03-10T06:59:00Z": "night",
		"2026-03-10T07:00:00Z": "day",
		"2026-07-10T18:00:00Z": "night",
		"2026-03-14T10:00:00Z": "day",     // Saturday
		"2026-03-15T10:00:00Z": "holiday", // Sunday
		"2024-04-01T10:00:00Z": "holiday", // Easter Mondays
		"2025-04-21T10:00:00Z": "holiday",
		"2026-04-06T10:00:00Z": "holiday",
		"2026-04-07T10:00:00Z": "day",
		"2026-12-24T23:30:00Z": "night holiday",
		"2024-10-04T10:00:00Z": "day",
		"2027-10-04T10:00:00Z": "holiday",
	} {
		at, err := time.Parse(time.RFC3339, instant)
		if got := strings.Join(periods(at), " "); err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", instant, got, err, want)
		}
	}
}
