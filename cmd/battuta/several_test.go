package main

import (
	"bytes"
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"battuta/internal/apitest"
)

// twoServers share one database, and a search with a PUA, a zone and a team that is out.
type twoServers struct {
	store
	a, b   running
	search string
}

func TestTwoServersActAsOne(t *testing.T) {
	t.Setenv("BATTUTA_ADMIN_TOKEN", runningToken)
	s := twoServers{store: newStore(t, migrations()...)}
	s.a, s.b = s.on(), s.on()
	s.search = sweptSearch(s.a.Client)
	s.showAChangeEverywhere()
	s.endRevokedAccessEverywhere()
	s.raiseAnSOSOnce()
	s.raiseAnOverdueMissionOnce()
	s.shareTheHospital()
	s.shareTheBaseMap()
	s.forgetWhatARestoreUndoes()
}

// outputs reads what a server caches of the search.
func (s twoServers) outputs(server running) map[string][]byte {
	const wms = "/wms?SERVICE=WMS&VERSION=1.3.0&REQUEST=GetMap&LAYERS=places&STYLES=&CRS=CRS:84&BBOX=11.09,46.19,11.11,46.21&WIDTH=200&HEIGHT=200&FORMAT=image/png"
	all := map[string][]byte{}
	for _, path := range []string{"/board", "/features.geojson", "/tiles/13/4348/2907.mvt", wms} {
		all[path] = server.Get(s.search + path).OK().Body
	}
	return all
}

func (s twoServers) expectOutputs(when string, server running, others map[string][]byte, same bool) {
	s.t.Helper()
	for path, got := range s.outputs(server) {
		// A board says when it was loaded.
		if bytes.Equal(got, others[path]) != same && (path != "/board" || !same) {
			s.t.Errorf("%s: %s should be the same: %t", when, path, same)
		}
	}
}

func (s twoServers) showAChangeEverywhere() {
	before, events := s.outputs(s.b), s.b.follow(s.search+"/events")
	s.a.Post(s.search+"/points", `{"type": "PCA", "position": "46.203, 11.103"}`).OK()
	events.await(`"subject":"PCA`)
	s.expectOutputs("after a change", s.b, before, false)
	s.expectOutputs("on both servers", s.b, s.outputs(s.a), true)
}

func (s twoServers) endRevokedAccessEverywhere() {
	var share struct {
		ID      int
		GeoJSON string
	}
	s.a.Post(s.search+"/shares", `{}`).OK(&share)
	s.b.Get(routeOf(share.GeoJSON)).OK()
	s.a.Delete(fmt.Sprint(s.search, "/shares/", share.ID)).OK()
	if got := s.b.Get(routeOf(share.GeoJSON)); got.Status < http.StatusBadRequest {
		s.t.Errorf("a revoked link got %d", got.Status)
	}
	// Wrong passwords count together, wherever they are tried.
	const wrong = `{"username": "nessuno", "password": "una password sbagliata"}`
	for range 5 {
		s.a.Post("/session", wrong)
	}
	s.b.Post("/session", wrong).Refused(http.StatusTooManyRequests, "too_many_attempts")
}

func (s twoServers) expectCount(sql, want string) {
	s.t.Helper()
	if got := s.value(`SELECT count(*)::text FROM ` + sql); got != want {
		s.t.Errorf("%s: got %s, want %s", sql, got, want)
	}
}

func (s twoServers) raiseAnSOSOnce() {
	var tracker struct{ URL string }
	s.a.Post(s.search+"/teams/SAR1/trackers", `{}`).OK(&tracker)
	streams := []eventStream{s.a.follow(s.search + "/events"), s.b.follow(s.search + "/events")}
	for _, server := range []running{s.a, s.b} { // The phone repeats it, and reaches the other server.
		server.Post(routeOf(tracker.URL)+"?lat=46.2&lon=11.1&timestamp=1781078400&alarm=sos", nil).OK()
	}
	for _, events := range streams {
		events.await(`"kind":"sos"`)
	}
	s.expectCount(`planner.alarms WHERE kind = 'sos'`, "1")
}

func (s twoServers) raiseAnOverdueMissionOnce() {
	s.a.Put(chainRoom, `{"name": "SOREU finta", "members": [], "not_received_s": 1}`).OK()
	s.b.Post(chainRoom+"/stands", `{"code": "NORD", "name": "Nord", "lat": 45.9, "lon": 9.3}`).OK()
	s.a.Post(chainRoom+"/vehicles", `{"code": "MSA1", "kind": "MSA", "stand": "NORD", "operative": true}`).OK()
	s.b.Post(chainRoom+"/calls", `{"details": {"place": "Valfinta"}, "answers": {"conscious": "no", "breath": "no"}}`).OK()
	streams := []eventStream{s.a.follow(chainRoom + "/events"), s.b.follow(chainRoom + "/events")}
	s.a.Post(chainRoom+"/calls/1/missions", `{"vehicle": "MSA1"}`).OK()
	for _, events := range streams {
		events.await(`"action":"alarm.raised"`)
	}
	s.expectCount(`dispatch.alarms WHERE type = 'MISS_NR'`, "1")
	s.expectCount(`journal WHERE text_en LIKE 'Alarm MISS_NR%'`, "1")
}

func (s twoServers) shareTheHospital() {
	s.a.Put(chainSite, `{"name": "Ospedale finto", "members": []}`).OK()
	events := s.b.follow(chainSite + "/changes")
	s.a.Post(chainSite+"/events", `{"drill": true, "level": 2}`).OK()
	events.await(`"action":`)
	s.b.Post(chainSite+"/events/1/triages", `{"id": "prova-0001", "number": "7", "colour": "RED"}`).OK()
}

func (s twoServers) shareTheBaseMap() {
	if _, err := exec.LookPath("gdalwarp"); err != nil {
		s.t.Log("the base map is not tested: GDAL is not installed (Debian: gdal-bin)")
		return
	}
	const tile = "/basemap/tiles/topo/14/8697/5815.png"
	slope := "ncols 40\nnrows 40\nxllcorner 11.06\nyllcorner 46.16\ncellsize 0.002\n"
	for row := range 40 {
		slope += strings.Repeat(fmt.Sprint(500+40*row, " "), 40) + "\n"
	}
	empty := s.b.Get(tile).OK().Body
	s.a.Upload("/basemap/imports", map[string]string{"srs": "EPSG:4326"}, apitest.File{Name: "valfinta.asc", Content: []byte(slope)}).OK()
	eventually(s.t, "the import", func() bool {
		var catalogue struct{ Datasets []any }
		s.b.Get("/basemap").OK(&catalogue)
		return len(catalogue.Datasets) > 0
	})
	if drawn := s.b.Get(tile).OK().Body; bytes.Equal(drawn, empty) || !bytes.Equal(drawn, s.a.Get(tile).OK().Body) {
		s.t.Error("the servers do not both draw the slope")
	}
}

// forgetWhatARestoreUndoes gives a journal number to two different changes, one on each side of a restore.
func (s twoServers) forgetWhatARestoreUndoes() {
	file := filepath.Join(s.t.TempDir(), "before.battuta")
	s.expect("", "backup", file)
	s.a.Post(s.search+"/points", `{"type": "UPN", "position": "46.204, 11.104"}`).OK()
	undone, events := s.outputs(s.b), s.b.follow(s.search+"/events")
	s.expect("", "restore", "--replace", file)
	events.awaitEnd()
	s.a.Post(s.search+"/points", `{"type": "UPN", "position": "46.197, 11.097"}`).OK()
	s.expectOutputs("after a restore", s.b, undone, false)
	s.expectOutputs("on both servers after a restore", s.b, s.outputs(s.a), true)
	var shown struct {
		Features []struct{ Geometry struct{ Coordinates any } }
	}
	s.b.Get(s.search + "/features.geojson").OK(&shown)
	if got := fmt.Sprint(shown); strings.Contains(got, "{[11.104 46.204]}") || !strings.Contains(got, "{[11.097 46.197]}") {
		s.t.Error("the map is not the restored one")
	}
}
