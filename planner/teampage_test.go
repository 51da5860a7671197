package planner_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"battuta/internal/apitest"
	"battuta/internal/identity"
)

// teamPage returns the API path behind the link of a mission's first team.
func (p post) teamPage(mission string) string {
	var links []struct{ URL string }
	p.operator.Get(p.path + "/missions/" + mission + "/team-links").OK(&links)
	_, token, _ := strings.Cut(links[0].URL, "/team.html#")
	return "/team/" + token
}

func TestATeamsTokenReachesOnlyItsMission(t *testing.T) {
	p := newPost(t)
	own, other := p.zone(), p.plan(box(9000, 0, 9200, 120))
	p.send("SAR", own, morning)
	p.send("SAR", other, morning)
	page := p.teamPage(own)
	token := strings.TrimPrefix(page, "/team/")

	var brief fields
	p.nobody.Get(page).OK(&brief)
	p.equal("whose page", []any{brief["mission"], brief["team"]}, "[Z1 SAR1]")
	for _, secret := range []string{"Z2", "SAR2", "Prova Uno", p.id} {
		p.equal("shows "+secret, strings.Contains(fmt.Sprint(brief), secret), false)
	}
	p.nobody.Get(page + "/mission.gpx").OK()
	p.nobody.With("Authorization", "Bearer "+token).Get(p.path+"/board").Refused(http.StatusUnauthorized, "sign_in_required")
	p.nobody.Get("/shares/"+token+"/features.geojson").Refused(http.StatusNotFound, "no_such_share")
	p.nobody.As(identity.Viewer).Get(p.path+"/missions/Z1/team-links").Refused(http.StatusForbidden, "role_required")

	tile := func(layer string, place orb.Point, zoom maptile.Zoom) apitest.Reply {
		found := maptile.At(place, zoom)
		return p.nobody.Get(fmt.Sprintf("%s/basemap/tiles/%s/%d/%d/%d.png", page, layer, zoom, found.X, found.Y))
	}
	tile("topo", at(0, 0), 16).OK()
	for _, refused := range []apitest.Reply{tile("topo", at(9000, 0), 16), tile("topo", at(0, 0), 5), tile("1", at(0, 0), 16)} {
		refused.Refused(http.StatusNotFound, "tile_out_of_reach")
	}

	p.nobody.Upload(page+"/tracks", map[string]string{"mission": other}, apitest.File{Name: "Z2_SAR2_GPS1.gpx", Content: wholeZone(morning)}).OK()
	p.near("own coverage", p.mission(own).Covered, 1, 0.05)
	var tracker, again struct{ URL string }
	p.nobody.Post(page+"/tracker", fields{"phone": "first-phone"}).OK(&tracker)
	p.nobody.Post(page+"/tracker", fields{"phone": "first-phone"}).OK(&again)
	p.equal("a phone's tracker", again, tracker)
	p.battuta(own)
	p.nobody.Upload(page+"/reports", map[string]string{"id": "after-outcome", "text": "guanto"}).OK()

	dead := func(page string) {
		t.Helper()
		p.nobody.Get(page).Refused(http.StatusNotFound, "no_such_team_page")
		p.nobody.Upload(page+"/reports", map[string]string{"id": "too-late", "text": "x"}).Refused(http.StatusNotFound, "no_such_team_page")
	}
	p.operator.Delete(p.path + "/assignments/1/link").OK()
	dead(page)
	p.nobody.Get(tracker.URL).Refused(http.StatusNotFound, "no_such_tracker")
	p.operator.Post(p.path+"/assignments/1/link", nil).OK()
	dead(page)
	renewed, cancelled := p.teamPage(own), p.teamPage(other)
	p.operator.Post(p.path+"/missions/"+other+"/cancel", fields{}).OK()
	dead(cancelled)
	p.nobody.Get(renewed).OK()
	if _, err := p.db.Exec(t.Context(), `UPDATE planner.searches SET status = 'closed'`); err != nil {
		t.Fatal(err)
	}
	dead(renewed)
}

func TestAReportArrivesOnceAndGoesOnTheMap(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	reports := p.teamPage("Z1") + "/reports"
	for range 2 {
		p.nobody.Upload(reports, map[string]string{"id": "the-same", "text": "zaino", "lat": "46.2", "lon": "11.1"},
			apitest.File{Name: "foto.heic", Content: []byte("no picture")}).OK()
	}
	p.nobody.Upload(reports, map[string]string{"id": "nowhere-1", "lat": "NaN", "lon": "11"}).Refused(http.StatusUnprocessableEntity, "invalid_position")
	var listed []struct{ Team, Text string }
	p.operator.Get(p.path + "/team-reports").OK(&listed)
	p.equal("reports", listed, "[{SAR1 zaino}]")
	p.operator.Get(p.path + "/team-reports/1/photo").OK()
	p.nobody.As(identity.Viewer).Get(p.path+"/team-reports").Refused(http.StatusForbidden, "role_required")

	var actor string
	if err := p.db.QueryRow(t.Context(), `SELECT actor FROM journal WHERE action = 'team_report.received'`).Scan(&actor); err != nil {
		t.Fatal(err)
	}
	p.equal("actor", actor, "squadra:SAR1")
	var made struct{ Became string }
	p.operator.Post(p.path+"/team-reports/1/promote", fields{"to": "UPN"}).OK(&made)
	p.equal("on the map", p.features()[made.Became] != nil, true)
	p.operator.Post(p.path+"/team-reports/1/promote", fields{"to": "MISSION"}).Refused(http.StatusConflict, "report_promoted")
}
