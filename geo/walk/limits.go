package walk

// Thresholds shared by all modes. docs/cleaning.md explains these and the ones below.
const (
	worstAccuracyM = 30
	// impossibleSpeed, in m/s, is beyond any car or rescue helicopter.
	impossibleSpeed = 100
)

// limits holds the thresholds that depend on how a team moves. Speeds are in m/s.
type limits struct {
	// A step longer than leapM and faster than leapSpeed is a leap: half a spike, or a jump.
	leapM, leapSpeed float64
	// A step up to bridgeM is taken as straight whatever happened during it; one over longestStepM never is.
	bridgeM, longestStepM float64
	// A ride holds one of the two paces, and lasts while the speed is over briskSpeed. A zero pace finds none.
	ride, slowRide pace
	briskSpeed     float64
	// A halt lasts haltS seconds or more; a pause needs no other sign after half of that.
	haltS float64
}

// pace is a speed over the ground, in a straight line, held for so many seconds.
type pace struct{ speed, seconds float64 }

func limitsFor(mode Mode) limits {
	switch mode {
	case Dog:
		return limits{leapM: 30, leapSpeed: 12, bridgeM: 50, longestStepM: 500, ride: pace{8, 60}, briskSpeed: 5, haltS: 240}
	case Water:
		return limits{leapM: 30, leapSpeed: 15, bridgeM: 50, longestStepM: 600, ride: pace{10, 60}, briskSpeed: 7, haltS: 600}
	case Air:
		return limits{leapM: 100, leapSpeed: impossibleSpeed, bridgeM: 150, longestStepM: 5000, haltS: 240}
	default:
		return limits{leapM: 20, leapSpeed: 3.5, bridgeM: 30, longestStepM: 300, ride: pace{3.5, 20}, slowRide: pace{2.3, 120}, briskSpeed: 2, haltS: 240}
	}
}
