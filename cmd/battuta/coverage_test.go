package main

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"golang.org/x/text/encoding/unicode"

	"battuta/geo/track"
	"battuta/internal/refdata"
	"battuta/internal/simulate"
)

type printedCoverage struct {
	Covered, POD float64
	AreaHa       float64 `json:"area_ha"`
	Gaps         geojson.FeatureCollection
	Warnings     []string
}

func runCoverage(t *testing.T, mission, width string, more ...string) printedCoverage {
	t.Helper()
	var out bytes.Buffer
	if err := run(t.Context(), append([]string{"coverage", "--json", "--mission", mission, "--sweep-width", width}, more...), &out); err != nil {
		t.Fatal(err)
	}
	var printed printedCoverage
	if err := json.Unmarshal(out.Bytes(), &printed); err != nil {
		t.Fatal(err)
	}
	return printed
}

// saveWalk writes a zone and one short track in it, after change has altered the track.
func saveWalk(t *testing.T, start time.Time, change func(*track.Track)) (mission, gpx string) {
	t.Helper()
	zone := simulate.Search(simulate.Options{Tracks: 1, Fixes: 900, Start: start})[0]
	change(&zone.Tracks[0])
	mission, tracks, err := zone.Save(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	return mission, tracks[0]
}

func TestCoverageOfRealTracks(t *testing.T) {
	table, err := os.ReadFile(refdata.Path(t, "coverage/expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		f := strings.Fields(row)
		covered, _ := strconv.ParseFloat(f[3], 64)
		hectares, _ := strconv.ParseFloat(f[4], 64)
		got := runCoverage(t, refdata.Path(t, "coverage/"+f[0]), f[2], "--raw", refdata.Path(t, "coverage/"+f[1]))
		if math.Abs(got.Covered-covered) > 0.003 || math.Abs(got.AreaHa/hectares-1) > 0.0002 || len(got.Gaps.Features) == 0 {
			t.Errorf("%s: got %.4f of %.3f ha, with %d gaps", row, got.Covered, got.AreaHa, len(got.Gaps.Features))
		}
		t.Logf("%s: off by %.3f points", row, 100*(got.Covered-covered))
	}
}

func TestCoverageSaysWhatDoesNotCount(t *testing.T) {
	noon := time.Date(2026, time.June, 10, 10, 0, 0, 0, time.UTC)
	untime := func(walked *track.Track) {
		for i := range walked.Segments[0] {
			walked.Segments[0][i].UnixMilli = 0
		}
	}
	for warning, c := range map[string]struct {
		start    time.Time
		change   func(*track.Track)
		countsBy string
	}{
		"at night":        {noon.Add(13 * time.Hour), func(*track.Track) {}, "--raw"},
		"--walked-by-day": {noon, untime, "--walked-by-day"},
	} {
		mission, gpx := saveWalk(t, c.start, c.change)
		if got := runCoverage(t, mission, "20", gpx); got.Covered != 0 || !strings.Contains(strings.Join(got.Warnings, " "), warning) {
			t.Errorf("%s: covered %v, warnings %q", warning, got.Covered, got.Warnings)
		}
		if got := runCoverage(t, mission, "20", c.countsBy, gpx); got.Covered < 0.03 {
			t.Errorf("%s: covered only %v with %s", warning, got.Covered, c.countsBy)
		}
	}
}

func TestCoverageNeverCountsAnExport(t *testing.T) {
	mission, gpx := saveWalk(t, time.Date(2026, time.June, 10, 10, 0, 0, 0, time.UTC), func(walked *track.Track) { walked.Name += track.ExportMark })
	if got := runCoverage(t, mission, "20", "--raw", gpx); got.Covered != 0 || !strings.Contains(strings.Join(got.Warnings, " "), "exported") {
		t.Errorf("covered %v, warnings %q", got.Covered, got.Warnings)
	}
}

func TestCoverageCountsARoutersPlanOnlyOnTheUsersWord(t *testing.T) {
	mission, gpx := saveWalk(t, time.Date(2026, time.June, 10, 10, 0, 0, 0, time.UTC), func(*track.Track) {})
	walked, err := os.ReadFile(gpx)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(gpx, bytes.Replace(walked, []byte(`creator="`), []byte(`creator="OsmAndRouter `), 1), 0o600); err != nil {
		t.Fatal(err)
	}
	if got := runCoverage(t, mission, "20", gpx); got.Covered != 0 || !strings.Contains(strings.Join(got.Warnings, " "), "--walked-by-day") {
		t.Errorf("covered %v, warnings %q", got.Covered, got.Warnings)
	}
	if got := runCoverage(t, mission, "20", "--walked-by-day", gpx); got.Covered < 0.03 {
		t.Errorf("covered only %v on the user's word", got.Covered)
	}
}

func TestCoverageCountsACopyOnce(t *testing.T) {
	mission, gpx := saveWalk(t, time.Time{}, func(*track.Track) {})
	once, twice := runCoverage(t, mission, "20", gpx), runCoverage(t, mission, "20", gpx, gpx)
	if once.POD == 0 || twice.POD != once.POD {
		t.Errorf("POD is %v for the file, and %v with its copy", once.POD, twice.POD)
	}
}

func TestCoveragePrintsForPeople(t *testing.T) {
	mission, gpx := saveWalk(t, time.Time{}, func(*track.Track) {})
	var out bytes.Buffer
	if err := run(t.Context(), []string{"coverage", "--mission", mission, "--sweep-width", "2000", gpx}, &out); err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(out.String(), "Covered  100.0 %\n") || percentRoundedDown(0.9999) != "99.9 %" {
		t.Errorf("printed %q, and %q for nearly all", out.String(), percentRoundedDown(0.9999))
	}
}

func TestMissionFileHoweverSaved(t *testing.T) {
	const (
		bare    = `{"type":"Polygon","coordinates":[[[11,46,900],[11.01,46],[11,46.01],[11,46]]]}`
		feature = `{"type":"Feature","properties":{"name":"Localit` + "\xe0" + `"},"geometry":` + bare + `}`
	)
	wide := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, _ := unicode.UTF16(order, mark).NewEncoder().String(bare)
		return text
	}
	want := orb.MultiPolygon{{{{11, 46}, {11.01, 46}, {11, 46.01}, {11, 46}}}}
	for _, text := range []string{
		bare, feature, "\ufeff\r\n" + bare + "\r\n\x1a",
		`{"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}},"features":[` + feature + `]}`,
		wide(unicode.LittleEndian, unicode.UseBOM), wide(unicode.BigEndian, unicode.UseBOM),
		wide(unicode.LittleEndian, unicode.IgnoreBOM), wide(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		if got, err := parseMission([]byte(text)); err != nil || !orb.Equal(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestBadMissionFileNamesTheCause(t *testing.T) {
	for text, cause := range map[string]string{
		" ":                                  "empty",
		"{\n<gpx>":                           "line 2",
		`[1]`:                                "not GeoJSON",
		`{"type":"Topology"}`:                "Topology",
		`{"type":"Feature","geometry":null}`: "no zone",
		`{"type":"Point"}`:                   "no coordinates",

		`{"type":"Point","coordinates":[11]}`:                                            "not a position",
		`{"type":"LineString","coordinates":[[11,46],null]}`:                             "not a position",
		`{"type":"Polygon","coordinates":[11,46]}`:                                       "not nested",
		`{"type":"MultiPoint","coordinates":[[11,46],[11,47]]}`:                          "more than one",
		`{"type":"Point","coordinates":[1,2],"crs":{"properties":{"name":"EPSG:3003"}}}`: "save it in WGS84",
	} {
		if _, err := parseMission([]byte(text)); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: want an error with %q, got %v", text, cause, err)
		}
	}
}
