package demo

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/protocol"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/dispatch/internal/transit"
)

// story is a call, and how far its vehicle has got. Its times are invented, and say nothing of any real service.
type story struct {
	code      protocol.Code
	condition string
	where     fleet.Place
	ago       time.Duration
	vehicle   int // 0 leaves the call waiting.
	state     int
	drive     time.Duration
	// provisional makes the arrival's time blue.
	provisional bool
}

func pastStories() (stories []story) {
	const calls, apart = 30, 45 * time.Minute
	random := rand.New(rand.NewPCG(118, 112))
	codes := []protocol.Code{"GREEN", "YELLOW", "RED_BASIC", "GREEN", "YELLOW", "RED_ADVANCED", "WHITE"}
	for i := range calls {
		s := story{
			code: codes[i%len(codes)], condition: "C20", where: place(random.Float64()*5000-2500, random.Float64()*5000-2500),
			ago: 23*time.Hour + 30*time.Minute - time.Duration(i)*apart, vehicle: 1 + i%(basicVehicles-1), state: timeline.Ended, provisional: i == calls-2,
		}
		s.drive = time.Duration(780-110*s.code.Rank()+random.IntN(420)) * time.Second
		if s.code == "RED_ADVANCED" {
			s.vehicle = vehicles
		}
		stories = append(stories, s)
	}
	return stories
}

func openStories() []story {
	const minute = time.Minute
	return []story{
		{code: "GREEN", condition: "C09", where: place(-1500, -2300), ago: 42 * minute, vehicle: 4, state: timeline.HandedOver, drive: 11 * minute},
		{code: "YELLOW", condition: "C01", where: place(2100, 1200), ago: 21 * minute, vehicle: 3, state: timeline.ToHospital, drive: 8 * minute},
		{code: "RED_ADVANCED", condition: "C02", where: place(-700, 1700), ago: 10 * minute, vehicle: 10, state: timeline.OnScene, drive: 5 * minute},
		{code: "GREEN", condition: "C01", where: place(1400, -2400), ago: 6 * minute},
		{code: "YELLOW", condition: "C04", where: place(900, 300), ago: 3 * minute, vehicle: 1, state: timeline.ToScene},
		{code: "RED_BASIC", condition: "C03", where: place(-1900, -400), ago: minute},
	}
}

func playDay(ctx context.Context, c *room.Change) error {
	for i, s := range append(pastStories(), openStories()...) {
		then := *c // The rules read the time from the change.
		then.Now = c.Now.Add(-s.ago)
		if err := s.play(ctx, &then, i+1); err != nil {
			return err
		}
	}
	return nil
}

func (s story) play(ctx context.Context, c *room.Change, number int) error {
	answers := protocol.Answers{Conscious: "yes", Breath: "yes"}
	switch s.code {
	case "RED_ADVANCED":
		answers = protocol.Answers{Conscious: "no", Breath: "no"}
	case "RED_BASIC":
		answers.Breath = "unknown"
	}
	taken, err := call.Take(ctx, c, call.Draft{Code: s.code, Answers: &answers, Details: call.Details{
		Place: fmt.Sprintf("Valfinta, Via Inventata %d", number), Position: &s.where, PlaceKind: "K", Condition: s.condition, Caller: "Prova Uno", Notes: "Esercitazione",
	}})
	if err != nil || s.vehicle == 0 {
		return err
	}
	c.Now = c.Now.Add(time.Minute)
	m, err := mission.Send(ctx, c, taken, mission.Order{Vehicle: vehicleCode(s.vehicle)})
	for state := timeline.ToScene; state <= s.state && err == nil; state++ {
		m, err = s.advance(ctx, c, m, state)
	}
	if err != nil || s.state == timeline.Ended {
		return err
	}
	return fleet.Locate(ctx, c.DB, m.Vehicle, s.vehiclePlace(), c.Now)
}

func (s story) advance(ctx context.Context, c *room.Change, m mission.Mission, state int) (_ mission.Mission, err error) {
	const minute = time.Minute
	c.Now = c.Now.Add([]time.Duration{minute, s.drive, 9 * minute, 8 * minute, 6 * minute, 4 * minute, 6 * minute}[state-1])
	press := mission.Press{State: state}
	if state == timeline.OnScene && s.provisional {
		return mission.Enter(ctx, c, m, mission.Entry{Press: press, Provisional: true})
	}
	if state == timeline.ToHospital {
		if m, err = mission.Direct(ctx, c, m, mission.Outcome{Hospital: hospitalCode}); err != nil {
			return m, err
		}
	}
	return mission.Signal(ctx, c, m, "INPRIMIS", press)
}

func (s story) vehiclePlace() fleet.Place {
	halfway := func(to fleet.Place) fleet.Place {
		return fleet.Place{Lat: (s.where.Lat + to.Lat) / 2, Lon: (s.where.Lon + to.Lon) / 2}
	}
	switch s.state {
	case timeline.ToScene:
		return halfway(stands()[0].Place)
	case timeline.OnScene:
		return s.where
	case timeline.ToHospital:
		return halfway(hospitalPlace())
	}
	return hospitalPlace()
}

func requestTransit(ctx context.Context, c *room.Change) error {
	v, err := fleet.GetVehicle(ctx, c.DB, roomCode, vehicleCode(6))
	if err == nil {
		_, err = transit.Request(ctx, c, v)
	}
	return err
}
