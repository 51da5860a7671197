package dispatch_test

import (
	"context"
	"os"
	"strings"
	"testing"
	"time"

	"battuta/dispatch"
	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/crew"
	"battuta/dispatch/internal/mission"
	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

func TestACallKeepsItsProtocolAndItsMinimum(t *testing.T) {
	c := newConsole(t)
	draft := fields{"details": fields{"place": "Valfinta"}, "answers": fields{"conscious": "no", "breath": "unknown"}, "code": "YELLOW"}
	c.post("/calls", draft).Refused(422, "below_minimum")
	draft["code"] = "RED_BASIC"
	var taken call.Call
	c.post("/calls", draft).OK(&taken)
	shipped, err := os.ReadFile("internal/protocol/shipped.json")
	if err != nil {
		t.Fatal(err)
	}
	stricter := apitest.File{Name: "p.json", Content: []byte(strings.ReplaceAll(string(shipped), "RED_BASIC", "RED_ADVANCED"))}
	c.dispatcher.Upload(roomPath+"/protocol", nil, stricter).Refused(403, "role_required")
	c.admin.Upload(roomPath+"/protocol", nil, apitest.File{Name: "p.json", Content: []byte(`{"format": 1}`)}).Refused(422, "invalid_protocol")
	c.admin.Upload(roomPath+"/protocol", nil, stricter).OK()
	c.post("/calls", draft).Refused(422, "below_minimum")
	draft["version"] = taken.Version
	c.dispatcher.Put(roomPath+"/calls/1", draft).OK(&taken)
	c.equal("the older call", []any{taken.Assessment.ProtocolVersion, taken.Code}, "[0 RED_BASIC]")
	draft["version"], draft["code"] = taken.Version, "GREEN"
	c.dispatcher.Put(roomPath+"/calls/1", draft).Refused(422, "below_minimum")
	draft["answers"] = fields{"conscious": "yes", "breath": "yes"}
	c.dispatcher.Put(roomPath+"/calls/1", draft).OK()
	c.dispatcher.Get(roomPath + c.redCall()).OK(&taken)
	c.equal("a new call's protocol", taken.Assessment.ProtocolVersion, 1)
	c.equal("the first in the queue", c.board().Calls[0].ID, taken.ID)
}

func TestDuplicatesOfOpenCallsArePointedOut(t *testing.T) {
	c := newConsole(t)
	c.post("/calls", fields{"details": fields{"place": "Via Inventata, 1", "phone": "+39 000 1234567", "position": fields{"lat": 46, "lon": 11}}}).OK()
	c.post("/calls/1/missions", fields{"vehicle": "MSB1"}).Refused(409, "code_required")
	count := func(details fields) int {
		var found []call.Duplicate
		c.post("/calls/duplicates", details).OK(&found)
		return len(found)
	}
	c.equal("same place", count(fields{"place": "via inventata 1"}), 1)
	c.equal("same phone", count(fields{"place": "", "phone": "0001234567"}), 1)
	c.equal("220 m", count(fields{"place": "", "position": fields{"lat": 46.002, "lon": 11}}), 1)
	c.equal("440 m", count(fields{"place": "Via Inventata 11", "position": fields{"lat": 46.004, "lon": 11}}), 0)
	c.post("/calls/1/close", fields{"reason": "Prova"}).OK()
	c.equal("closed", count(fields{"place": "via inventata 1"}), 0)
}

func TestATransitIsPostponedAndEndsAtAnotherStand(t *testing.T) {
	c := newConsole(t)
	c.post("/stands", fields{"code": "SUD", "name": "Borgofinto", "lat": 46, "lon": 11}).OK()
	step := func(name string) apitest.Reply {
		return c.crew.Post("/dispatch/crew/transits/1/step", fields{"step": name + "_IN_STAZIONAMENTO"})
	}
	c.crew.Post("/dispatch/crew/transits", nil).OK()
	c.crew.Post("/dispatch/crew/transits", nil).OK()
	b := c.board()
	c.equal("asked twice", []any{len(b.Alarms), b.Alarms[0].Type, b.Transits[0].Uncovers}, "[1 RQ_STAZ false]")
	c.send(c.redCall(), "MSB2")
	c.send(c.redCall(), "MSA1")
	c.post("/transits", fields{"vehicle": "MSB2"}).Refused(409, "vehicle_not_free")
	c.post("/transits/1/postpone", fields{"reason": "zone_uncovered"}).OK()
	b = c.board()
	c.equal("postponed", []any{len(b.Alarms), b.Transits[0].Status, b.Transits[0].Uncovers}, "[0 postponed true]")
	step("DIRETTO").Refused(409, "forbidden_transition")
	c.post("/transits/1/assign", fields{"stand": "SUD"}).Refused(422, "phone_call_required")
	c.post("/transits/1/assign", fields{"stand": "SUD", "phone_call": "Prova"}).OK()
	step("LIBERO").Refused(409, "forbidden_transition")
	for _, name := range []string{"DIRETTO", "DIRETTO", "LIBERO", "LIBERO", "DIRETTO"} {
		step(name).OK()
	}
	b = c.board()
	c.equal("arrived", []any{len(b.Transits), b.Vehicles[1].Stand, b.Vehicles[1].Status}, "[0 SUD LIBERO]")
}

func TestOtherRoomsAndOtherCrewsSeeNothing(t *testing.T) {
	c := newConsole(t)
	call := c.redCall()
	m := c.send(call, "MSB2")
	c.post("/transits", fields{"vehicle": "MSA1"}).OK()
	var view crew.View
	c.crew.Get("/dispatch/crew").OK(&view)
	c.equal("MSB1's crew", []any{view.Vehicle.Code, view.Mission, view.Call, view.Transit}, "[MSB1 <nil> <nil> <nil>]")
	c.crew.Post("/dispatch/crew"+m+"/state", fields{"state": 1}).Refused(404, "no_such_mission")
	c.crew.Post("/dispatch/crew/transits/1/step", fields{"step": "withdraw"}).Refused(404, "no_such_transit")
	c.crew.Get(roomPath+m).Refused(403, "role_required")

	const lakes = "/dispatch/rooms/LAGHI"
	c.admin.Put(lakes, fields{"name": "Altra SOREU", "members": []string{"dispatcher", "gateway"}}).OK()
	c.admin.Put(roomPath, fields{"name": "SOREU finta", "version": 1}).OK()
	for _, path := range []string{"/board", "/calls", "/alarms", "/owed", "/journal", "/events", "/protocol", call, m} {
		c.dispatcher.Get(roomPath+path).Refused(403, "other_room")
	}
	c.post("/transits/1/assign", fields{}).Refused(403, "other_room")
	c.signal("TETRA", 1).Refused(403, "other_room")
	c.dispatcher.Get(lakes+call).Refused(404, "no_such_call")
	c.dispatcher.Get(lakes+m).Refused(404, "no_such_mission")
	c.dispatcher.Post(lakes+"/transits/1/assign", fields{}).Refused(404, "no_such_transit")
	var own struct{ Calls, Missions, Vehicles, Transits, Alarms []any }
	c.dispatcher.Get(lakes + "/board").OK(&own)
	c.equal("the other room's board", own, "{[] [] [] [] []}")
}

func TestAlarmsAreRaisedOnceAndSurviveARestart(t *testing.T) {
	c := newConsole(t)
	raised := func() (list []string) {
		if err := mission.RaiseOverdue(t.Context(), c.db); err != nil {
			t.Fatal(err)
		}
		for _, a := range c.board().Alarms {
			list = append(list, a.Vehicle+":"+a.Type)
		}
		return list
	}
	for _, vehicle := range []string{"MSB1", "MSB2", "MSA1"} {
		c.send(c.redCall(), vehicle)
	}
	c.signal("ALGIZ", 0).OK()
	c.post("/missions/3/times", fields{"state": 1}).OK()
	c.equal("in time", raised(), "[]")

	// They fall due while no server runs.
	c.backdate()
	restarted, api := dispatch.New(c.db, journal.NewFeed(c.db)), httpapi.New(c.db)
	restarted.Routes(api)
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	stopped := make(chan struct{})
	go func() { restarted.Run(ctx); close(stopped) }()
	for len(c.board().Alarms) == 0 && ctx.Err() == nil {
		time.Sleep(20 * time.Millisecond)
	}
	stop()
	<-stopped
	c.dispatcher = apitest.New(t, api).As(identity.Dispatcher)
	c.equal("raised by the new module", len(c.board().Alarms), 3)
	c.equal("overdue", raised(), "[MSB1:MISS_NA MSB2:MISS_NR MSB2:MISS_NA]")
	c.post("/alarms/1/acknowledge", fields{}).OK()
	c.equal("acknowledged", raised(), "[MSB2:MISS_NR MSB2:MISS_NA]")
	var listed []struct{ Vehicle string }
	c.dispatcher.Get(roomPath + "/alarms?type=MISS_NR").OK(&listed)
	c.equal("filtered", listed, "[{MSB2}]")
}
