//go:build install

package packaging_test

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb/geojson"

	"battuta/internal/simulate"
)

type fields = map[string]any

func TestASearchReachesItsVerdict(t *testing.T) {
	b := installed(t)
	if version := b.command("version"); !regexp.MustCompile(`^battuta \d`).MatchString(version) {
		t.Errorf("the build has no version: %s", version)
	}
	b.signIn(b.command("user", "link", "admin"))
	script := regexp.MustCompile(`src="\./(assets/[^"]+\.js)"`).FindSubmatch(b.get("/"))
	if script == nil || len(b.get("/"+string(script[1]))) == 0 {
		t.Error("the interface is not served")
	}

	mission := sweptMission(b)
	if sheet := b.get(mission + "/sheet.pdf"); !bytes.HasPrefix(sheet, []byte("%PDF-")) {
		t.Errorf("the sheet starts with %.20q", sheet)
	}
	b.post(mission+"/outcome", fields{"state": "BATTUTA"})
	if got := b.read(mission); got["state"] != "BATTUTA" || got["numero_battute"] != 1.0 {
		t.Errorf("the mission ends as %v", got)
	}

	backup := filepath.Join(b.folder, "van.battuta")
	b.command("backup", backup)
	verified := b.command("verify")
	restored := b.command("restore", "--data", filepath.Join(b.folder, "restored"), backup)
	if !strings.Contains(verified, "stored originals") || strings.Contains(verified, " 0 stored") || !strings.Contains(restored, verified) {
		t.Errorf("verify says %q, and restore %q", verified, restored)
	}
}

// sweptMission plans a search and brings its team's tracks back. It returns the mission's path.
func sweptMission(b battuta) string {
	leaving := time.Date(2026, time.June, 10, 7, 0, 0, 0, time.UTC)
	zone := simulate.Search(simulate.Options{Seed: 1, Start: leaving})[0]

	search := fmt.Sprint("/api/v1/searches/", b.post("/api/v1/searches", fields{"locality": "Valfinta", "started_at": leaving.Add(-time.Hour)})["id"])
	point := b.post(search+"/points", fields{"type": "PUA", "position": "46.2 N 11.1 E"})["name"]
	b.post(search+"/areas", fields{"centre": point, "radius_m": 1000})
	code := b.post(search+"/missions", fields{"geometry": geojson.NewGeometry(zone.Outline)})["code"]
	members := []fields{{"name": "Prova Uno", "leader": true}, {"name": "Prova Due"}, {"name": "Prova Tre"}}
	team := b.post(search+"/teams", fields{"type": "SAR", "ente_sar": "VVF", "members": members})["code"]
	mission := fmt.Sprint(search, "/missions/", code)
	b.post(mission+"/assign", fields{"team": team, "at": leaving, "sweep_width_m": 40})

	if review := b.read(mission + "/coverage"); review["can_be_battuta"] != false {
		b.Errorf("with no track, the review is %v", review)
	}
	for i, track := range zone.Tracks {
		b.upload(search+"/tracks", fmt.Sprintf("%s_%s_GPS%d.gpx", code, team, i+1), simulate.GPX(track))
	}
	review := b.read(mission + "/coverage")
	if covered, _ := review["covered"].(float64); covered < 0.9 || review["can_be_battuta"] != true {
		b.Fatalf("the tracks cover %v, with the reasons %v", review["covered"], review["reasons"])
	}
	return mission
}
