package dispatch_test

import (
	"strings"
	"testing"
)

func TestInputPastItsLimitsIsRefusedAndTheBoardStillLoads(t *testing.T) {
	c := newConsole(t)
	const ancient = "0000-01-01T00:00:00+01:00"
	place, long := fields{"place": "Valfinta"}, strings.Repeat("x", 101)
	c.post("/calls", fields{"details": place, "received_at": ancient}).Refused(422, "time_too_old")
	c.post(c.send(c.redCall(), "MSB2")+"/times", fields{"state": 1, "at": ancient}).Refused(422, "time_too_old")
	c.post("/calls", fields{"details": place, "answers": fields{"conscious": "no", "breath": "no", "choices": fields{"q": long}}}).Refused(422, "invalid_choice")
	c.post("/vehicles", fields{"code": "MSB3", "kind": "MSB", "stand": "NORD", "operative": true, "crew": []string{long}}).Refused(422, "invalid_request")
	c.crew.Post("/dispatch/crew/position", fields{"lat": 46, "lon": 11, "at": ancient}).OK()
	c.equal("the board", c.status("MSB1"), "LIBERO")
}
