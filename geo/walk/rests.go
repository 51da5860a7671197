package walk

// A searcher at 0.2 m/s crosses a halt's circle in 150 s and a pause's in 60 s, well under the times
// that make them rests. Shorter pauses are told from slow work by the brisk walking on both sides.
const (
	haltRadiusM, pauseRadiusM = 15, 6
	// A resting receiver may stray to twice the radius, for so many seconds.
	haltStrayS, pauseStrayS = 60, 10
	shortestPauseS          = 25
	// walkingSpeed, in m/s over walkingS seconds, is plainly not a slow search.
	walkingSpeed, walkingS = 0.5, 30
)

// stay is a span of a trail that keeps close to its centre.
type stay struct {
	span
	centre fix
}

// rests finds the parts of a trail where the receiver stood still: long halts, then pauses between them.
func (l limits) rests(t trail) []span {
	isHalt := func(s span) bool { return t.seconds(s.from, s.to) >= l.haltS }
	isPause := func(s span) bool {
		seconds := t.seconds(s.from, s.to)
		return seconds >= l.haltS/2 || seconds >= shortestPauseS && t.walks(s.from, -1) && t.walks(s.to, +1)
	}
	var rests []span
	from := 0
	addPauses := func(to int) {
		for _, pause := range t.stays(span{from, to}, pauseRadiusM, pauseStrayS, isPause) {
			rests = append(rests, pause.span)
		}
	}
	for _, halt := range t.joinDrifting(t.stays(span{0, t.last()}, haltRadiusM, haltStrayS, isHalt)) {
		addPauses(halt.from)
		rests, from = append(rests, halt.span), halt.to
	}
	addPauses(t.last())
	return t.inSegment(rests)
}

func (t trail) walks(i, direction int) bool {
	return t.pace(i, direction, walkingS) >= walkingSpeed
}

// stays finds, in order, the stays of three fixes or more that pass the test.
func (t trail) stays(within span, radiusM, strayS float64, test func(span) bool) (found []stay) {
	for from := within.from; from < within.to; {
		s, looked := t.stayFrom(from, within.to, radiusM, strayS)
		if s.to-s.from >= 2 && test(s.span) {
			found, from = append(found, s), s.to+1
		} else {
			// Moving on by a share of what was read keeps the search linear.
			from += max((looked-from)/4, 1)
		}
	}
	return found
}

// stayFrom returns the longest stay that starts at a fix, and the last fix that it looked at.
func (t trail) stayFrom(from, limit int, radiusM, strayS float64) (s stay, looked int) {
	var centre centroid
	centre.add(t.at(from))
	to := from
	for looked = from + 1; looked <= limit; looked++ {
		off := metres(&centre.fix, t.at(looked))
		if off <= radiusM {
			centre.add(t.at(looked))
			to = looked
		} else if off > 2*radiusM || t.seconds(to, looked) > strayS {
			break
		}
	}
	return stay{span{from, to}, centre.fix}, looked
}

// joinDrifting makes one halt of those that a receiver's drift has split.
func (t trail) joinDrifting(halts []stay) (joined []stay) {
	for _, halt := range halts {
		n := len(joined) - 1
		if n >= 0 && metres(&joined[n].centre, &halt.centre) <= 2*haltRadiusM &&
			!t.leaves(span{joined[n].to, halt.from}, 3*haltRadiusM) && t.seconds(joined[n].to, halt.from) <= 5*haltStrayS {
			joined[n].to = halt.to
		} else {
			joined = append(joined, halt)
		}
	}
	return joined
}
