// Package room is a control room (SOREU), who works in it, and the one way in which anything in it changes.
package room

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/workplace"
)

// Room is one control room.
type Room struct {
	Code string `json:"code"`
	Settings
}

// Settings are what an administrator sets for a room.
type Settings struct {
	Name          string   `json:"name" minLength:"1" maxLength:"120"`
	NotReceivedS  int      `json:"not_received_s,omitempty" minimum:"1" maximum:"3600" default:"60" doc:"Seconds from sending until MISS_NR"`
	NotActivatedS int      `json:"not_activated_s,omitempty" minimum:"1" maximum:"3600" default:"180" doc:"Seconds from sending until MISS_NA"`
	TransitFrom   int      `json:"transit_from,omitempty" minimum:"0" maximum:"23" doc:"The local hour from which transits are allowed"`
	TransitUntil  int      `json:"transit_until,omitempty" minimum:"0" maximum:"23" doc:"The hour at which they stop; the same hour allows them always"`
	TransitRules  string   `json:"transit_rules,omitempty" maxLength:"2000" doc:"The area director's rules, shown to crews"`
	Members       []string `json:"members,omitempty" maxItems:"1000" maxLength:"100" doc:"Usernames of its dispatchers and gateways"`
	Version       int      `json:"version,omitempty" doc:"The version edited; 0 for a new room"`
}

// Path is the part of a route that names the room.
type Path struct {
	Room string `path:"room"`
}

// Request is the input of a route on a room that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Item is the part of a route that names a call, a mission, a transit or an alarm.
type Item struct {
	Path
	ID int64 `path:"id"`
}

// ItemRequest is the input of a route on an item that takes a body.
type ItemRequest[B any] struct {
	Item
	Body B
}

// Dispatchers is the rule of a room's routes. Enter then checks that it is their own.
func Dispatchers() identity.Rule { return identity.Only(identity.Dispatcher) }

// Stream names the room's journal.
func Stream(code string) string { return "dispatch/" + code }

// Get loads a room, whoever asks.
func Get(ctx context.Context, db *database.DB, code string) (Room, error) {
	r, err := database.One[Room](ctx, db, `SELECT * FROM dispatch.rooms WHERE code = upper($1)`, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_room", "There is no such control room.", "Questa SOREU non esiste.")
	}
	return r, err
}

func (r Room) admits(ctx context.Context) bool {
	caller, _ := identity.From(ctx)
	return caller.Among(r.Members)
}

// Enter loads a room for one of its own.
func Enter(ctx context.Context, db *database.DB, code string) (Room, error) {
	r, err := Get(ctx, db, code)
	if err == nil && !r.admits(ctx) {
		err = fault.Forbidden("other_room", "You do not work in the control room %s.", "Non lavori nella SOREU %s.", r.Code)
	}
	return r, err
}

// Read runs fn on the caller's room as it stood at one moment.
func Read[T any](ctx context.Context, db *database.DB, code string, fn func(context.Context, Room) (T, error)) (T, error) {
	return workplace.Read(ctx, db, Enter, code, fn)
}

// Change is one transaction on a room. A room's changes run one at a time, so two dispatchers never take the same vehicle.
type Change struct {
	DB   *database.DB
	Room Room
	Now  time.Time
}

// Apply changes the caller's room.
func Apply[T any](ctx context.Context, db *database.DB, code string, fn func(context.Context, *Change) (T, error)) (T, error) {
	r, err := Enter(ctx, db, code)
	if err != nil {
		return *new(T), err
	}
	return ApplyTo(ctx, db, r, fn)
}

// ApplyTo changes a room for a caller whose right was checked another way, such as a crew.
func ApplyTo[T any](ctx context.Context, db *database.DB, r Room, fn func(context.Context, *Change) (T, error)) (T, error) {
	return workplace.Write(ctx, db, Stream(r.Code), func(ctx context.Context, now time.Time) (T, error) {
		return fn(ctx, &Change{DB: db, Room: r, Now: now})
	})
}

// Record writes the change's journal entry.
func (c *Change) Record(ctx context.Context, entry journal.Change) error {
	_, err := journal.Record(ctx, c.DB, Stream(c.Room.Code), entry)
	return err
}

// ClockSlack is how far a device's clock may be from the server's.
const ClockSlack = 5 * time.Minute

// Time returns a given time, or the present, and refuses one that is still to come or over a year old.
func (c *Change) Time(given *time.Time) (time.Time, error) {
	if given == nil {
		return c.Now, nil
	}
	if given.After(c.Now.Add(ClockSlack)) {
		return c.Now, fault.Invalid("time_in_future", "That time is in the future. Check the clock.", "Questo orario è nel futuro. Controlla l'orologio.")
	}
	if given.Before(c.Now.AddDate(-1, 0, 0)) {
		return c.Now, fault.Invalid("time_too_old", "That time is over a year ago. Check the date.", "Questo orario risale a oltre un anno fa. Controlla la data.")
	}
	return *given, nil
}
