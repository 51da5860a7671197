package walk

import (
	"fmt"
	"slices"

	"battuta/geo/track"

	"github.com/paulmach/orb"
)

// Judge sorts a track into the legs that count, by day and by night, and the stretches that do not.
func Judge(t track.Track, o Options) Result {
	fixes, segments := flatten(t, o.Shift)
	all := periodOf(fixes)
	result := Result{Start: instant(all.from), End: instant(all.to)}
	if o.Raw {
		result.LatestOuting = instant(latestOuting(fixes, all.to))
		for _, s := range segments {
			segment := fixes[s.from : s.to+1]
			result.add(legOf(segment), lengthM(segment), true)
		}
		return result
	}
	for _, s := range segments {
		setClock(fixes[s.from : s.to+1])
	}
	result.LatestOuting = instant(latestOuting(fixes, all.to))
	markSeen(fixes, o)
	j := newJudge(fixes, o)
	legs := legWriter{result: &result}
	for _, s := range segments {
		j.segment, j.offset = fixes[s.from:s.to+1], s.from
		first := len(j.stretches)
		j.applyTimes()
		j.applyMotion()
		slices.SortStableFunc(j.stretches[first:], func(a, b Stretch) int { return a.Start.Compare(b.Start) })
		legs.write(j.segment)
	}
	result.Dropped = j.stretches
	return result
}

// judge applies the rules to one segment after another. Each rule looks at the whole segment, whatever
// the others found, and drops only what still counts. So IDs are stable, and restoring a ride does not
// restore the spike inside it.
type judge struct {
	Options
	limits
	restored map[string]bool
	// outing is the start of the day's work that is being judged.
	outing    int64
	stretches []Stretch

	segment []fix
	// offset is the index of the segment's first fix in the track.
	offset int
}

func newJudge(fixes []fix, o Options) *judge {
	j := &judge{Options: o, limits: limitsFor(o.Mode), restored: map[string]bool{}}
	for _, id := range o.Restored {
		j.restored[id] = true
	}
	if o.From.IsZero() {
		j.outing = latestOuting(fixes, min(between(o.From, o.To).to, between(o.TrimFrom, o.TrimTo).to))
	}
	return j
}

// applyTimes drops what was not walked on this sortie.
func (j *judge) applyTimes() {
	if !j.WalkedByDay {
		j.drop(Untimed, runs(j.segment, func(a, b *fix) bool { return !a.timed() || !b.timed() }))
	}
	trim, sortie := between(j.TrimFrom, j.TrimTo), between(j.From, j.To)
	j.drop(Trimmed, j.timedRuns(func(p period) bool { return !trim.holds(p.from) || !trim.holds(p.to) || j.isCut(p) }))
	j.drop(OutsideSortie, j.timedRuns(func(p period) bool { return !sortie.holds(p.from) || !sortie.holds(p.to) }))
	if j.outing != 0 {
		// Each day is a stretch of its own; the silence between two is left to the rule on gaps.
		j.drop(EarlierDay, j.timedRuns(func(p period) bool { return p.from < j.outing && p.to-p.from < overnightMs }))
	}
	j.drop(Duplicate, copies(j.segment))
}

func (j *judge) isCut(step period) bool {
	return slices.ContainsFunc(j.Cut, func(s Span) bool {
		cut := between(s.From, s.To)
		return step.from < cut.to && step.to > cut.from
	})
}

// applyMotion drops what was not walked at all.
func (j *judge) applyMotion() {
	j.markSpikes(j.segment)
	gaps := j.gaps(j.segment)
	trail := trailOf(j.segment)
	j.drop(Vehicle, j.rides(trail))
	for _, s := range j.rests(trail) {
		j.dropAs(Rest, s, resting)
	}
	for _, s := range detours(j.segment) {
		j.dropDetour(s)
	}
	j.drop(Gap, gaps)
}

// detours returns each run of unreliable fixes with the sound fix on either side.
func detours(segment []fix) (found []span) {
	for i := range len(segment) - 1 {
		switch {
		case i > 0 && segment[i].is(unreliable):
			found[len(found)-1].to = i + 1
		case segment[i].is(unreliable) || segment[i+1].is(unreliable):
			found = append(found, span{i, i + 1})
		}
	}
	return found
}

// dropDetour joins the fixes on either side of a detour if they are close, and else leaves a hole.
func (j *judge) dropDetour(s span) {
	a, b := &j.segment[s.from], &j.segment[s.to]
	reason, fate := Spike, bridged
	if a.is(unreliable) || b.is(unreliable) || metres(a, b) > j.bridgeM ||
		slices.ContainsFunc(j.segment[s.from:s.to], func(f fix) bool { return f.next != walked }) {
		fate = dropped
	}
	if slices.ContainsFunc(j.segment[s.from:s.to+1], func(f fix) bool { return f.is(inaccurate) }) {
		reason = Inaccurate
	}
	j.dropAs(reason, s, fate)
}

func (j *judge) drop(reason Reason, spans []span) {
	for _, s := range spans {
		j.dropAs(reason, s, dropped)
	}
}

// dropAs reports the steps of a span that still count, and gives them a fate unless they are restored.
func (j *judge) dropAs(reason Reason, s span, fate step) {
	first := j.offset + s.from
	for s.from < s.to && j.segment[s.from].next != walked {
		s.from++
	}
	for s.from < s.to && j.segment[s.to-1].next != walked {
		s.to--
	}
	if s.from == s.to {
		return
	}
	fixes := j.segment[s.from : s.to+1]
	leg := legOf(fixes)
	stretch := Stretch{
		ID: fmt.Sprintf("%s-%d", reason, first), Reason: reason,
		Start: leg.Start, End: leg.End, Line: leg.Line, Restorable: reason.restorable(),
	}
	stretch.Restored = stretch.Restorable && j.restored[stretch.ID]
	for i := range len(fixes) - 1 {
		if fixes[i].next != walked {
			continue
		}
		stretch.LengthM += metres(&fixes[i], &fixes[i+1])
		if !stretch.Restored {
			fixes[i].next = fate
		}
	}
	j.stretches = append(j.stretches, stretch)
}

// restorable is false where the remedy is another: correcting the times, the trim or the operator's word.
func (r Reason) restorable() bool {
	return r != OutsideSortie && r != Trimmed && r != Untimed && r != Duplicate
}

// runs returns the unbroken runs of steps that pass a test.
func runs(segment []fix, test func(a, b *fix) bool) (found []span) {
	for i := range len(segment) - 1 {
		if !test(&segment[i], &segment[i+1]) {
			continue
		}
		if n := len(found) - 1; n >= 0 && found[n].to == i {
			found[n].to++
		} else {
			found = append(found, span{i, i + 1})
		}
	}
	return found
}

func (j *judge) timedRuns(test func(period) bool) []span {
	return runs(j.segment, func(a, b *fix) bool {
		return a.timed() && b.timed() && test(period{min(a.ms, b.ms), max(a.ms, b.ms)})
	})
}

func legOf(fixes []fix) Leg {
	line := make(orb.LineString, len(fixes))
	for i := range fixes {
		line[i] = fixes[i].at
	}
	p := periodOf(fixes)
	return Leg{Line: line, Start: instant(p.from), End: instant(p.to)}
}
