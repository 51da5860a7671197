package dispatch_test

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"battuta/dispatch/internal/mission"
)

func TestTwoDispatchersNeverSendTheSameVehicle(t *testing.T) {
	c := newConsole(t)
	calls := []string{c.redCall(), c.redCall(), c.redCall(), c.redCall()}
	for _, vehicle := range []string{"MSB1", "MSB2", "MSA1"} {
		var all sync.WaitGroup
		statuses := make([]int, len(calls))
		for i, call := range calls {
			all.Go(func() { statuses[i] = c.post(call+"/missions", fields{"vehicle": vehicle}).Status })
		}
		all.Wait()
		c.equal(vehicle, slices.Sorted(slices.Values(statuses)), "[200 409 409 409]")
	}
	c.equal("missions", len(c.board().Missions), 3)
}

func TestAMissionNeverUsesBothTerminals(t *testing.T) {
	c := newConsole(t)
	m := c.send(c.redCall(), "MSB1")
	c.signal("INPRIMIS", 0).OK()
	c.signal("TETRA", 1).OK()
	c.signal("ALGIZ", 1).OK() // A repeat, which still chooses the terminal.
	if why := c.signal("INPRIMIS", 2).Refused(409, "channels_mixed"); !strings.Contains(why, "ALGIZ") || !strings.Contains(why, "TETRA") {
		t.Errorf("the reason names neither the terminal nor the way out: %s", why)
	}
	c.signal("INPRIMIS", 0).OK()
	c.signal("TETRA", 2).OK()
	c.signal("ALGIZ", 3).Refused(409, "no_destination")
	c.crew.Post("/dispatch/crew"+m+"/times", fields{"state": 3}).OK()
	c.equal("times", colours(c.mission(m)), "[1black 2black 3red]")
}

func TestTheDriverOwesABlueTimeUntilItIsCertified(t *testing.T) {
	c := newConsole(t)
	m := c.send(c.redCall(), "MSB1")
	c.backdate()
	for _, state := range []int{1, 2, 6, 7} {
		c.post(m+"/times", fields{"state": state, "at": minutesAgo(9 - state), "provisional": state < 6}).OK()
	}
	owed := func() string {
		var list []mission.Mission
		var view struct{ Owed []mission.Mission }
		c.dispatcher.Get(roomPath + "/owed").OK(&list)
		c.crew.Get("/dispatch/crew").OK(&view)
		return fmt.Sprint(len(list), len(view.Owed), c.board().Owed)
	}
	c.crew.Post("/dispatch/crew"+m+"/state", fields{"state": 1, "at": minutesAgo(9)}).OK()
	c.equal("owed", owed(), "1 1 1")
	c.post(m+"/times", fields{"state": 1, "provisional": true}).Refused(409, "time_certified")
	c.crew.Post("/dispatch/crew"+m+"/times", fields{"state": 2}).Refused(409, "times_out_of_order")
	c.crew.Post("/dispatch/crew"+m+"/times", fields{"state": 7, "at": minutesAgo(-30)}).Refused(422, "time_in_future")
	c.crew.Post("/dispatch/crew"+m+"/times", fields{"state": 2, "at": minutesAgo(6)}).OK()
	got := c.mission(m)
	c.equal("owed after the correction", owed(), "0 0 0")
	c.equal("times", colours(got), "[1black 2red 6red 7red]")
	c.equal("history", []any{len(got.Stamps), got.Stamps[1].Colour, got.Stamps[1].By, got.Times[1].By}, "[6 blue dispatcher crew]")
}

func TestRepeatedAndReorderedMessagesEndInTheSameMission(t *testing.T) {
	c := newConsole(t)
	start := minutesAgo(4)
	for _, order := range [][]int{{1, 2, 3, 4, 5, 6, 7}, {7, 6, 5, 4, 3, 2, 1}, {2, 2, 6, 1, 7, 4, 6, 3, 5, 7, 1}} {
		m := c.send(c.redCall(), "MSB1")
		c.post(m+"/outcome", fields{"hospital": "H1"}).OK()
		for _, state := range order {
			c.crew.Post("/dispatch/crew"+m+"/state", fields{"state": state, "at": start.Add(time.Duration(state) * time.Second)}).OK()
		}
		got := c.mission(m)
		c.equal(fmt.Sprint(order), []any{got.State, got.Open, got.Missing, len(got.Stamps), got.Times[3].At.Sub(start).Round(time.Second), c.status("MSB1")}, "[7 false [] 7 4s LIBERO]")
	}
}

func TestLateMessagesStayWithTheOlderMission(t *testing.T) {
	c := newConsole(t)
	older, next := c.send(c.redCall(), "MSB1"), c.redCall()
	c.backdate()
	c.post(older+"/outcome", fields{"hospital": "H1"}).OK()
	c.signal("ALGIZ", 5).OK()
	c.post(next+"/missions", fields{"vehicle": "MSB1"}).Refused(409, "vehicle_busy")
	c.signal("ALGIZ", 6).OK()
	newer := c.send(next, "MSB1")
	c.gateway.Post("/dispatch/states", fields{"vehicle": "MSB1", "channel": "TETRA", "state": 2, "at": minutesAgo(5)}).OK()
	c.signal("TETRA", 7).OK() // Back at base, and unaware of the new mission.
	c.equal("older", colours(c.mission(older)), "[2black 5black 6black 7black]")
	c.equal("newer", []any{c.mission(newer).State, c.status("MSB1")}, "[0 IN_MISSIONE]")
	c.signal("INPRIMIS", 1).OK()
	c.signal("INPRIMIS", 6).OK()
	c.equal("newer, once started", colours(c.mission(newer)), "[1black 6black]")
}

func TestNoTransportAndGoingOutOfService(t *testing.T) {
	c := newConsole(t)
	m := c.send(c.redCall(), "MSB1")
	c.signal("ALGIZ", 1).OK()
	c.signal("ALGIZ", 2).OK()
	c.crew.Post("/dispatch/crew"+m+"/scene", fields{"no_transport": "refused"}).OK()
	c.signal("ALGIZ", 3).Refused(409, "no_transport")
	c.signal("ALGIZ", 6).OK()
	c.equal("after 2 and 6", []any{c.mission(m).Missing, c.status("MSB1")}, "[[] RIENTRO]")
	c.post(m+"/times", fields{"state": 7, "provisional": true}).OK()
	c.gateway.Post("/dispatch/states", fields{"vehicle": "MSB1", "channel": "ALGIZ", "state": 7, "operative": false}).OK()
	c.post(c.redCall()+"/missions", fields{"vehicle": "MSB1"}).Refused(409, "vehicle_not_operative")
}

func TestCancellationAndDiversion(t *testing.T) {
	c := newConsole(t)
	first, second := c.redCall(), c.redCall()
	m := c.send(first, "MSB1")
	c.signal("ALGIZ", 1).OK()
	c.post(m+"/cancel", fields{"reason": "Prova", "divert_to": 99}).Refused(404, "no_such_call")
	c.equal("after a refused diversion", c.mission(m).Busy, true)
	c.post(m+"/cancel", fields{"reason": "Prova", "divert_to": 2}).OK()
	c.equal("diverted", []any{c.callStatus(first), c.callStatus(second), len(c.board().Missions), c.status("MSB1")}, "[waiting served 1 IN_MISSIONE]")
	c.post(c.send(first, "MSB2")+"/cancel", fields{"reason": "Prova", "close_call": true}).OK()
	c.equal("cancelled", []any{c.callStatus(first), c.status("MSB2")}, "[closed LIBERO]")
	c.post(first+"/missions", fields{"vehicle": "MSB2"}).Refused(409, "call_closed")

	c.dispatcher.Post("/dispatch/hospitals", fields{"code": "H2", "name": "Ospedale Supposto", "lat": 46.3, "lon": 11.1}).OK()
	c.post("/missions/2/outcome", fields{"hospital": "H1"}).OK()
	c.signal("ALGIZ", 3).OK()
	c.post("/missions/2/cancel", fields{"reason": "Prova"}).Refused(409, "forbidden_transition")
	c.post("/missions/2/outcome", fields{"no_transport": "refused"}).Refused(409, "patient_carried")
	c.post("/missions/2/outcome", fields{"hospital": "H2"}).OK()
	c.signal("ALGIZ", 4).OK()
	c.post("/missions/2/outcome", fields{"hospital": "H1"}).Refused(409, "already_arrived")
}
