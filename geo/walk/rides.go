package walk

import "math"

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
	if math.IsInf(l.rideSpeed, 1) {
		return nil
	}
	var rides []span
	done := 0
	for _, fast := range l.fastParts(t) {
		if fast.to <= done || !t.leaves(fast, shortestRideM) {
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

// fastParts joins the windows of rideS seconds that are crossed at a vehicle's speed.
func (l limits) fastParts(t trail) (parts []span) {
	from := 0
	for to := 1; to <= t.last(); to++ {
		if t.at(to - 1).is(jumps) {
			from = to
		}
		for from+1 < to && t.seconds(from+1, to) >= l.rideS {
			from++
		}
		if metres(t.at(from), t.at(to)) <= l.rideSpeed*max(t.seconds(from, to), l.rideS) {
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
