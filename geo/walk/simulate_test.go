package walk_test

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"battuta/geo/track"
	"battuta/geo/walk"
)

const metresPerLon, metresPerLat = 77_180, 111_155

func morning() time.Time { return time.Date(2026, 6, 10, 7, 0, 0, 0, time.UTC) }

func after(seconds int) time.Time { return morning().Add(time.Duration(seconds) * time.Second) }

// logger simulates a receiver that travels east from 46.2°N 11.1°E, with correlated noise.
type logger struct {
	now           time.Time
	everyS        int
	x, errX, errY float64
	noiseM        float64
	random        *rand.Rand
	fixes         []track.Fix
}

func newLogger() *logger {
	return &logger{now: morning(), everyS: 1, random: rand.New(rand.NewPCG(1, 1))}
}

// noisy returns a logger whose error is about 2.2 m on each axis.
func noisy(seed uint64) *logger {
	l := newLogger()
	l.noiseM, l.random = 0.7, rand.New(rand.NewPCG(seed, 1))
	return l
}

func (l *logger) every(seconds int) *logger { l.everyS = seconds; return l }

func (l *logger) move(speed float64, seconds int) *logger {
	for range seconds / l.everyS {
		l.errX = 0.95*l.errX + l.noiseM*l.random.NormFloat64()
		l.errY = 0.95*l.errY + l.noiseM*l.random.NormFloat64()
		l.fixes = append(l.fixes, track.Fix{
			Lon: 11.1 + (l.x+l.errX)/metresPerLon, Lat: 46.2 + l.errY/metresPerLat, UnixMilli: l.now.UnixMilli(),
		})
		l.skip(speed*float64(l.everyS), l.everyS)
	}
	return l
}

func (l *logger) skip(metres float64, seconds int) *logger {
	l.x, l.now = l.x+metres, l.now.Add(time.Duration(seconds)*time.Second)
	return l
}

// edit changes the fixes from one index up to another.
func (l *logger) edit(from, to int, change func(*track.Fix)) *logger {
	for i := from; i < to; i++ {
		change(&l.fixes[i])
	}
	return l
}

func (l *logger) track() track.Track { return track.Track{Segments: [][]track.Fix{l.fixes}} }

func north(metres float64) func(*track.Fix) {
	return func(f *track.Fix) { f.Lat += metres / metresPerLat }
}
func late(ms int64) func(*track.Fix) { return func(f *track.Fix) { f.UnixMilli += ms } }
func untime(f *track.Fix)            { f.UnixMilli = 0 }

// expect checks the metres by day, to 1 % or a metre, and the reasons of the dropped stretches, in order.
func expect(t *testing.T, got walk.Result, dayM float64, reasons ...walk.Reason) {
	t.Helper()
	ok := math.Abs(got.DayM-dayM) <= max(dayM/100, 1) && len(got.Dropped) == len(reasons)
	var ids []string
	for i, s := range got.Dropped {
		ids = append(ids, s.ID)
		ok = ok && s.Reason == reasons[i]
	}
	if !ok {
		t.Fatalf("got %.1f m by day less %v, want %.1f m less %v", got.DayM, ids, dayM, reasons)
	}
}
