package planner_test

import (
	"math"
	"net/url"
	"strings"
	"testing"

	"battuta/internal/identity"
)

func TestPointsAreNamedByTheProcedure(t *testing.T) {
	p := newPost(t)
	for _, c := range []struct {
		kind, name string
		ds         int
		attributes fields
	}{
		{"PUA", "PUA", 200, nil}, {"pua", "PUA2", 200, nil}, {"UPN", "UPN", 201, nil}, {"PCA", "PCA", 1, nil},
		{"UCL", "UCL", 6, fields{"COMANDO": "Valfinta"}}, {"UCL", "UCL_MONTE_FINTO", 6, fields{"COMANDO": "Monte Finto"}},
		{"SUPPORTO", "SUPPORTO", 7, nil}, {"ABITAZIONE", "ABITAZIONE", 203, nil},
		{"SALVATAGGIO", "SALVATAGGIO1", 2, fields{"CODICE_SANITARIO": "india2"}}, {"RITROVAMENTI", "RITROVAMENTO1", 3, nil},
	} {
		body := fields{"type": c.kind, "position": "32T 661459 5119770"}
		if c.attributes != nil {
			body["attributes"] = c.attributes
		}
		p.operator.Post(p.path+"/points", body).OK()
		p.equal(c.name, p.features()[c.name]["DS"], c.ds)
	}
	rescue := p.features()["SALVATAGGIO1"]
	p.equal("attributes", []any{rescue["CODICE_SANITARIO"], rescue["NUMERO_SALVATI"], rescue["DISTINZIONE"]}, []any{"INDIA2", 1, "PERSONE"})
	p.operator.Post(p.path+"/points", fields{"type": "SALVATAGGI", "position": "46.2 11.1", "attributes": fields{"CODICE_SANITARIO": "INDIA4"}}).Refused(422, "invalid_attribute")
	p.operator.Post(p.path+"/points", fields{"type": "ZONA", "position": "46.2 11.1"}).Refused(422, "unknown_point_type")
}

func TestADoubtfulPositionIsQueried(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "95.1, 11.2"}).Refused(422, "coord_latitude")
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "661459 5119770"}).Refused(422, "coord_zone_needed")
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "11.1, 46.2"}).Refused(409, "position_doubtful")
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2, 11.1"}).OK()

	var reading struct{ UTM, Swapped string }
	p.operator.Get(p.path + "/position?text=" + url.QueryEscape("661459 5119770")).OK(&reading)
	p.equal("the search's zone", reading.UTM, "32T 661459 5119770")
	p.operator.Get(p.path + "/position?text=11.1,46.2").OK(&reading)
	p.equal("swapped", strings.HasPrefix(reading.Swapped, "46°12"), true)

	home := fields{"type": "ABITAZIONE", "position": "41.9, 12.5"}
	p.operator.Post(p.path+"/points", home).Refused(409, "position_doubtful")
	home["confirm_position"] = true
	p.operator.Post(p.path+"/points", home).OK()
}

func TestAnAreaIsAGeodesicCircleThatFollowsItsCentre(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2, 11.99", "attributes": fields{"DATA_ORA": "2026-06-09T16:30:00Z"}}).OK()
	for _, radius := range []float64{-5, 0, 60_000} {
		p.operator.Post(p.path+"/areas", fields{"centre": "PUA", "radius_m": radius}).Refused(422, "radius_out_of_range")
	}
	p.operator.Post(p.path+"/areas", fields{"centre": "PUA", "radius_m": 20_000}).OK()
	area := p.features()["AREA_RICERCA"]
	p.near("hectares", area["AREA_HA"], math.Pi*40_000, 30)
	p.equal("inherited", area["DATA_ORA"], "09/06/2026 18:30")

	p.operator.Patch(p.path+"/objects/PUA", fields{"version": 1, "position": "46.3, 12.01"}).OK()
	var nearest, farthest float64
	err := p.db.QueryRow(t.Context(), `SELECT min(metres), max(metres) FROM planner.objects o, ST_DumpPoints(o.geom) vertex,
		ST_Distance(vertex.geom::geography, 'POINT(12.01 46.3)') metres WHERE name = 'AREA_RICERCA'`).Scan(&nearest, &farthest)
	if err != nil {
		t.Fatal(err)
	}
	p.near("nearest vertex", nearest, 20_000, 0.02)
	p.near("farthest vertex", farthest, 20_000, 0.02)
}

func TestTeamsShareOneCounterAndChangeWithTheirMembers(t *testing.T) {
	p := newPost(t)
	p.equal("codes", []string{p.team("SAR"), p.team("cino")}, []string{"SAR1", "CINO2"})
	one := []fields{{"name": "Prova Uno"}}
	p.operator.Post(p.path+"/teams", fields{"type": "SAR", "ente_sar": "VVF", "members": one}).Refused(422, "team_too_small")
	p.operator.Post(p.path+"/teams", fields{"type": "SAR", "ente_sar": "VVF", "members": append(one, one...)}).Refused(422, "one_leader_required")
	p.operator.Post(p.path+"/teams", fields{"type": "CINO", "ente_sar": "", "members": one}).Refused(422, "ente_sar_required")
	p.operator.Post(p.path+"/teams", fields{"type": "ELI", "ente_sar": "altri"}).OK()

	var changed struct{ Code string }
	p.operator.Patch(p.path+"/teams/SAR1", fields{"version": 1, "members": []fields{{"name": "Prova Due", "leader": true}, {"name": "prova uno"}}}).OK(&changed)
	p.equal("the same people", changed.Code, "SAR1")
	p.operator.Patch(p.path+"/teams/SAR1", fields{"version": 2, "members": []fields{{"name": "Prova Tre", "leader": true}, {"name": "Prova Uno"}}}).OK(&changed)
	p.equal("one other person", changed.Code, "SAR4")
	p.operator.Post(p.path+"/missions/"+p.zone()+"/assign", fields{"team": "SAR1"}).Refused(409, "team_disbanded")
}

func TestAMistakenAssignmentIsCancelledWithoutCounting(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	first, second := p.send("SAR", zone, morning), p.send("SAR", zone, morning)
	p.operator.Post(p.path+"/missions/"+zone+"/assign", fields{"team": first}).Refused(409, "already_assigned")
	p.operator.Post(p.path+"/missions/"+zone+"/withdraw", nil).Refused(409, "mission_under_way")
	p.operator.Post(p.path+"/missions/"+zone+"/cancel", fields{"team": first}).OK()
	p.equal("teams", p.mission(zone).Teams, []string{second})
	p.operator.Post(p.path+"/missions/"+zone+"/cancel", fields{}).OK()
	p.equal("afterwards", []any{p.mission(zone).State, p.mission(zone).NumeroBattute}, []any{"DA_BATTERE", 1})
}

func TestASuspendedSearchIsPlannedButSendsNobodyOut(t *testing.T) {
	p := newPost(t)
	p.dts.Post(p.path+"/status", fields{"status": "suspended"}).OK()
	p.operator.Post(p.path+"/missions/"+p.zone()+"/assign", fields{"team": p.team("SAR")}).Refused(409, "search_suspended")
	p.dts.Post(p.path+"/status", fields{"status": "active"}).OK()
	p.operator.Post(p.path+"/missions/Z1/assign", fields{"team": "SAR1"}).OK()
	p.operator.Post(p.path+"/teams/SAR1/return", fields{}).OK()
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "no_chance_left"}).Refused(422, "note_required")
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "no_chance_left", "note": "d'intesa con la prefettura"}).OK()
}

func TestOnlyAccountsReadASearchAndLinksCarryNoPersonalData(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2 11.1", "attributes": fields{"NOTE": "SEGRETO", "DESCRIZIONE": "SEGRETO"}}).OK()
	p.operator.Post(p.path+"/points", fields{"type": "ABITAZIONE", "position": "46.21 11.1"}).OK()
	zone := p.zone()
	p.upload(zone+"_"+p.send("SAR", zone, morning)+"_GPS Segreto.gpx", halfZone(morning))
	p.outcome(p.operator, zone, fields{"state": "DA_BATTERE", "note": "SEGRETO"}).OK()

	p.nobody.Get(p.path+"/features.geojson").Refused(401, "sign_in_required")
	viewer := p.nobody.As(identity.Viewer)
	p.equal("a viewer sees phones", strings.Contains(string(viewer.Get(p.path+"/board").OK().Body), "000 111"), false)
	viewer.Post(p.path+"/shares", fields{}).Refused(403, "role_required")

	var link struct{ GeoJSON string }
	p.operator.Post(p.path+"/shares", fields{}).OK(&link)
	shared := string(p.nobody.Get(link.GeoJSON).OK().Body)
	for text, want := range map[string]bool{"SEGRETO": false, "ABITAZIONE": false, "Prova": false, "Z1_SAR1_GPS#1": true, "NUMERO_BATTUTE": true} {
		p.equal(text+" is shared", strings.Contains(shared, text), want)
	}
	var chained int
	if err := p.db.QueryRow(t.Context(), `SELECT count(*) FROM journal WHERE journal::text ~* 'segreto|prova'`).Scan(&chained); err != nil {
		t.Fatal(err)
	}
	p.equal("entries with personal data in the chain", chained, 0)

	p.operator.Delete(p.path + "/shares/1").OK()
	p.nobody.Get(link.GeoJSON).Refused(404, "no_such_share")
	p.operator.Post(p.path+"/shares", fields{}).OK(&link)
	if _, err := p.db.Exec(t.Context(), `UPDATE planner.shares SET expires_at = now()`); err != nil {
		t.Fatal(err)
	}
	p.nobody.Get(link.GeoJSON).Refused(404, "no_such_share")
}
