package track

import (
	"math"
	"slices"
	"testing"
)

func trackOf(segments ...[]Fix) Track { return Track{Segments: segments} }

func TestCopiesInOtherFormatsAreRecognised(t *testing.T) {
	fixes := walk(500)
	for i := range fixes {
		fixes[i].UnixMilli += 250
	}
	original := trackOf(fixes[:100], fixes[100:])
	for _, content := range []string{gpxOfFixes(fixes, 5), gpxOfFixes(fixes, 6), gpxOfFixes(fixes, 7), fitOf(t, fitRecords(fixes)...)} {
		saved := mustRead(t, content).Tracks[0]
		if Fingerprint(saved) != Fingerprint(original) || !SamePath(saved, original) {
			t.Errorf("not recognised: %.120q", content)
		}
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
