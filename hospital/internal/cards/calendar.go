package cards

import (
	"slices"
	"time"

	"battuta/internal/i18n"
)

// The day shift, in hours of Italian time.
const dayFrom, dayUntil = 8, 20

// periods gives what a task's `when` is matched against. A holiday's night is both; "day" is a working day's alone.
func periods(at time.Time) (all []string) {
	at = at.In(i18n.Zone())
	if at.Hour() < dayFrom || at.Hour() >= dayUntil {
		all = append(all, "night")
	}
	if isHoliday(at) {
		all = append(all, "holiday")
	}
	if all == nil {
		return []string{"day"}
	}
	return all
}

// isHoliday knows Sundays and the national holidays, but no town's patron saint.
func isHoliday(at time.Time) bool {
	fixed := []string{"01-01", "01-06", "04-25", "05-01", "06-02", "08-15", "11-01", "12-08", "12-25", "12-26"}
	if at.Year() >= 2026 {
		fixed = append(fixed, "10-04")
	}
	easterMonday := easter(at.Year()).AddDate(0, 0, 1)
	return at.Weekday() == time.Sunday || at.YearDay() == easterMonday.YearDay() || slices.Contains(fixed, at.Format("01-02"))
}

// easter is the anonymous Gregorian computus.
func easter(year int) time.Time {
	golden, century, rest := year%19, year/100, year%100
	moon := (19*golden + century - century/4 - (century-(century+8)/25+1)/3 + 15) % 30
	toSunday := (32 + 2*(century%4) + 2*(rest/4) - moon - rest%4) % 7
	return time.Date(year, time.March, 22+moon+toSunday-7*((golden+11*moon+22*toSunday)/451), 0, 0, 0, 0, time.UTC)
}
