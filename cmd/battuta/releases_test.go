package main

import (
	"bytes"
	"image/png"
	"math"
	"os"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/identity"
)

// The files in testdata/release-1 hold the fictional exercise as that release wrote it. They are never made again.
const (
	firstBackup  = "testdata/release-1/demo.battuta"
	firstArchive = "testdata/release-1/search.zip"
	firstSearch  = "enbb3vlz3psoipsf"
	// trackedSearch is in the backup alone, with an account and a base map. A tracker sent its one track.
	trackedSearch = "arjuln5i7vndsm6d"
)

func (s store) client() apitest.Client {
	return apitest.New(s.t, wire(s.db).api).As(identity.Administrator)
}

func (s store) holds(query, want string) {
	s.t.Helper()
	if got := s.value(query); got != want {
		s.t.Errorf("%s gives %s, want %s", query, got, want)
	}
}

func (s store) holdsTheFirstSearch() {
	s.t.Helper()
	s.expect("", "verify")
	for table, want := range map[string]string{"missions": "8", "tracks": "8", "rescuers": "18", "sar_answers": "12"} {
		s.holds(`SELECT count(*)::text FROM planner.`+table+` WHERE search_id = '`+firstSearch+`'`, want)
	}
	s.holds(`SELECT count(*)::text FROM originals`, "8")
	s.covers(firstSearch, 0.93)
}

func (s store) covers(search string, want float64) {
	s.t.Helper()
	var coverage struct{ Covered float64 }
	s.client().Get("/searches/" + search + "/missions/Z1/coverage").OK(&coverage)
	if math.Abs(coverage.Covered-want) > 0.01 {
		s.t.Errorf("Z1 of %s is covered for %v, want %v", search, coverage.Covered, want)
	}
}

func TestTheFirstReleasesBackupOpens(t *testing.T) {
	s := newStore(t)
	s.expect("", "restore", firstBackup)
	s.holdsTheFirstSearch()
	s.holds(`SELECT concat_ws(' ', (SELECT count(*) FROM dispatch.calls), (SELECT count(*) FROM dispatch.missions),
		(SELECT count(*) FROM hospital.patients), (SELECT count(*) FROM hospital.triages))`, "36 34 20 20")
	s.covers(trackedSearch, 0.18)
	apitest.New(t, wire(s.db).api).Post("/session", map[string]string{"username": "prova", "password": "una frase di prova"}).OK()

	tile, err := png.Decode(bytes.NewReader(s.client().Get("/basemap/tiles/topo/14/8697/5815.png").OK().Body))
	if err != nil {
		t.Fatal(err)
	}
	if _, _, _, opacity := tile.At(128, 128).RGBA(); opacity == 0 {
		t.Error("the base map is blank")
	}
}

func TestTheFirstReleasesArchiveOpens(t *testing.T) {
	archive, err := os.ReadFile(firstArchive)
	if err != nil {
		t.Fatal(err)
	}
	s := newStore(t, migrations()...)
	s.client().Upload("/searches/import", nil, apitest.File{Name: "search.zip", Content: archive}).OK()
	s.holdsTheFirstSearch()
}
