package planner_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image"
	"image/png"
	"strings"
	"testing"
	"time"

	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/sarform"
)

const secret = "SEGRETISSIMO"

func (p post) answer(person int, field, value string, version int) apitest.Reply {
	return p.operator.Patch(p.path+"/sar-form", fields{"answers": []fields{{"person": person, "field": field, "value": value, "version": version}}})
}

// fillForm writes the secret in every free text of the form, but gives those for the teams another.
func (p post) fillForm(forTeams string) {
	var form sarform.Form
	p.operator.Get(p.path + "/sar-form").OK(&form)
	for _, q := range form.Questions {
		if q.Kind == "line" || q.Kind == "text" {
			p.answer(map[string]int{"person": 1, "closing": 1}[q.Part], q.Field, map[string]string{"internal": secret, "teams": forTeams}[q.Audience], 0).OK()
		}
	}
	p.answer(1, "age", "71", 0).OK()
	p.answer(1, "category", "gatherer", 0).OK()
	p.answer(1, "health", secret+" 2", 1).OK()
	var picture bytes.Buffer
	p.equal("encoding", png.Encode(&picture, image.NewGray(image.Rect(0, 0, 900, 30))), nil)
	p.operator.Upload(p.path+"/sar-form/files", map[string]string{"person": "1"}, apitest.File{Name: secret + ".png", Content: append(picture.Bytes(), secret...)}).OK()
	p.operator.Upload(p.path+"/sar-form/files", nil, apitest.File{Name: secret + ".html", Content: []byte("<b>" + secret)}).OK()
	p.operator.Post(p.path+"/sar-form/files/1/disclose", nil).OK()
	p.operator.Post(p.path+"/sar-form/phone-positions", fields{"person": 1, "position": "46.2, 11.1", "radius_m": 300, "source": secret}).OK()
}

// holders lists the tables in which the secret stands, as text or as bytes.
func (p post) holders() (found []string) {
	tables, err := database.Column[string](p.t.Context(), p.db, `SELECT relid::regclass::text FROM pg_stat_user_tables WHERE relname <> 'spatial_ref_sys' ORDER BY 1`)
	p.equal("listing tables", err, nil)
	for _, table := range tables {
		var holds bool
		err := p.db.QueryRow(p.t.Context(), `SELECT EXISTS (SELECT FROM `+table+` r WHERE r::text ~* $1)`, secret+"|"+hex.EncodeToString([]byte(secret))).Scan(&holds)
		if p.equal(table, err, nil); holds {
			found = append(found, table)
		}
	}
	return found
}

func TestSARFormKeepsInternalFieldsIn(t *testing.T) {
	p := newPost(t)
	p.fillForm("Giacca rossa")
	p.answer(1, "health", "stale", 1).Refused(409, "stale_answer")
	p.answer(1, "age", "tanti", 1).Refused(422, "invalid_answer")
	p.answer(2, "name", "x", 0).Refused(404, "no_such_person")
	p.equal("tables", p.holders(), "[original_chunks planner.sar_answers planner.sar_files planner.sar_phone_positions]")

	told, err := sarform.Disclosable(t.Context(), p.db, p.id)
	if err != nil || len(told) != 1 || told[0].Clothing != "Giacca rossa" || told[0].Photo == nil || strings.Contains(fmt.Sprintf("%s", told), secret) {
		t.Errorf("disclosed %q, %v", told, err)
	}
	viewer := p.nobody.As(identity.Viewer)
	for _, path := range []string{"/sar-form", "/sar-form.pdf", "/sar-form/files/1", "/sar-form/files/1/screen.jpg", "/archive.zip"} {
		p.equal(path, viewer.Get(p.path+path).Status, 403)
	}
	for _, reply := range []apitest.Reply{viewer.Get(p.path + "/board"), viewer.Get(p.path + "/journal"), p.operator.Get("/statistics"), p.operator.Get("/statistics.csv")} {
		p.equal("a leak", bytes.Contains(reply.OK().Body, []byte(secret)), false)
	}
	p.equal("attachment", p.operator.Get(p.path+"/sar-form/files/2").OK().Header.Get("Content-Type"), "application/octet-stream")
	_, files := unzip(t, p.archive())
	p.equal("shelved", string(files["FILE VARI/ALLEGATO2_"+secret+".html"]), "<b>"+secret)

	p.operator.Post(p.path+"/sar-form/files/1/withdraw", nil).OK()
	told, _ = sarform.Disclosable(t.Context(), p.db, p.id)
	p.equal("a withdrawn photo", len(told[0].Photo), 0)
}

func (p post) plantSecrets() {
	p.fillForm(secret)
	add := func(path string, body fields) { p.operator.Post(p.path+path, body).OK() }
	texts := fields{"DESCRIZIONE": secret, "NOTE": secret}
	add("/points", fields{"type": "PUA", "position": "46.2, 11.1", "attributes": texts})
	add("/points", fields{"type": "ABITAZIONE", "position": "46.21, 11.1", "attributes": texts})
	add("/areas", fields{"centre": "PUA", "radius_m": 500})
	add("/missions", fields{"geometry": box(0, 0, 200, 120), "description": secret, "note": secret})
	add("/rescuers", fields{"name": secret, "body": secret, "qualification": secret, "phone": secret})
	add("/teams", fields{"type": "SAR", "ente_sar": "VVF", "note": secret, "members": []fields{{"name": secret, "leader": true, "phone": secret}, {"name": secret + " Due"}}})
	add("/equipment", fields{"team": "SAR1", "kind": "map", "label": secret})
	add("/missions/Z1/assign", fields{"team": "SAR1", "at": morning, "sweep_width_m": 20})
	inTrack := strings.ToLower(secret) // Track originals stay, and holders matches their bytes in one case only.
	p.upload("Z1_SAR1_GPS"+secret+".gpx", bytes.Replace(wholeZone(morning), []byte("Registro attivo"), []byte(inTrack), 1))
	p.upload("SAR1_GPS2.gpx", []byte(strings.ReplaceAll(waypointsAndRoute, "Zaino", inTrack)))
	p.operator.Get(p.path + "/missions/Z1/sheet.pdf").OK()
	add("/missions/Z1/outcome", fields{"state": "BATTUTA", "note": secret, "at": morning.Add(time.Hour)})
	add("/shares", fields{"label": secret})
	add("/logbook", fields{"from": secret, "to": secret, "text": secret})
	add("/logbook/handover", fields{"note": secret})
}

func TestErasureLeavesOnlyTheStatistics(t *testing.T) {
	p := newPost(t)
	p.plantSecrets()
	p.dts.Post(p.path+"/erasure", fields{"locality": "Valfinta"}).Refused(409, "search_not_closed")
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found", "note": secret}).OK()
	p.answer(1, "habits", "x", 1).Refused(409, "search_closed")
	p.answer(1, "found_position", "46.21801, 11.1", 0).OK()
	before := string(p.operator.Get("/statistics.csv").OK().Body)
	p.equal("row "+before, strings.Contains(before, ",gatherer,65..74,,found,") && strings.Contains(before, ",,,2,"), true)
	p.equal("exercises", string(bytes.TrimSpace(p.operator.Get("/statistics?exercises=true").OK().Body)), "[]")

	p.equal("an operator", p.operator.Post(p.path+"/erasure", fields{"locality": "Valfinta"}).Status, 403)
	p.dts.Post(p.path+"/erasure", fields{"locality": "Altrove"}).Refused(422, "locality_differs")
	p.equal("planted widely", len(p.holders()) > 12, true)
	p.features()
	p.dts.Post(p.path+"/erasure", fields{"locality": " valfinta"}).OK()

	p.equal("tables", p.holders(), "[]")
	p.equal("chain", journal.Verify(t.Context(), p.db, "search/"+p.id), nil)
	p.equal("map", strings.Contains(fmt.Sprint(p.features()), secret) || p.features()["ABITAZIONE"] != nil, false)
	p.equal("statistics", string(p.operator.Get("/statistics.csv").OK().Body), before)
	p.operator.Get(p.path + "/tracks/1/original").OK()
	p.equal("the sheet is gone", p.operator.Get(p.path+"/prints/1").Status, 404)
	other := p.headquarters()
	other.takeIn(p.archive()).OK()
	for _, path := range []string{"/board", "/sar-form", "/sar-form.pdf", "/roster"} {
		other.operator.Get(p.path + path).OK()
	}
}
