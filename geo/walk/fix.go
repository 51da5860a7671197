package walk

import (
	"math"
	"time"

	"battuta/geo/track"

	"github.com/paulmach/orb"
)

// step is the fate of the way from one fix to the next.
type step uint8

const (
	dropped step = iota // also the step out of a segment
	walked
	bridged // part of a detour that a straight line replaces
	resting
)

// fix is the working copy of a position. A whole track is one slice of them, 40 bytes each.
type fix struct {
	at orb.Point
	// ms is the shifted Unix time, 0 if unknown.
	ms int64
	// clock counts seconds within the segment and, unlike ms, never runs backwards.
	clock  float64
	cosLat float32
	next   step
	marks  mark
}

type mark uint8

const (
	estimated  mark = 1 << iota // its clock is interpolated
	inaccurate                  // by its own statement
	astray                      // part of a spike
	jumps                       // the step after it is a fault of the receiver, not a movement
	seen                        // an earlier recording has it too

	unreliable = inaccurate | astray
)

func (f *fix) is(m mark) bool { return f.marks&m != 0 }
func (f *fix) timed() bool    { return f.ms != 0 }

// span runs from one fix to a later one, by index, and stands for the steps between them.
type span struct{ from, to int }

// flatten copies the usable fixes, and returns them with the span of each segment.
func flatten(t track.Track, shift time.Duration) (fixes []fix, segments []span) {
	count := 0
	for _, segment := range t.Segments {
		count += len(segment)
	}
	fixes = make([]fix, 0, count)
	for _, segment := range t.Segments {
		from := len(fixes)
		for _, f := range segment {
			if math.Abs(f.Lat) <= 90 && math.Abs(f.Lon) <= 180 {
				fixes = append(fixes, newFix(f, shift))
			}
		}
		if to := len(fixes) - 1; to >= from {
			fixes[to].next = dropped
			segments = append(segments, span{from, to})
		}
	}
	return fixes, segments
}

func newFix(f track.Fix, shift time.Duration) fix {
	made := fix{at: orb.Point{f.Lon, f.Lat}, cosLat: float32(math.Cos(f.Lat * math.Pi / 180)), next: walked}
	if f.UnixMilli != 0 {
		made.ms = f.UnixMilli + shift.Milliseconds()
	}
	if f.AccuracyM > worstAccuracyM {
		made.marks = inaccurate
	}
	return made
}

// metres is the distance on WGS84 by the local length of a degree, which suits steps of a few kilometres.
func metres(a, b *fix) float64 {
	c := float64(a.cosLat+b.cosLat) / 2
	degreesEast := math.Abs(a.at[0] - b.at[0])
	east := min(degreesEast, 360-degreesEast) * c * (111_693.3 - 374*c*c)
	north := (a.at[1] - b.at[1]) * (111_692.8 - 1119.6*c*c)
	return math.Sqrt(east*east + north*north)
}

// speed is in m/s from a to the later b. Less than a second counts as one: clocks are often no finer.
func speed(a, b *fix) float64 { return metres(a, b) / max(b.clock-a.clock, 1) }

// centroid is the running mean of some fixes.
type centroid struct {
	fix
	count float64
}

func (c *centroid) add(f *fix) {
	c.count++
	c.at[0] += (f.at[0] - c.at[0]) / c.count
	c.at[1] += (f.at[1] - c.at[1]) / c.count
	c.cosLat = f.cosLat
}

func instant(ms int64) time.Time {
	if ms == 0 {
		return time.Time{}
	}
	return time.UnixMilli(ms).UTC()
}

// period is a range of Unix milliseconds, both ends included.
type period struct{ from, to int64 }

// between takes a zero time as an open end.
func between(from, to time.Time) period {
	p := period{math.MinInt64, math.MaxInt64}
	if !from.IsZero() {
		p.from = from.UnixMilli()
	}
	if !to.IsZero() {
		p.to = to.UnixMilli()
	}
	return p
}

func (p period) holds(ms int64) bool { return p.from <= ms && ms <= p.to }

// widened returns p stretched to hold ms. The zero period holds nothing yet.
func (p period) widened(ms int64) period {
	switch {
	case ms == 0:
		return p
	case p == period{}:
		return period{ms, ms}
	}
	return period{min(p.from, ms), max(p.to, ms)}
}

func periodOf(fixes []fix) (p period) {
	for i := range fixes {
		p = p.widened(fixes[i].ms)
	}
	return p
}
