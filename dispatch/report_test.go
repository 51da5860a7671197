package dispatch_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"battuta/dispatch"
	"battuta/internal/handover"
	"battuta/internal/journal"
)

type responseTimes struct {
	Rows []struct {
		Code                        string
		Cases, Provisional, Missing int
		MedianS                     int `json:"median_s"`
		P90S                        int `json:"p90_s"`
	}
}

func TestResponseTimesUseTheFirstCertifiedArrival(t *testing.T) {
	c := newConsole(t)
	received := time.Now().UTC().Add(-2 * time.Hour).Truncate(time.Second)
	enter := func(mission string, state, seconds int, blue bool) {
		c.post(mission+"/times", fields{"state": state, "at": received.Add(time.Duration(seconds) * time.Second), "provisional": blue}).OK()
	}
	type arrival struct {
		seconds int // 0 for none
		blue    bool
	}
	var blue string
	for _, arrivals := range [][]arrival{
		{{100, false}}, {{900, false}, {200, false}}, {{600, false}, {700, true}}, // Measured.
		{{0, false}}, {{0, false}, {300, false}}, {{-60, false}}, // Missing.
		{},                         // No vehicle.
		{{500, false}, {50, true}}, // Provisional.
	} {
		var taken struct{ ID int64 }
		c.post("/calls", fields{"details": fields{"place": "Valfinta"}, "answers": fields{"conscious": "no", "breath": "no"}, "received_at": received}).OK(&taken)
		for i, a := range arrivals {
			blue = c.send(fmt.Sprint("/calls/", taken.ID), fmt.Sprint("MSB", i+1))
			if a.seconds != 0 {
				enter(blue, 2, a.seconds, a.blue)
			}
			enter(blue, 6, 2000, true) // Another state's blue time leaves the arrival certified.
		}
	}
	highest := func(query string) any {
		var report responseTimes
		c.dispatcher.Get(roomPath + "/response-times" + query).OK(&report)
		return report.Rows[0]
	}
	c.equal("100, 200 and 600 s", highest(""), "{RED_ADVANCED 3 1 3 200 520}")
	enter(blue, 2, 400, false)
	c.equal("with the blue time corrected", highest(""), "{RED_ADVANCED 4 0 3 300 540}")
	c.equal("a period that ends at the calls", highest("?to="+received.Format(time.RFC3339)), "{RED_ADVANCED 0 0 0 0 0}")

	csv := string(c.dispatcher.Get(roomPath + "/response-times.csv?from=" + received.Format(time.RFC3339)).OK().Body)
	if !strings.Contains(csv, ",RED_ADVANCED,4,300,540,0,3\r\n") || !strings.Contains(csv, ",WHITE,0,,,0,0\r\n") {
		t.Errorf("got the CSV %q", csv)
	}
	for _, query := range []string{"?from=ieri", "?from=2020-01-01T00:00:00Z", "?from=2020-01-02T00:00:00Z&to=2020-01-01T00:00:00Z"} {
		c.dispatcher.Get(roomPath+"/response-times"+query).Refused(422, "invalid_period")
	}
	c.admin.Put("/dispatch/rooms/LAGHI", fields{"name": "Altra"}).OK()
	c.dispatcher.Get("/dispatch/rooms/LAGHI/response-times.csv").Refused(403, "other_room")
}

func TestDemoIsAddedOnce(t *testing.T) {
	c := newConsole(t)
	for range 2 {
		if err := dispatch.New(c.db, journal.NewFeed(c.db)).Demo(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	var board struct {
		Calls, Vehicles, Transits []struct{}
		Missions                  []struct {
			State int
			Crew  []string
		}
	}
	c.admin.Get("/dispatch/rooms/VALFINTA/board").OK(&board)
	c.equal("calls, vehicles and transits", []int{len(board.Calls), len(board.Vehicles), len(board.Transits)}, "[6 12 1]")
	c.equal("missions", board.Missions, "[{5 []} {3 []} {2 []} {1 [admin]}]")
	var report responseTimes
	c.admin.Get("/dispatch/rooms/VALFINTA/response-times").OK(&report)
	c.equal("codes", len(report.Rows), 5)
	for _, row := range report.Rows {
		if row.Cases < 3 || row.P90S <= row.MedianS {
			t.Errorf("too little to chart: %+v", row)
		}
	}
}

func TestResponseTimesLeaveOutExercises(t *testing.T) {
	c := newConsole(t)
	desk := dispatch.New(c.db, journal.NewFeed(c.db)).Desk()
	for vehicle, exercise := range map[string]bool{"MSB1": true, "MSB2": false} {
		id, err := desk.OpenCall(t.Context(), handover.Request{Room: "ALPI", Locality: "Valfinta", Rescue: handover.Rescue{Exercise: exercise}})
		if err != nil {
			t.Fatal(err)
		}
		call := fmt.Sprint("/calls/", id)
		c.dispatcher.Put(roomPath+call, fields{"details": fields{"place": "Valfinta"}, "answers": fields{"conscious": "no", "breath": "no"}, "version": 1}).OK()
		c.post(c.send(call, vehicle)+"/times", fields{"state": 2}).OK()
	}
	var report responseTimes
	c.dispatcher.Get(roomPath + "/response-times").OK(&report)
	c.equal("cases", report.Rows[0].Cases, 1)
}
