package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
)

func runTrackInfo(t *testing.T, content string, flags ...string) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "walk.gpx")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	err := run(t.Context(), append([]string{"track", "info", path}, flags...), &out)
	return out.String(), err
}

const shortWalk = `<gpx><wpt lat="45.5" lon="11.5"/><trk><name>Z1_SAR2_GPS10</name><trkseg>
	<trkpt lat="44.995" lon="11"><time>2026-06-10T14:00:00+02:00</time></trkpt><trkpt lat="45.005" lon="11"/></trkseg></trk></gpx>`

func TestTrackInfoJSON(t *testing.T) {
	out, err := runTrackInfo(t, shortWalk, "--json")
	if err != nil {
		t.Fatal(err)
	}
	var got map[string]any
	if err := json.Unmarshal([]byte(out), &got); err != nil {
		t.Fatal(err)
	}
	for field, want := range map[string]any{
		"format": "gpx", "points": 2.0, "segments": 1.0, "waypoints": 1.0, "routes": 0.0, "length_m": 1111.3,
		"start": "2026-06-10T12:00:00Z", "end": "2026-06-10T12:00:00Z", "bbox": []any{11.0, 44.995, 11.5, 45.5},
	} {
		if !reflect.DeepEqual(got[field], want) {
			t.Errorf("%s is %v, want %v", field, got[field], want)
		}
	}
}

func TestTrackInfoForPeople(t *testing.T) {
	out, err := runTrackInfo(t, shortWalk)
	if err != nil || !strings.Contains(out, `"Z1_SAR2_GPS10": 2 points, 1.11 km`) || !strings.Contains(out, "points without a time") {
		t.Errorf("got %s, error %v", out, err)
	}
	if _, err := runTrackInfo(t, "%PDF-1.7"); err == nil || !strings.Contains(err.Error(), "seems to be PDF") {
		t.Errorf("got error %v", err)
	}
}
