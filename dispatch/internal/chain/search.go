// Package chain is dispatch's side of the hand-overs: calls from searches, and transports to hospitals.
package chain

import (
	"context"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/internal/database"
	"battuta/internal/handover"
)

// Desk answers the other modules, which have checked their caller's rights.
type Desk struct{ DB *database.DB }

// Rooms lists the control rooms.
func (d Desk) Rooms(ctx context.Context) ([]handover.Room, error) {
	return database.All[handover.Room](ctx, d.DB, `SELECT code, name FROM dispatch.rooms ORDER BY name, code`)
}

// OpenCall takes a search's call. It has no code: the dispatcher sets the criticality.
func (d Desk) OpenCall(ctx context.Context, request handover.Request) (int64, error) {
	r, err := room.Get(ctx, d.DB, request.Room)
	if err != nil {
		return 0, err
	}
	return room.ApplyTo(ctx, d.DB, r, func(ctx context.Context, c *room.Change) (int64, error) {
		taken, err := call.Take(ctx, c, call.Draft{Details: call.Details{
			Place: request.Locality, Position: &fleet.Place{Lat: request.Lat, Lon: request.Lon}, Patient: request.Rescue.Person.String(),
		}})
		if err == nil {
			_, err = d.DB.Exec(ctx, `UPDATE dispatch.calls SET rescue = $2 WHERE id = $1`, taken.ID, request.Rescue)
		}
		return taken.ID, err
	})
}

// Progress tells a search how far its call is.
func (d Desk) Progress(ctx context.Context, id int64) (handover.Progress, error) {
	p := handover.Progress{Call: id, Vehicles: []handover.Vehicle{}}
	var roomCode string
	err := d.DB.QueryRow(ctx, `SELECT r.code, r.name, c.status FROM dispatch.calls c JOIN dispatch.rooms r ON r.code = c.room WHERE c.id = $1`, id).
		Scan(&roomCode, &p.Room, &p.Status)
	if err != nil {
		return p, err
	}
	missions, err := mission.Where(ctx, d.DB, roomCode, `AND call = $2 AND cancelled_at IS NULL ORDER BY id`, id)
	for _, m := range missions {
		p.Vehicles = append(p.Vehicles, handover.Vehicle{Code: m.Vehicle, State: m.State, StateName: timeline.Name(m.State), Hospital: m.HospitalName})
	}
	return p, err
}
