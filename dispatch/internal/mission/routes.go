package mission

import (
	"context"
	"time"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Message is a state from a terminal's or a radio's gateway.
type Message struct {
	Vehicle string `json:"vehicle" maxLength:"100"`
	Channel string `json:"channel" enum:"ALGIZ,INPRIMIS,TETRA"`
	Mission int64  `json:"mission,omitempty" doc:"If absent, the one that the vehicle had been sent on at that time"`
	Press
	Position *fleet.Place `json:"position,omitempty"`
}

// Receipt is all that a gateway learns of the mission.
type Receipt struct {
	Mission int64 `json:"mission"`
	State   int   `json:"state"`
}

// Routes declares the console's and the gateway's routes of missions.
func Routes(api *httpapi.API, db *database.DB) {
	room.OnItem(api, db, "POST", "/calls/{id}/missions", "Send a vehicle to a call", call.Get, Send)
	room.Show(api, db, "/calls/{id}/missions", "List a call's missions", func(ctx context.Context, db *database.DB, roomCode string, id int64) ([]Mission, error) {
		return Where(ctx, db, roomCode, `AND call = $2 ORDER BY id`, id)
	})
	room.Show(api, db, "/missions/{id}", "Show a mission", Get)
	room.OnItem(api, db, "POST", "/missions/{id}/times", "Enter or correct a time by hand", Get, Enter)
	room.OnItem(api, db, "POST", "/missions/{id}/outcome", "Name or change the hospital, or record that nobody is carried", Get, Direct)
	room.OnItem(api, db, "POST", "/missions/{id}/cancel", "Cancel a mission, or divert its vehicle to another call", Get, cancel)
	httpapi.JSON(api, "GET "+room.Base+"/owed", "List the missions with a blue time, oldest first", room.Dispatchers(), func(ctx context.Context, in *room.Path) ([]Mission, error) {
		return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) ([]Mission, error) {
			return Where(ctx, db, r.Code, `AND owed ORDER BY id LIMIT 1000`)
		})
	})
	httpapi.JSON(api, "POST /dispatch/states", "Take a state from a terminal's or a radio's gateway", identity.Only(identity.Gateway),
		func(ctx context.Context, in *struct{ Body Message }) (Receipt, error) {
			v, err := fleet.FindVehicle(ctx, db, in.Body.Vehicle)
			if err != nil {
				return Receipt{}, err
			}
			m, err := room.Apply(ctx, db, v.Room, func(ctx context.Context, c *room.Change) (Mission, error) { return relay(ctx, c, v, in.Body) })
			return Receipt{m.ID, m.State}, err
		}, httpapi.Rate(100, 10_000))
}

func relay(ctx context.Context, c *room.Change, v fleet.Vehicle, message Message) (m Mission, _ error) {
	at, err := c.Time(message.At)
	if err != nil {
		return m, err
	}
	if message.Mission != 0 {
		m, err = first(Where(ctx, c.DB, v.Room, `AND id = $2 AND vehicle = $3`, message.Mission, v.Code))
	} else {
		m, err = meant(ctx, c, v, message.State, at)
	}
	if err != nil {
		return m, err
	}
	if message.Position != nil {
		if err := fleet.Locate(ctx, c.DB, v.Code, *message.Position, at); err != nil {
			return m, err
		}
	}
	return Signal(ctx, c, m, message.Channel, message.Press)
}

// meant finds the mission of a message that names none. A crew that is sent out again on its way back may press
// 6 or 7 before it knows: that belongs to the mission before, and must not end one that has not begun.
func meant(ctx context.Context, c *room.Change, v fleet.Vehicle, state int, at time.Time) (Mission, error) {
	// Devices give whole seconds, so a press may seem to come just before its mission.
	latest, err := Where(ctx, c.DB, v.Room, `AND vehicle = $2 AND sent_at <= $3 ORDER BY sent_at DESC LIMIT 2`, v.Code, at.Add(time.Second))
	if len(latest) == 2 && state >= timeline.Returning && latest[0].Busy && latest[0].State == 0 && latest[1].State > 0 {
		if end, ended := latest[1].Stamps.Of(timeline.Ended); !ended || end.At.After(latest[0].SentAt) {
			return latest[1], err
		}
	}
	return first(latest, err)
}
