package track

import (
	"time"

	"battuta/geo/track/internal/value"
)

const (
	dayMilli = 24 * 60 * 60 * 1000
	// earliestMilli is the start of 1991, past the epochs that unset clocks start from: Unix, GPS and Garmin's.
	earliestMilli = 662_688_000_000
	// strayJumpMilli is a step between consecutive fixes that no pause in a recording explains.
	strayJumpMilli = 180 * dayMilli
	// maxLooseRun is how many fixes a receiver may log before its clock settles.
	maxLooseRun = 3
	// rolloverShift is what a receiver that missed the GPS week rollover is early by.
	rolloverShift = 1024 * 7 * 24 * time.Hour
)

// latestMilli is a year from now. The floor keeps good times on a laptop whose own clock was reset.
func latestMilli(now time.Time) int64 {
	floor := time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)
	return max(now.UnixMilli(), floor.UnixMilli()) + 366*dayMilli
}

// parseTime returns 0 for a time that is missing, unreadable or stray.
func (b *builder) parseTime(text []byte) int64 {
	if len(text) == 0 {
		return 0
	}
	ms, zoned, ok := value.Time(text)
	if !ok {
		b.warn(TimesDropped, 1)
		return 0
	}
	if ms = b.plausible(ms); ms != 0 && !zoned {
		b.warn(NoTimeZone, 1)
	}
	return ms
}

func (b *builder) plausible(ms int64) int64 {
	if ms < earliestMilli || ms > b.latestMilli {
		b.warn(TimesDropped, 1)
		return 0
	}
	return ms
}

// checkTimes drops the strays that only their neighbours give away, and warns of what the operator must settle.
func (b *builder) checkTimes(t Track, now time.Time) {
	points, untimed := 0, 0
	for _, segment := range t.Segments {
		if dropped := dropStrayRuns(segment); dropped > 0 {
			b.warn(TimesDropped, dropped)
		}
		points += len(segment)
		for i := range segment {
			if segment[i].UnixMilli == 0 {
				untimed++
			}
		}
	}
	if untimed == points {
		b.warn(NoTimes, 1)
		return
	}
	if untimed > 0 {
		b.warn(SomeTimesMissing, untimed)
	}
	if _, end := Span(t); end.Add(rolloverShift).Before(now.Add(24 * time.Hour)) {
		b.warn(Rollover, 1)
	}
}

// run is a stretch of a segment, from one timed fix to another, with no stray jump inside.
type run struct{ first, last, timed int }

func strayJump(a, b Fix) bool {
	return max(a.UnixMilli-b.UnixMilli, b.UnixMilli-a.UnixMilli) > strayJumpMilli
}

func timedRuns(segment []Fix) []run {
	var runs []run
	for i, f := range segment {
		if f.UnixMilli == 0 {
			continue
		}
		if len(runs) == 0 || strayJump(segment[runs[len(runs)-1].last], f) {
			runs = append(runs, run{first: i})
		}
		runs[len(runs)-1].last = i
		runs[len(runs)-1].timed++
	}
	return runs
}

// dropStrayRuns clears the times of an excursion to another year, and of a few such fixes at either end.
// A long run at an end stays: it is an earlier outing left on the device.
func dropStrayRuns(segment []Fix) (dropped int) {
	runs := timedRuns(segment)
	if len(runs) < 2 {
		return 0
	}
	main := runs[0]
	for _, r := range runs {
		if r.timed > main.timed {
			main = r
		}
	}
	for i, r := range runs {
		if r == main || !strayJump(segment[r.first], segment[main.first]) {
			continue
		}
		atEnd := i == 0 || i == len(runs)-1
		excursion := !atEnd && r.timed < main.timed && inSameYear(segment, main, runs[i-1], runs[i+1])
		if excursion || r.timed <= maxLooseRun && r.timed < main.timed {
			dropped += r.timed
			for j := r.first; j <= r.last; j++ {
				segment[j].UnixMilli = 0
			}
		}
	}
	return dropped
}

func inSameYear(segment []Fix, main, before, after run) bool {
	return !strayJump(segment[before.last], segment[main.first]) && !strayJump(segment[after.first], segment[main.first])
}
