package main

import (
	"os"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/identity"
)

// The files in testdata/release-1 hold the fictional exercise as that release wrote it. They are never made again.
const (
	firstBackup  = "testdata/release-1/demo.battuta"
	firstArchive = "testdata/release-1/search.zip"
	firstSearch  = "/searches/enbb3vlz3psoipsf"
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
	s.holds(`SELECT concat_ws(' ', (SELECT count(*) FROM planner.missions), (SELECT count(*) FROM planner.tracks),
		(SELECT count(*) FROM originals), (SELECT count(*) FROM planner.rescuers), (SELECT count(*) FROM planner.sar_answers))`, "8 8 8 18 12")
	var coverage struct{ Covered float64 }
	s.client().Get(firstSearch + "/missions/Z1/coverage").OK(&coverage)
	if coverage.Covered < 0.92 || coverage.Covered > 0.94 {
		s.t.Errorf("Z1 is covered for %v, want 0.93", coverage.Covered)
	}
}

func TestTheFirstReleasesBackupOpens(t *testing.T) {
	s := newStore(t)
	s.expect("", "restore", firstBackup)
	s.holdsTheFirstSearch()
	s.holds(`SELECT concat_ws(' ', (SELECT count(*) FROM dispatch.calls), (SELECT count(*) FROM dispatch.missions),
		(SELECT count(*) FROM hospital.patients), (SELECT count(*) FROM hospital.triages))`, "36 34 20 20")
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
