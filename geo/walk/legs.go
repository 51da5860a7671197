package walk

import (
	"math"
	"slices"

	"battuta/geo/sun"

	"github.com/paulmach/orb"
)

func (r *Result) add(leg Leg, lengthM float64, byDay bool) {
	if byDay {
		r.Day, r.DayM = append(r.Day, leg), r.DayM+lengthM
	} else {
		r.Night, r.NightM = append(r.Night, leg), r.NightM+lengthM
	}
}

// legWriter turns the steps that count into legs, breaking them at dusk, at dawn and at rests.
type legWriter struct {
	result *Result
	sky    sky

	// The leg being written; line is a buffer that serves every leg.
	line    orb.LineString
	times   period
	lengthM float64
	byDay   bool
}

func (w *legWriter) write(segment []fix) {
	// centre is that of the rest just left, from which the walk goes on.
	var centre *fix
	for from, to := 0, 1; to < len(segment); from, to = to, to+1 {
		fate := segment[from].next
		for fate == resting && segment[to].next == resting || fate == bridged && segment[to].is(unreliable) {
			to++
		}
		a, b := &segment[from], &segment[to]
		switch fate {
		case dropped:
			w.flush()
			centre = nil
		case resting:
			centre = w.rest(segment[from : to+1])
		case walked, bridged:
			if centre != nil {
				w.step(centre, a)
			}
			w.step(a, b)
			centre = nil
		}
	}
	w.flush()
}

func (w *legWriter) step(a, b *fix) {
	if byDay := w.sky.litBetween(a, b); byDay != w.byDay {
		w.flush()
		w.byDay = byDay
	}
	if len(w.line) == 0 {
		w.line = append(w.line, a.at)
	}
	w.line = append(w.line, b.at)
	w.times = w.times.widened(a.ms).widened(b.ms)
	w.lengthM += metres(a, b)
}

// rest leads the walk to the centre of a rest and writes the rest. It returns the centre, as a fix at the
// time of leaving, or nil if no fix of the rest can be trusted.
func (w *legWriter) rest(fixes []fix) *fix {
	var centre centroid
	for i := range fixes {
		if !fixes[i].is(unreliable) {
			centre.add(&fixes[i])
		}
	}
	if centre.count == 0 {
		w.flush()
		return nil
	}
	first, last := &fixes[0], &fixes[len(fixes)-1]
	if centre.ms = first.ms; len(w.line) > 0 {
		w.step(first, &centre.fix)
		w.flush()
	}
	times := periodOf(fixes)
	leg := Leg{Line: orb.LineString{centre.at}, AtRest: true, Start: instant(times.from), End: instant(times.to)}
	w.result.add(leg, 0, w.sky.litBetween(first, last))
	centre.ms = last.ms
	return &centre.fix
}

func (w *legWriter) flush() {
	if len(w.line) > 0 {
		leg := Leg{Line: slices.Clone(w.line), Start: instant(w.times.from), End: instant(w.times.to)}
		w.result.add(leg, w.lengthM, w.byDay)
	}
	w.line, w.times, w.lengthM = w.line[:0], period{}, 0
}

// sky tells day from night fix by fix, but works out the sun only twice a minute, save at dawn and dusk.
type sky struct {
	minute         period
	at             orb.Point
	atStart, atEnd bool
}

// litBetween needs the sun at both ends, and no night between them.
func (s *sky) litBetween(a, b *fix) bool {
	overnight := a.timed() && b.timed() && max(a.ms-b.ms, b.ms-a.ms) > 2*overnightMs
	return s.lit(a) && s.lit(b) && !overnight
}

// lit is true of a fix with no time, which comes this far only on the operator's word.
func (s *sky) lit(f *fix) bool {
	const minuteMs, nearDegrees = 60_000, 0.01
	if !f.timed() {
		return true
	}
	if !s.minute.holds(f.ms) || math.Abs(f.at[0]-s.at[0])+math.Abs(f.at[1]-s.at[1]) > nearDegrees {
		s.minute, s.at = period{f.ms, f.ms + minuteMs}, f.at
		s.atStart, s.atEnd = sun.IsUp(f.at, instant(f.ms)), sun.IsUp(f.at, instant(f.ms+minuteMs))
	}
	if s.atStart == s.atEnd {
		return s.atStart
	}
	return sun.IsUp(f.at, instant(f.ms))
}
