package dispatch_test

import (
	"fmt"
	"testing"

	"battuta/dispatch"
	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

type fields = map[string]any

const roomPath = "/dispatch/rooms/ALPI"

// console is a control room with one stand, a hospital, and the vehicles MSB1 (crewed by "crew"), MSB2 and MSA1.
type console struct {
	t                                        *testing.T
	db                                       *database.DB
	nobody, admin, dispatcher, crew, gateway apitest.Client
}

func newConsole(t *testing.T) console {
	t.Parallel()
	db := dbtest.New(t, dispatch.Migrations())
	api := httpapi.New(db)
	dispatch.New(db, journal.NewFeed(db)).Routes(api)
	nobody := apitest.New(t, api)
	c := console{t, db, nobody, nobody.As(identity.Administrator), nobody.As(identity.Dispatcher), nobody.As(identity.Crew), nobody.As(identity.Gateway)}
	c.admin.Put(roomPath, fields{"name": "SOREU finta", "members": []string{"dispatcher", "gateway"}}).OK()
	c.dispatcher.Post("/dispatch/hospitals", fields{"code": "H1", "name": "Ospedale Finto", "lat": 46.1, "lon": 11.1}).OK()
	c.post("/stands", fields{"code": "NORD", "name": "Valfinta", "lat": 46.2, "lon": 11.1}).OK()
	for _, v := range []fields{{"code": "MSB1", "kind": "MSB", "crew": []string{"crew"}}, {"code": "MSB2", "kind": "MSB"}, {"code": "MSA1", "kind": "MSA"}} {
		v["stand"], v["operative"] = "NORD", true
		c.post("/vehicles", v).OK()
	}
	return c
}

func (c console) post(path string, body any) apitest.Reply {
	return c.dispatcher.Post(roomPath+path, body)
}

// redCall takes a call for someone who does not breathe, and returns its path in the room.
func (c console) redCall() string {
	var taken struct{ ID int64 }
	c.post("/calls", fields{
		"details": fields{"place": "Via Inventata 1", "position": fields{"lat": 46.21, "lon": 11.1}},
		"answers": fields{"conscious": "no", "breath": "no"},
	}).OK(&taken)
	return fmt.Sprint("/calls/", taken.ID)
}

// send returns the new mission's path in the room.
func (c console) send(call, vehicle string) string {
	var sent struct{ ID int64 }
	c.post(call+"/missions", fields{"vehicle": vehicle}).OK(&sent)
	return fmt.Sprint("/missions/", sent.ID)
}

func (c console) status(vehicle string) string {
	var board struct {
		Vehicles []struct{ Code, Status string }
	}
	c.dispatcher.Get(roomPath + "/board").OK(&board)
	for _, v := range board.Vehicles {
		if v.Code == vehicle {
			return v.Status
		}
	}
	return ""
}

func (c console) equal(what string, got, want any) {
	c.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		c.t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
