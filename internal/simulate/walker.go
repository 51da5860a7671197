package simulate

import (
	"math"
	"math/rand/v2"

	"battuta/geo/track"
)

// noise is an error that remembers its past, as the sway of a walker and the error of a receiver do.
type noise struct{ memory, kickM, value float64 }

func (n *noise) next(random *rand.Rand) float64 {
	n.value = n.memory*n.value + n.kickM*random.NormFloat64()
	return n.value
}

// walker goes east and west in lanes from the south of a square, and turns back at its far side.
type walker struct {
	x, y        float64 // metres from the centre
	halfSideM   float64
	heading     float64 // 1 eastwards, -1 westwards
	lane, shift float64 // the y to walk at, and the way to the next lane
	restS       int
	sway        noise
}

func newWalker(o Options, sideM float64, searcher int) *walker {
	half := sideM / 2
	lane := -half + (float64(searcher)+0.25)*o.SpacingM
	return &walker{
		x: -half, y: lane, halfSideM: half, heading: 1,
		lane: lane, shift: float64(o.Tracks) * o.SpacingM, sway: noise{memory: 0.99, kickM: 0.6},
	}
}

// advance moves on by one second.
func (w *walker) advance(random *rand.Rand) {
	const restsEveryS, sidestepM = 500, 0.9
	switch {
	case w.restS > 0:
		w.restS--
	case random.IntN(restsEveryS) == 0:
		w.restS = 20 + random.IntN(101)
	case math.Abs(w.lane-w.y) > sidestepM:
		w.y += math.Copysign(sidestepM, w.lane-w.y)
	default:
		w.x += w.heading * (0.6 + 0.7*random.Float64())
		w.sway.next(random)
		if w.x*w.heading > w.halfSideM {
			w.turn()
		}
	}
}

func (w *walker) turn() {
	w.heading = -w.heading
	if math.Abs(w.lane+w.shift) > w.halfSideM+math.Abs(w.shift)/4 {
		w.shift = -w.shift
	}
	w.lane += w.shift
}

// record is what the walker's receiver logs.
func record(random *rand.Rand, place site, w *walker, o Options) []track.Fix {
	east, north := noise{memory: 0.95, kickM: 0.7}, noise{memory: 0.95, kickM: 0.7}
	fixes := make([]track.Fix, o.Fixes)
	for i := range fixes {
		w.advance(random)
		p := place.position(w.x+east.next(random), w.y+w.sway.value+north.next(random))
		fixes[i] = track.Fix{
			Lon: p.Lon(), Lat: p.Lat(),
			UnixMilli:  o.Start.UnixMilli() + int64(i)*1000,
			ElevationM: float32(math.Round(900 + w.y/20)),
		}
	}
	return fixes
}
