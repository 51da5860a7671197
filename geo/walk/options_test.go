package walk_test

import (
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"battuta/geo/sun"
	"battuta/geo/track"
	"battuta/geo/walk"

	"github.com/paulmach/orb"
)

func TestSortieTrimAndCut(t *testing.T) {
	got := walk.Judge(newLogger().move(1, 1001).track(), walk.Options{
		Shift: 1000 * time.Second, TrimFrom: after(1100), To: after(1900), Cut: []walk.Span{{From: after(1400), To: after(1500)}},
	})
	expect(t, got, 700, walk.Trimmed, walk.Trimmed, walk.OutsideSortie)
	if !got.Start.Equal(after(1000)) || !got.End.Equal(after(2000)) || len(got.Day) != 2 {
		t.Errorf("%d legs from %v to %v", len(got.Day), got.Start, got.End)
	}
}

func TestEarlierDay(t *testing.T) {
	log := newLogger().move(1, 600).skip(500, 86_400-600).move(1, 301).track()
	got := walk.Judge(log, walk.Options{})
	expect(t, got, 300, walk.EarlierDay, walk.Gap)
	if !got.LatestOuting.Equal(after(86_400)) {
		t.Errorf("latest outing at %v", got.LatestOuting)
	}
	expect(t, walk.Judge(log, walk.Options{Restored: []string{got.Dropped[0].ID}}), 899, walk.EarlierDay, walk.Gap)
	expect(t, walk.Judge(log, walk.Options{From: got.LatestOuting}), 300, walk.OutsideSortie)
	expect(t, walk.Judge(log, walk.Options{To: after(700)}), 599, walk.OutsideSortie)
}

func TestDayAndNightFixByFix(t *testing.T) {
	log := newLogger().every(10).move(0.1, 24*3600).track()
	got := walk.Judge(log, walk.Options{Mode: walk.Water})
	if len(got.Day) != 2 || len(got.Night) != 1 || len(got.Dropped) != 0 {
		t.Fatalf("%d legs by day, %d by night, %d dropped", len(got.Day), len(got.Night), len(got.Dropped))
	}
	_, sunset, _ := sun.Times(got.Night[0].Line[0], morning())
	if early := sunset.Sub(got.Day[0].End); early < -time.Second || early > 11*time.Second {
		t.Errorf("the day ends %v before sunset", early)
	}
	expect(t, walk.Judge(log, walk.Options{Raw: true}), got.DayM+got.NightM)
}

func TestFaultyClocks(t *testing.T) {
	walked := func() *logger { return newLogger().move(1, 601) }
	toMinutes := func(f *track.Fix) { f.UnixMilli -= f.UnixMilli % 60_000 }
	reversed := walked()
	slices.Reverse(reversed.fixes)
	for name, log := range map[string]*logger{
		"partly timed": walked().edit(1, 600, untime), "stray time": walked().edit(300, 301, late(9e9)),
		"set back": walked().edit(300, 601, late(-5000)), "repeated": walked().edit(0, 601, toMinutes), "reversed": reversed,
	} {
		t.Run(name, func(t *testing.T) { expect(t, walk.Judge(log.track(), walk.Options{}), 600) })
	}
	expect(t, walk.Judge(walked().edit(0, 100, untime).track(), walk.Options{}), 500, walk.Untimed)
	stamped := walked().edit(0, 601, func(f *track.Fix) { f.UnixMilli = morning().UnixMilli() })
	expect(t, walk.Judge(stamped.track(), walk.Options{}), 0, walk.Untimed)
}

func TestUntimedTrackNeedsTheOperatorsWord(t *testing.T) {
	log := newLogger().move(1, 300).skip(400, 1).move(1, 300).edit(0, 600, untime).edit(100, 101, north(900)).track()
	expect(t, walk.Judge(log, walk.Options{}), 0, walk.Untimed)
	expect(t, walk.Judge(log, walk.Options{WalkedByDay: true, From: morning()}), 598, walk.Spike, walk.Gap)
}

func TestRestoringARideKeepsItsIDAndNotItsSpike(t *testing.T) {
	log := newLogger().move(1, 600).move(5, 200).move(1, 600).edit(700, 701, north(900)).track()
	ride := walk.Judge(log, walk.Options{}).Dropped[0]
	got := walk.Judge(log, walk.Options{Restored: []string{ride.ID}, Shift: time.Hour, TrimFrom: after(3600 + 650)})
	expect(t, got, 750+599, walk.Trimmed, walk.Vehicle, walk.Spike)
	if !ride.Restorable || !got.Dropped[1].Restored {
		t.Errorf("ride %s was not restored", ride.ID)
	}
}

func TestSameFixesCountOnce(t *testing.T) {
	first := func() *logger { return noisy(1).move(1, 600) }
	rounded := func(f *track.Fix) { f.Lon, f.Lat = math.Round(f.Lon*1e5)/1e5, math.Round(f.Lat*1e5)/1e5 }
	thinned := newLogger()
	for i, f := range first().fixes {
		if i%5 == 0 || i == 599 {
			thinned.fixes = append(thinned.fixes, f)
		}
	}
	longer := first().move(1, 600).track()
	metres := func(o walk.Options) float64 { return walk.Judge(longer, o).DayM }
	for name, earlier := range map[string]walk.Recording{
		"same": {Track: first().track()}, "thinned": {Track: thinned.track()},
		"rounded":      {Track: first().edit(0, 600, rounded).edit(0, 600, late(400)).track()},
		"untimed":      {Track: first().edit(0, 600, untime).track()},
		"corrected":    {Track: first().edit(0, 600, late(-7_200_000)).track(), Shift: 2 * time.Hour},
		"one shifted":  {Track: first().track(), Shift: time.Hour},
		"first sortie": {Track: longer, To: after(599)},
	} {
		t.Run(name, func(t *testing.T) {
			got := walk.Judge(longer, walk.Options{Earlier: []walk.Recording{earlier}})
			expect(t, got, metres(walk.Options{From: after(599)}), walk.Duplicate)
		})
	}
	companion := []walk.Recording{{Track: noisy(2).move(1, 1200).track()}}
	expect(t, walk.Judge(longer, walk.Options{Earlier: companion}), metres(walk.Options{}))
	expect(t, walk.Judge(first().edit(0, 600, untime).track(), walk.Options{WalkedByDay: true, Earlier: []walk.Recording{{Track: longer}}}), 0, walk.Duplicate)
	twice := track.Track{Segments: slices.Concat(longer.Segments, longer.Segments)}
	expect(t, walk.Judge(twice, walk.Options{}), metres(walk.Options{}), walk.Duplicate)
}

func TestSegmentsAreNeverJoined(t *testing.T) {
	fixes := newLogger().move(1, 200).fixes
	for _, raw := range []bool{false, true} {
		got := walk.Judge(track.Track{Segments: [][]track.Fix{fixes[:100], nil, fixes[110:]}}, walk.Options{Raw: raw})
		expect(t, got, 188)
	}
}

// chaos strings together every kind of movement and fault.
func chaos(seed uint64) track.Track {
	log := noisy(seed)
	pick := log.random.IntN
	for range 12 {
		log.every(1+pick(2)*pick(60)).move([]float64{0, 0.2, 1, -1, 15}[pick(5)], 60+pick(400)).skip(float64(pick(2)*pick(300)), pick(2)*pick(9000))
		faults := []func(*track.Fix){untime, north(float64(pick(3000))), late(-int64(pick(1e6))), func(f *track.Fix) { f.AccuracyM = 50 }}
		from := pick(len(log.fixes))
		log.edit(from, min(from+pick(20), len(log.fixes)), faults[pick(4)])
	}
	cut := pick(len(log.fixes))
	return track.Track{Segments: [][]track.Fix{log.fixes[:cut], log.fixes[cut:]}}
}

func TestAnyTrackIsJudgedSoundly(t *testing.T) {
	for seed := range uint64(300) {
		log, o := chaos(seed), walk.Options{Mode: walk.Mode(seed % 4), WalkedByDay: seed%3 == 0}
		got := walk.Judge(log, o)
		if !reflect.DeepEqual(log, chaos(seed)) {
			t.Fatalf("seed %d: the input changed", seed)
		}
		inaccurate := map[orb.Point]bool{}
		for _, f := range slices.Concat(log.Segments...) {
			inaccurate[orb.Point{f.Lon, f.Lat}] = f.AccuracyM > 30
		}
		for _, leg := range slices.Concat(got.Day, got.Night) {
			if leg.AtRest != (len(leg.Line) == 1) || slices.ContainsFunc(leg.Line, func(p orb.Point) bool { return inaccurate[p] }) {
				t.Fatalf("seed %d: a leg of %d points is malformed or inaccurate", seed, len(leg.Line))
			}
		}
		accounted := got.DayM + got.NightM
		for _, s := range got.Dropped {
			if accounted += s.LengthM; slices.Contains(o.Restored, s.ID) {
				t.Fatalf("seed %d: two stretches are called %s", seed, s.ID)
			}
			o.Restored = append(o.Restored, s.ID)
		}
		if raw := walk.Judge(log, walk.Options{Raw: true}).DayM; !(accounted >= raw-0.01) {
			t.Fatalf("seed %d: only %.1f of %.1f m are accounted for", seed, accounted, raw)
		}
		restored := 0
		for _, s := range walk.Judge(log, o).Dropped {
			if s.Restored || !s.Restorable {
				restored++
			}
		}
		if restored != len(got.Dropped) {
			t.Fatalf("seed %d: %d of %d stretches kept their ID", seed, restored, len(got.Dropped))
		}
	}
}
