package walk

import (
	"maps"
	"math"
	"slices"
)

const (
	hourMs = 3_600_000
	// overnightMs is the shortest silence that can part two days' work.
	overnightMs = 4 * hourMs
)

// setClock gives a clock, and a time if they have none, to the fixes of a segment from its first timed
// one to its last.
func setClock(segment []fix) {
	if p := periodOf(segment); p.from == p.to && len(segment) > 2 {
		// One time stamped on every point is when a line was saved, not when it was walked.
		for i := range segment {
			segment[i].ms = 0
		}
		return
	}
	forgetStrayTimes(segment)
	anchor := -1
	for i := range segment {
		f := &segment[i]
		switch {
		case !f.timed():
		case anchor < 0:
			anchor = i
		case f.ms == segment[anchor].ms:
			f.clock = segment[anchor].clock
		default:
			f.clock = segment[anchor].clock + math.Abs(float64(f.ms-segment[anchor].ms))/1000
			interpolate(segment[anchor : i+1])
			anchor = i
		}
	}
	if anchor >= 0 {
		last := len(segment) - 1
		for !segment[last].timed() {
			last--
		}
		interpolate(segment[anchor : last+1])
	}
}

// forgetStrayTimes clears a time that is out of order between two that are in order.
func forgetStrayTimes(segment []fix) {
	for i := 1; i < len(segment)-1; i++ {
		before, f, after := segment[i-1].ms, &segment[i], segment[i+1].ms
		if before != 0 && after != 0 && before <= after && (f.ms < before || f.ms > after) {
			f.ms = 0
		}
	}
}

// interpolate times the inner fixes as if the way between the outer two was gone at one speed.
func interpolate(fixes []fix) {
	if len(fixes) < 3 {
		return
	}
	first, last := &fixes[0], &fixes[len(fixes)-1]
	total, gone := max(lengthM(fixes), 1e-9), 0.0
	for i := 1; i < len(fixes)-1; i++ {
		f := &fixes[i]
		gone += metres(&fixes[i-1], f)
		f.clock = first.clock + (last.clock-first.clock)*gone/total
		f.marks |= estimated
		if !f.timed() {
			f.ms = first.ms + int64(float64(last.ms-first.ms)*gone/total)
		}
	}
}

func lengthM(fixes []fix) (total float64) {
	for i := 1; i < len(fixes); i++ {
		total += metres(&fixes[i-1], &fixes[i])
	}
	return total
}

// latestOuting returns the first time of the last day's work among the fixes up to until, or 0. Days turn
// at 03:00 solar time, and only across a long silence, so that a search through the night is one outing.
func latestOuting(fixes []fix, until int64) int64 {
	days := map[int64]period{}
	var today int64
	var work period
	for i := range fixes {
		f := &fixes[i]
		if !f.timed() || f.ms > until {
			continue
		}
		if day := (f.ms + int64((f.at.Lon()/15-3)*hourMs)) / (24 * hourMs); day != today {
			days[today] = work
			today, work = day, days[day]
		}
		work = work.widened(f.ms)
	}
	days[today] = work
	var start int64
	for _, day := range slices.Backward(slices.Sorted(maps.Keys(days))) {
		if days[day] == (period{}) {
			continue
		}
		if start != 0 && start-days[day].to >= overnightMs {
			break
		}
		start = days[day].from
	}
	return start
}
