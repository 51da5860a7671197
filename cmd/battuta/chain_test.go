package main

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/identity"
)

const (
	chainRoom    = "/dispatch/rooms/ALPI"
	chainMission = chainRoom + "/missions/1"
	chainSite    = "/hospital/sites/H1"
)

// chain is one server with the people of all three modules.
type chain struct {
	t                                        *testing.T
	db                                       *database.DB
	admin, operator, dispatcher, nurse, desk apitest.Client
	search                                   string
}

func TestOnePersonGoesFromTheFindToTheHospital(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t, migrations()...)
	nobody := apitest.New(t, wire(db).api)
	c := &chain{
		t: t, db: db, admin: nobody.As(identity.Administrator), operator: nobody.As(identity.Operator),
		dispatcher: nobody.As(identity.Dispatcher), nurse: nobody.As(identity.Nurse), desk: nobody.As(identity.RelativesDesk),
	}
	c.find()
	c.call()
	c.carry()
	c.receive()
	c.freeStretcher()
	c.keepClinicalDataIn(nobody.As(identity.Doctor))
	c.findAGroup()
}

// read returns a reply as JSON with its keys in order.
func (c *chain) read(reply apitest.Reply) string {
	c.t.Helper()
	var body any
	reply.OK(&body)
	text, err := json.Marshal(body)
	if err != nil {
		c.t.Fatal(err)
	}
	return string(text)
}

// shows checks that a reply holds each part, and none of those that start with "!".
func (c *chain) shows(reply apitest.Reply, parts ...string) {
	c.t.Helper()
	text := c.read(reply)
	for _, part := range parts {
		if bare, banned := strings.CutPrefix(part, "!"); strings.Contains(text, bare) == banned {
			c.t.Errorf("want %s in %s", part, text)
		}
	}
}

func (c *chain) ambulance(point string) string { return c.search + "/objects/" + point + "/ambulance" }

func (c *chain) find() {
	var opened struct{ ID string }
	c.operator.Post("/searches", json.RawMessage(`{"locality": "Valfinta", "exercise": true}`)).OK(&opened)
	c.search = "/searches/" + opened.ID
	c.operator.Patch(c.search+"/sar-form", json.RawMessage(`{"answers": [{"person": 1, "field": "name", "value": "Prova Uno", "version": 0},
		{"person": 1, "field": "age", "value": "70", "version": 0}, {"person": 1, "field": "sex", "value": "male", "version": 0}]}`)).OK()
	c.operator.Post(c.search+"/points", json.RawMessage(`{"type": "PUA", "position": "45.9, 9.4"}`)).OK()
	c.operator.Post(c.search+"/points", json.RawMessage(`{"type": "SALVATAGGIO", "position": "45.91, 9.41", "attributes": {"CODICE_SANITARIO": "INDIA2"}}`)).OK()
	c.operator.Post(c.ambulance("SALVATAGGIO1"), struct{}{}).Refused(http.StatusConflict, "no_control_room")
}

func (c *chain) call() {
	c.admin.Put(chainRoom, json.RawMessage(`{"name": "SOREU finta", "members": ["dispatcher"]}`)).OK()
	c.operator.Post(c.ambulance("PUA"), struct{}{}).Refused(http.StatusUnprocessableEntity, "not_a_rescue")
	for range 2 {
		c.shows(c.operator.Post(c.ambulance("SALVATAGGIO1"), struct{}{}), `"call":1,`, `"status":"waiting"`)
	}
	c.shows(c.dispatcher.Get(chainRoom+"/calls"), `"code":""`, `"india":"INDIA2"`, `"exercise":true`, `"lat":45.91`, `"place":"Valfinta"`, `"patient":"Prova Uno, 70, M"`, `!"id":2`)
	c.shows(c.dispatcher.Put(chainRoom+"/calls/1", json.RawMessage(`{"version": 1, "answers": {"conscious": "no", "breath": "no"},
		"details": {"place": "Valfinta", "patient": "Prova Uno, 70, M", "condition": "C01"}}`)), `"india":"INDIA2"`)
}

func (c *chain) press(state int) {
	c.dispatcher.Post(chainMission+"/times", map[string]int{"state": state}).OK()
}

func (c *chain) carry() {
	for _, code := range []string{"H1", "H2"} {
		c.dispatcher.Post("/dispatch/hospitals", map[string]any{"code": code, "name": "Ospedale " + code, "lat": 45.8, "lon": 9.3}).OK()
		c.admin.Put("/hospital/sites/"+code, map[string]any{"name": "Ospedale " + code, "members": []string{"nurse", "relatives_desk"}}).OK()
	}
	c.dispatcher.Post(chainRoom+"/stands", json.RawMessage(`{"code": "NORD", "name": "Nord", "lat": 45.9, "lon": 9.3}`)).OK()
	c.dispatcher.Post(chainRoom+"/vehicles", json.RawMessage(`{"code": "MSA1", "kind": "MSA", "stand": "NORD", "operative": true}`)).OK()
	c.dispatcher.Post(chainRoom+"/calls/1/missions", json.RawMessage(`{"vehicle": "MSA1"}`)).OK()
	c.press(1)
	c.press(2)
	c.dispatcher.Post(chainMission+"/outcome", json.RawMessage(`{"hospital": "H2", "severity": 3}`)).OK()
	c.shows(c.nurse.Get("/hospital/sites/H2/incoming"), "!MSA1")
	c.press(3)
	c.shows(c.nurse.Get("/hospital/sites/H2/incoming"), "MSA1")
	c.dispatcher.Post(chainMission+"/outcome", json.RawMessage(`{"hospital": "H1"}`)).OK()
	c.shows(c.nurse.Get("/hospital/sites/H2/incoming"), "!MSA1")
	c.nurse.Post("/hospital/sites/H2/incoming/1/stretcher", struct{}{}).Refused(http.StatusNotFound, "not_incoming")
	c.shows(c.nurse.Get(chainSite+"/incoming"), `"field_colour":"RED_ADVANCED"`, `"person":{"age":70,"name":"Prova Uno","sex":"M"}`, `"result":"neither"`)
}

func (c *chain) receive() {
	c.shows(c.dispatcher.Get("/dispatch/capacities"), `"hospital":"H1","level":0,"places":[],"state":"BASE"`)
	c.nurse.Post(chainSite+"/events", json.RawMessage(`{"drill": true, "level": 2}`)).OK()
	c.press(4)
	c.shows(c.nurse.Post(chainSite+"/events/1/triages", json.RawMessage(`{"id": "prova-0001", "number": "7", "colour": "YELLOW", "note": "riservato",
		"arrival": {"mission": 1, "field_colour": "RED_ADVANCED"}}`)), `"colour":"YELLOW"`)
	c.nurse.Post(chainSite+"/events/1/triages", json.RawMessage(`{"id": "prova-0002", "number": "8", "colour": "RED"}`)).OK()
	c.shows(c.nurse.Get(chainSite+"/incoming"), `"numbers":["`)
	c.shows(c.dispatcher.Get(chainRoom+"/calls/1/suggestions"), `"drill":true,"hospital":"H1","level":2`,
		`{"colours":["RED"],"free":5,"occupied":1}`, `{"colours":["YELLOW"],"occupied":1}`, "!riservato", "!prova-000")
}

func (c *chain) freeStretcher() {
	bothShow := func(result string) {
		c.t.Helper()
		c.shows(c.nurse.Get(chainSite+"/incoming"), fmt.Sprintf(`"result":%q`, result))
		c.shows(c.dispatcher.Get(chainMission+"/reception"), fmt.Sprintf(`"result":%q`, result))
	}
	const path = chainSite + "/incoming/1/stretcher"
	c.press(5)
	bothShow("crew_only")
	c.nurse.Post(path, map[string]any{"at": time.Now().Add(-10 * time.Minute)}).OK()
	bothShow("differ")
	c.shows(c.nurse.Post(path, struct{}{}), `"result":"differ"`)
	c.nurse.Post(path, map[string]any{"at": time.Now()}).OK()
	bothShow("agree")
}

func (c *chain) keepClinicalDataIn(doctorOfAnotherHospital apitest.Client) {
	const want = `"call":1,"room":"SOREU finta","status":"served","vehicles":[{"code":"MSA1","hospital":"Ospedale H1","state":5,"state_name":"Libero ospedale"}]`
	c.shows(c.operator.Get(c.ambulance("SALVATAGGIO1")), `{"progress":{`+want+`}}`)
	for _, path := range []string{chainSite + "/incoming", chainSite + "/events/1/patients"} {
		for _, outsider := range []apitest.Client{c.operator, c.dispatcher, c.desk} {
			outsider.Get(path).Refused(http.StatusForbidden, "role_required")
		}
		doctorOfAnotherHospital.Get(path).Refused(http.StatusForbidden, "other_hospital")
	}
	c.operator.Get(chainRoom+"/calls/1").Refused(http.StatusForbidden, "role_required")
	readers, err := database.Column[string](c.t.Context(), c.db, `SELECT DISTINCT site || ' ' || by FROM hospital.incoming_readings ORDER BY 1`)
	if err != nil || fmt.Sprint(readers) != "[H1 nurse H2 nurse]" {
		c.t.Errorf("readers: %v, %v", readers, err)
	}
}

// findAGroup checks that nobody is named when several are rescued, and that the room is chosen when there are two.
func (c *chain) findAGroup() {
	c.admin.Put("/dispatch/rooms/LAGHI", json.RawMessage(`{"name": "Altra SOREU", "members": ["dispatcher"]}`)).OK()
	c.operator.Post(c.search+"/points", json.RawMessage(`{"type": "SALVATAGGIO", "position": "45.91, 9.42", "attributes": {"NUMERO_SALVATI": 2}}`)).OK()
	c.operator.Post(c.ambulance("SALVATAGGIO2"), struct{}{}).Refused(http.StatusUnprocessableEntity, "room_required")
	c.operator.Post(c.ambulance("SALVATAGGIO2"), json.RawMessage(`{"room": "LAGHI"}`)).OK()
	c.shows(c.dispatcher.Get("/dispatch/rooms/LAGHI/calls"), `"rescued":2`, "!Prova Uno")
}
