package simulate_test

import (
	"bytes"
	"math"
	"reflect"
	"testing"

	"github.com/paulmach/orb/geo"

	"battuta/geo/track"
	"battuta/internal/simulate"
)

func TestTheSeedDecidesTheSearch(t *testing.T) {
	search := func(seed uint64) []simulate.Zone { return simulate.Search(simulate.Options{Seed: seed, Fixes: 50}) }
	first, again, other := search(1), search(1), search(2)
	if !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
		t.Error("the same seed must give the same search, and another seed another")
	}
}

func TestZonesHaveTheirSizeAndKeepApart(t *testing.T) {
	zones := simulate.Search(simulate.Options{Zones: 9, Fixes: 1})
	for i, zone := range zones {
		if hectares := geo.Area(zone.Outline) / 10_000; math.Abs(hectares-19) > 0.5 {
			t.Errorf("%s has %.1f ha", zone.Name, hectares)
		}
		for _, other := range zones[:i] {
			if zone.Outline.Bound().Intersects(other.Outline.Bound()) {
				t.Errorf("%s meets %s", zone.Name, other.Name)
			}
		}
	}
}

func TestGPXReadsBackAsTheSameTrack(t *testing.T) {
	want := simulate.Search(simulate.Options{Fixes: 200})[0].Tracks[1]
	text := simulate.GPX(want)
	files, err := track.Read("walk.gpx", bytes.NewReader(text), int64(len(text)))
	if err != nil {
		t.Fatal(err)
	}
	got := files[0].Tracks[0]
	if got.Name != "Z1_SAR1_GPS2" || got.Exported || !reflect.DeepEqual(got.Segments, want.Segments) {
		t.Errorf("read back %q, exported %v, starting at %v", got.Name, got.Exported, got.Segments[0][0])
	}
}
