// Package transit holds a vehicle's moves away from its stand between missions. Only its own control room sees them.
package transit

import (
	"context"
	"time"

	"battuta/dispatch/internal/alarm"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// The statuses of a transit that has not ended.
const (
	Requested = "requested"
	Postponed = "postponed"
	Assigned  = "assigned"
	Moving    = "moving"
)

// Transit is one request to move, and what came of it.
type Transit struct {
	ID          int64      `json:"id"`
	Vehicle     string     `json:"vehicle"`
	Status      string     `json:"status" enum:"requested,postponed,assigned,moving,done,interrupted,withdrawn"`
	Origin      string     `json:"origin" doc:"The stand that it leaves"`
	Stand       string     `json:"stand" doc:"The stand that it ends at"`
	Reason      string     `json:"reason,omitempty" doc:"Why it was postponed"`
	PhoneCall   string     `json:"phone_call,omitempty"`
	RequestedAt time.Time  `json:"requested_at"`
	LeftAt      *time.Time `json:"left_at,omitempty"`
	EndedAt     *time.Time `json:"ended_at,omitempty"`
	Uncovers    bool       `json:"uncovers" doc:"Without this vehicle, no other is free at its stand"`
}

const selectTransits = `SELECT id, vehicle, status, origin, stand, reason, phone_call, requested_at, left_at, ended_at,
	NOT EXISTS (SELECT FROM dispatch.vehicles v WHERE v.room = t.room AND v.stand = t.origin AND v.code <> t.vehicle AND operative
		AND NOT EXISTS (SELECT FROM dispatch.missions WHERE vehicle = v.code AND busy)
		AND NOT EXISTS (SELECT FROM dispatch.transits WHERE vehicle = v.code AND ended_at IS NULL AND status IN ('assigned', 'moving'))) AS uncovers
	FROM dispatch.transits t WHERE room = $1 `

// Open lists the transits that have not ended, oldest first.
func Open(ctx context.Context, db *database.DB, roomCode string) ([]Transit, error) {
	return database.All[Transit](ctx, db, selectTransits+`AND ended_at IS NULL ORDER BY id`, roomCode)
}

// Of returns a vehicle's transit that has not ended, or nil.
func Of(ctx context.Context, db *database.DB, v fleet.Vehicle) (*Transit, error) {
	found, err := database.All[Transit](ctx, db, selectTransits+`AND vehicle = $2 AND ended_at IS NULL`, v.Room, v.Code)
	if len(found) == 0 {
		return nil, err
	}
	return &found[0], err
}

// Get loads one of a room's transits.
func Get(ctx context.Context, db *database.DB, roomCode string, id int64) (Transit, error) {
	t, err := database.One[Transit](ctx, db, selectTransits+`AND id = $2`, roomCode, id)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_transit", "This control room has no such transit.", "Questa SOREU non ha questo transito.")
	}
	return t, err
}

// commit stores a transit. Whatever happens to it answers its alarm.
func commit(ctx context.Context, c *room.Change, t Transit, text i18n.Text) (Transit, error) {
	_, err := c.DB.Exec(ctx, `UPDATE dispatch.transits SET status = $2, stand = $3, reason = $4, phone_call = $5, left_at = $6, ended_at = $7 WHERE id = $1`,
		t.ID, t.Status, t.Stand, t.Reason, t.PhoneCall, t.LeftAt, t.EndedAt)
	if err != nil {
		return t, err
	}
	if _, err := alarm.Answer(ctx, c, alarm.TransitRequested, t.ID); err != nil {
		return t, err
	}
	return t, c.Record(ctx, journal.Change{Action: "transit." + t.Status, Subject: t.Vehicle, Text: text})
}

// Request asks for a transit, or returns the one that the vehicle has.
func Request(ctx context.Context, c *room.Change, v fleet.Vehicle) (Transit, error) {
	if open, err := Of(ctx, c.DB, v); err != nil {
		return Transit{}, err
	} else if open != nil {
		return *open, nil
	}
	if err := checkAllowed(ctx, c, v); err != nil {
		return Transit{}, err
	}
	var id int64
	err := c.DB.QueryRow(ctx, `INSERT INTO dispatch.transits (room, vehicle, status, origin, stand, reason, phone_call, requested_at)
		VALUES ($1, $2, 'requested', $3, $3, '', '', $4) RETURNING id`, v.Room, v.Code, v.Stand, c.Now).Scan(&id)
	if err != nil {
		return Transit{}, err
	}
	if err := alarm.Raise(ctx, c, alarm.TransitRequested, id, v.Code); err != nil {
		return Transit{}, err
	}
	return Get(ctx, c.DB, v.Room, id)
}

func checkAllowed(ctx context.Context, c *room.Change, v fleet.Vehicle) error {
	var onMission bool
	err := c.DB.QueryRow(ctx, `SELECT EXISTS (SELECT FROM dispatch.missions WHERE room = $1 AND vehicle = $2 AND open)`, v.Room, v.Code).Scan(&onMission)
	if err != nil {
		return err
	}
	stand, err := fleet.GetStand(ctx, c.DB, v.Room, v.Stand)
	switch {
	case err != nil:
		return err
	case onMission || !v.Operative:
		return fault.Conflict("vehicle_not_free", "%s is on a mission, or not operative.", "%s è in missione, o non è operativo.", v.Code)
	case stand.NoTransits:
		return fault.Conflict("transit_not_allowed", "No transit is allowed from %s.", "Da %s non sono consentiti transiti.", stand.Name)
	case !withinHours(c.Now.In(i18n.Zone()).Hour(), c.Room.TransitFrom, c.Room.TransitUntil):
		return fault.Conflict("transit_not_allowed", "Transits are allowed from %02d:00 to %02d:00.", "I transiti sono consentiti dalle %02d:00 alle %02d:00.",
			c.Room.TransitFrom, c.Room.TransitUntil)
	}
	return nil
}

// withinHours allows for a period that runs past midnight.
func withinHours(hour, from, until int) bool {
	return from == until || (hour-from+24)%24 < (until-from+24)%24
}

// Interrupt ends a transit because its vehicle is dispatched.
func Interrupt(ctx context.Context, c *room.Change, t Transit) error {
	t.Status, t.EndedAt = "interrupted", &c.Now
	_, err := commit(ctx, c, t, i18n.T("Transit of %s interrupted by a call", "Transito di %s interrotto da una chiamata", t.Vehicle))
	return err
}
