package track

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func trackOf(segments ...[]Fix) Track { return Track{Segments: segments} }

// SamePath must know every copy. Fingerprint has edges, so its misses are counted over many places.
func TestCopiesInOtherFormatsAreRecognised(t *testing.T) {
	const places = 100
	random := rand.New(rand.NewPCG(1, 2))
	misses := map[string]int{}
	for range places {
		fixes, east, north := walk(200), random.Float64(), random.Float64()
		for i, f := range fixes {
			fixes[i] = Fix{Lon: f.Lon + east, Lat: f.Lat + north, UnixMilli: f.UnixMilli + 250}
		}
		original := trackOf(fixes[:50], fixes[50:])
		for format, content := range map[string]string{
			"5 decimals": gpxOfFixes(fixes, 5), "6 decimals": gpxOfFixes(fixes, 6), "FIT": fitOf(t, fitRecords(fixes)...),
		} {
			saved := mustRead(t, content).Tracks[0]
			if !SamePath(saved, original) {
				t.Fatalf("%s: not the same path", format)
			}
			if Fingerprint(saved) != Fingerprint(original) {
				misses[format]++
			}
		}
	}
	if misses["5 decimals"] > 5 || misses["6 decimals"] > 1 || misses["FIT"] > 0 {
		t.Errorf("misses in %d places: %v", places, misses)
	}
}

func TestOtherWalksAreToldApart(t *testing.T) {
	fixes := walk(500)
	abreast, nextDay := slices.Clone(fixes), slices.Clone(fixes)
	for i := range fixes {
		abreast[i].Lat += 10.0 / 111_000
		nextDay[i].UnixMilli += dayMilli
	}
	for name, other := range map[string][]Fix{"10 m abreast": abreast, "the next day": nextDay, "shorter": fixes[1:], "empty": nil} {
		if Fingerprint(trackOf(other)) == Fingerprint(trackOf(fixes)) {
			t.Errorf("%s has the same fingerprint", name)
		}
		if got := SamePath(trackOf(other), trackOf(fixes)); got != (name == "the next day") {
			t.Errorf("%s: SamePath is %v", name, got)
		}
	}
}

func TestLength(t *testing.T) {
	// On WGS84 at 45°, a degree is 111,132 m of latitude and 78,847 m of longitude.
	north := []Fix{{Lon: 11, Lat: 44.995}, {Lon: 11, Lat: 45.005}}
	overDateLine := []Fix{{Lon: 179.995, Lat: 45}, {Lon: -179.995, Lat: 45}}
	if got := LengthM(trackOf(north, overDateLine)); math.Abs(got-1111.32-788.47) > 0.02 {
		t.Errorf("got %f m", got)
	}
}
