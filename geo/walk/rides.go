package walk

const (
	// shortestRideM keeps a sprint or a burst of noise from being a ride.
	shortestRideM = 100
	// Up to shortStopS between two fast parts is traffic. So is up to crawlS, if it gains ground faster
	// than crawlShare of the brisk speed.
	shortStopS, crawlS, crawlShare = 180, 900, 0.75
	// A log that starts or ends within parkingS of a ride did so in the vehicle.
	parkingS = 60
	// paceS is the time over which the speed at a ride's ends is taken.
	paceS = 8
)

// rides finds the parts of a trail spent in a vehicle.
func (l limits) rides(t trail) []span {
	var rides []span
	done := 0
	for _, fast := range l.fastParts(t) {
		if fast.to <= done {
			continue
		}
		ride := l.withSlowEnds(t, fast, done)
		if n := len(rides) - 1; n >= 0 && l.sameRide(t, done, ride.from) {
			rides[n].to = ride.to
		} else {
			rides = append(rides, ride)
		}
		done = ride.to
	}
	if len(rides) > 0 && t.seconds(0, rides[0].from) <= parkingS {
		rides[0].from = 0
	}
	if len(rides) > 0 && t.seconds(done, t.last()) <= parkingS {
		rides[len(rides)-1].to = t.last()
	}
	return t.inSegment(rides)
}

// fastParts finds slow rides only between the others, whose speed would spill over the walk beside them.
func (l limits) fastParts(t trail) (parts []span) {
	from := 0
	for _, fast := range l.ride.heldIn(t, span{0, t.last()}) {
		if t.leaves(fast, shortestRideM) {
			parts = append(append(parts, l.slowRide.heldIn(t, span{from, fast.from})...), fast)
			from = fast.to
		}
	}
	return append(parts, l.slowRide.heldIn(t, span{from, t.last()})...)
}

// heldIn joins the windows within a span that are crossed at the pace.
func (p pace) heldIn(t trail, within span) (parts []span) {
	if p == (pace{}) {
		return nil
	}
	from := within.from
	for to := from + 1; to <= within.to; to++ {
		if t.at(to - 1).is(jumps) {
			from = to
		}
		for from+1 < to && t.seconds(from+1, to) >= p.seconds {
			from++
		}
		if metres(t.at(from), t.at(to)) <= p.speed*max(t.seconds(from, to), p.seconds) {
			continue
		}
		if n := len(parts) - 1; n >= 0 && parts[n].to >= from {
			parts[n].to = to
		} else {
			parts = append(parts, span{from, to})
		}
	}
	return parts
}

// leaves reports whether the span ever gets further than so many metres from its start.
func (t trail) leaves(s span, radiusM float64) bool {
	for i := s.from; i <= s.to; i++ {
		if metres(t.at(s.from), t.at(i)) > radiusM {
			return true
		}
	}
	return false
}

// withSlowEnds moves the ends of a fast part to where the speed falls to a walk, but not before floor.
func (l limits) withSlowEnds(t trail, s span, floor int) span {
	s.from = max(s.from, floor)
	for s.from+1 < s.to && t.speed(s.from, s.from+1) < l.briskSpeed {
		s.from++
	}
	for s.from+1 < s.to && t.speed(s.to-1, s.to) < l.briskSpeed {
		s.to--
	}
	for s.from > floor && max(t.pace(s.from, -1, paceS), t.speed(s.from-1, s.from)) > l.briskSpeed {
		s.from--
	}
	for s.to < t.last() && max(t.pace(s.to, +1, paceS), t.speed(s.to, s.to+1)) > l.briskSpeed {
		s.to++
	}
	return s
}

func (l limits) sameRide(t trail, end, start int) bool {
	wait := t.seconds(end, start)
	return wait <= shortStopS || wait <= crawlS && t.speed(end, start) > crawlShare*l.briskSpeed
}
