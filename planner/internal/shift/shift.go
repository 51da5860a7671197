// Package shift divides a search into day and night shifts, by sunrise and sunset where it takes place.
package shift

import (
	"context"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/sun"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/planner/internal/search"
)

// Shift runs from Start to just before End.
type Shift struct {
	Name  string    `json:"name" doc:"aaaammgg_GIORNO, or aaaammgg_NOTTE with the date of its sunset"`
	Night bool      `json:"night"`
	Start time.Time `json:"start"`
	End   time.Time `json:"end"`
}

// Calendar gives the shifts of one place.
type Calendar struct{ Place orb.Point }

// Of returns a search's calendar. Until something is on its map it is that of Rome.
func Of(ctx context.Context, db *database.DB, searchID string) (Calendar, error) {
	centre, err := search.Centre(ctx, db, searchID)
	if centre == nil {
		return Calendar{orb.Point{12.5, 41.9}}, err
	}
	return Calendar{*centre}, err
}

// At returns the shift that holds an instant.
func (c Calendar) At(t time.Time) Shift {
	year, month, date := t.In(i18n.Zone()).Date()
	// Far from Italy, a day's sunrise or sunset may fall on the next or the previous Italian date.
	for day := time.Date(year, month, date+1, 12, 0, 0, 0, i18n.Zone()); ; day = day.AddDate(0, 0, -1) {
		rise, set := c.daylight(day)
		if t.Before(rise) {
			continue
		}
		if t.Before(set) {
			return Shift{Name: day.Format("20060102") + "_GIORNO", Start: rise, End: set}
		}
		next, _ := c.daylight(day.AddDate(0, 0, 1))
		return Shift{Name: day.Format("20060102") + "_NOTTE", Night: true, Start: set, End: next}
	}
}

// daylight is to the minute. Where the sun does not rise and set, it is from 06:00 to 18:00.
func (c Calendar) daylight(noon time.Time) (rise, set time.Time) {
	rise, set, ok := sun.Times(c.Place, noon)
	if !ok {
		return noon.Add(-6 * time.Hour), noon.Add(6 * time.Hour)
	}
	return rise.Round(time.Minute), set.Round(time.Minute)
}

// Between lists the shifts from one instant to another, oldest first: at least one, and at most the last year's.
func (c Calendar) Between(from, to time.Time) []Shift {
	const most = 2 * 366
	shifts := []Shift{c.At(to)}
	for last := shifts[0]; last.Start.After(from) && len(shifts) < most; {
		last = c.At(last.Start.Add(-time.Second))
		shifts = append(shifts, last)
	}
	slices.Reverse(shifts)
	return shifts
}

// Overlap is how much of a period falls in the shift.
func (s Shift) Overlap(from, to time.Time) time.Duration {
	if from.Before(s.Start) {
		from = s.Start
	}
	if to.After(s.End) {
		to = s.End
	}
	return max(0, to.Sub(from))
}

// Touches tells whether a period, which has no end yet if to is nil, falls in the shift at all.
func (s Shift) Touches(from time.Time, to *time.Time) bool {
	return from.Before(s.End) && (to == nil || to.After(s.Start) || !from.Before(s.Start))
}
