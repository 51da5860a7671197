package dispatch_test

import (
	"fmt"
	"testing"
)

func TestARedCallRunsToState7AndOnlyState6FreesTheVehicle(t *testing.T) {
	c := newConsole(t)
	call := c.redCall()
	var suggested struct{ Vehicles []struct{ Code string } }
	c.dispatcher.Get(roomPath + call + "/suggestions").OK(&suggested)
	c.equal("suggested", suggested.Vehicles, "[{MSA1} {MSB1} {MSB2}]")
	mission := c.send(call, "msb1")
	c.post(mission+"/outcome", fields{"hospital": "H1"}).OK()
	var view struct{ Call struct{ Code string } }
	c.crew.Get("/dispatch/crew").OK(&view)
	c.equal("the crew's call", view.Call.Code, "RED_ADVANCED")
	for i, want := range []string{"IN_MISSIONE", "IN_MISSIONE", "IN_MISSIONE", "IN_MISSIONE", "IN_MISSIONE", "RIENTRO", "LIBERO"} {
		c.crew.Post("/dispatch/crew"+mission+"/state", fields{"state": i + 1}).OK()
		c.equal(fmt.Sprint("after state ", i+1), c.status("MSB1"), want)
	}
}

func TestACallInterruptsATransit(t *testing.T) {
	c := newConsole(t)
	c.crew.Post("/dispatch/crew/transits", nil).OK()
	c.post("/transits/1/assign", fields{}).OK()
	c.crew.Post("/dispatch/crew/transits/1/step", fields{"step": "DIRETTO_IN_STAZIONAMENTO"}).OK()
	c.equal("in transit", c.status("MSB1"), "RIENTRO")
	call := c.redCall()
	c.post(call+"/missions", fields{"vehicle": "MSB1"}).Refused(422, "start_place_required")
	c.post(call+"/missions", fields{"vehicle": "MSB1", "start_locality": "Valfinta", "start_address": "Via Supposta"}).OK()
	c.gateway.Post("/dispatch/states", fields{"vehicle": "MSB1", "channel": "ALGIZ", "state": 1}).OK()
	c.crew.Post("/dispatch/crew/missions/1/state", fields{"state": 2}).Refused(409, "channels_mixed")
}
