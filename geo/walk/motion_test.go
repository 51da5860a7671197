package walk_test

import (
	"bytes"
	"os"
	"testing"

	"battuta/geo/track"
	"battuta/geo/walk"
	"battuta/internal/refdata"
)

func TestMotionRules(t *testing.T) {
	type reasons = []walk.Reason
	walked := func() *logger { return newLogger().move(1, 600) }
	vague := func(f *track.Fix) { f.AccuracyM = 31 }
	for name, c := range map[string]struct {
		log     *logger
		mode    walk.Mode
		dayM    float64
		dropped reasons
	}{
		"clean":               {log: walked(), dayM: 599},
		"spike":               {log: walked().edit(300, 301, north(80)), dayM: 599, dropped: reasons{walk.Spike}},
		"wide spike":          {log: walked().edit(300, 310, north(5000)), dayM: 599, dropped: reasons{walk.Spike}},
		"cold start":          {log: walked().edit(0, 5, north(9000)), dayM: 594, dropped: reasons{walk.Spike}},
		"lasting jump":        {log: walked().edit(300, 600, north(150)), dayM: 598, dropped: reasons{walk.Gap}},
		"silence":             {log: walked().skip(200, 170).move(1, 600), dayM: 1198, dropped: reasons{walk.Gap}},
		"a fix a minute":      {log: newLogger().every(60).move(1.5, 3600), dayM: 5310},
		"sparse with a spike": {log: newLogger().every(60).move(1, 3600).edit(30, 31, north(600)), dayM: 3420, dropped: reasons{walk.Spike}},
		"five minutes apart":  {log: newLogger().every(300).move(0.5, 900), dropped: reasons{walk.Gap, walk.Gap}},
		"briefly inaccurate":  {log: walked().edit(300, 305, vague), dayM: 599, dropped: reasons{walk.Inaccurate}},
		"long inaccurate":     {log: walked().edit(300, 400, vague), dayM: 498, dropped: reasons{walk.Inaccurate}},
		"all inaccurate":      {log: walked().edit(0, 600, vague), dropped: reasons{walk.Inaccurate}},
		"ride with stops": {
			log:  walked().move(12, 120).move(0, 100).move(1, 60).move(12, 120).move(2.5, 40).move(1, 600),
			dayM: 1199, dropped: reasons{walk.Vehicle},
		},
		"sparse ride":            {log: newLogger().every(60).move(1, 900).move(12, 600).move(1, 900), dayM: 1740, dropped: reasons{walk.Vehicle}},
		"walk amid rides":        {log: newLogger().move(12, 120).move(1, 600).move(12, 120), dayM: 600, dropped: reasons{walk.Vehicle, walk.Vehicle}},
		"a jeep on a rough road": {log: walked().move(2.6, 300).move(1, 600), dayM: 1199, dropped: reasons{walk.Vehicle}},
		"a short run":            {log: walked().move(3, 60), dayM: 777},
		"a brisk walk":           {log: walked().move(2.1, 900), dayM: 2487},
		"a dog's run":            {log: walked().move(6, 300), mode: walk.Dog, dayM: 2394},
		"a boat":                 {log: newLogger().move(7, 300), mode: walk.Water, dayM: 2093},
		"a helicopter":           {log: newLogger().move(50, 300), mode: walk.Air, dayM: 14950},
		"a halt":                 {log: walked().move(0, 900).move(1, 600), dayM: 1199, dropped: reasons{walk.Rest}},
		"a pause":                {log: walked().move(0, 40).move(1, 600), dayM: 1199, dropped: reasons{walk.Rest}},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, walk.Judge(c.log.track(), walk.Options{Mode: c.mode}), c.dayM, c.dropped...)
		})
	}
}

func TestNoiseIsNeitherSpikeNorRideAndSlowWorkIsNotRest(t *testing.T) {
	for seed := range uint64(20) {
		for _, speed := range []float64{0.2, 0.3, 1.3, 1.8} {
			restS := 0.0
			for _, s := range walk.Judge(noisy(seed).move(speed, 3600).track(), walk.Options{}).Dropped {
				if restS += s.End.Sub(s.Start).Seconds(); s.Reason != walk.Rest {
					t.Errorf("seed %d at %v m/s: %s", seed, speed, s.ID)
				}
			}
			if restS > 180 {
				t.Errorf("seed %d at %v m/s: %.0f s of the hour taken for rest", seed, speed, restS)
			}
		}
	}
}

func TestReceiverAtRestCollapsesToItsCentre(t *testing.T) {
	for seed := range uint64(20) {
		log := noisy(seed)
		log.noiseM *= 2
		got := walk.Judge(log.move(0, 3600).track(), walk.Options{})
		rests := 0
		for _, leg := range got.Day {
			if leg.AtRest && len(leg.Line) == 1 {
				rests++
			}
		}
		if rests != 1 || got.DayM > 50 {
			t.Errorf("seed %d: %d rests and %.0f m walked", seed, rests, got.DayM)
		}
	}
}

func TestRealTracks(t *testing.T) {
	for name, want := range map[string][2]float64{
		"etrex20x.gpx": {0, 0.02}, "etrex10.gpx": {0, 0.02}, "edge800.fit": {0, 0.1}, "osmand4-5seg.gpx": {0.45, 0.5},
		"etrex20-wpt.gpx": {0.9, 1}, "etrex30-atemp.gpx": {0.9, 1}, "gpsmap64s.gpx": {0.9, 1},
	} {
		content, err := os.ReadFile(refdata.Path(t, "tracks/"+name))
		if err != nil {
			t.Fatal(err)
		}
		files, err := track.Read(name, bytes.NewReader(content), int64(len(content)))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		raw := walk.Judge(files[0].Tracks[0], walk.Options{Raw: true})
		got := walk.Judge(files[0].Tracks[0], walk.Options{From: raw.Start})
		if share := (got.DayM + got.NightM) / raw.DayM; share < want[0] || share > want[1] {
			t.Errorf("%s: %.3f of its length counts, want %v", name, share, want)
		}
	}
}

func BenchmarkJudgeTwoMillionFixes(b *testing.B) {
	log := noisy(1)
	for range 2000 {
		log.move(1, 450).move(0, 100).move(-1, 450)
	}
	b.ReportAllocs()
	for b.Loop() {
		walk.Judge(log.track(), walk.Options{})
	}
}
