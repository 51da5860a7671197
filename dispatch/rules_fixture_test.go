package dispatch_test

import (
	"fmt"
	"time"

	"battuta/dispatch/internal/board"
	"battuta/dispatch/internal/mission"
	"battuta/internal/apitest"
)

func (c console) board() (b board.Board) {
	c.dispatcher.Get(roomPath + "/board").OK(&b)
	return b
}

func (c console) mission(path string) (m mission.Mission) {
	c.dispatcher.Get(roomPath + path).OK(&m)
	return m
}

func (c console) callStatus(path string) string {
	var call struct{ Status string }
	c.dispatcher.Get(roomPath + path).OK(&call)
	return call.Status
}

// signal sends a state of MSB1 through the gateway.
func (c console) signal(channel string, state int) apitest.Reply {
	return c.gateway.Post("/dispatch/states", fields{"vehicle": "MSB1", "channel": channel, "state": state})
}

// backdate makes every mission so far ten minutes older.
func (c console) backdate() {
	if _, err := c.db.Exec(c.t.Context(), `UPDATE dispatch.missions SET sent_at = sent_at - interval '10 minutes'`); err != nil {
		c.t.Fatal(err)
	}
}

func minutesAgo(n int) time.Time { return time.Now().Add(-time.Duration(n) * time.Minute) }

func colours(m mission.Mission) (list []string) {
	for _, s := range m.Times {
		list = append(list, fmt.Sprint(s.State, s.Colour))
	}
	return list
}
