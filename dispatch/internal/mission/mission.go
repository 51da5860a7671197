// Package mission holds one vehicle's run for one call.
package mission

import (
	"context"
	"strconv"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/journal"
)

// Mission is one vehicle's run for one call.
type Mission struct {
	ID           int64            `json:"id"`
	Call         int64            `json:"call"`
	Vehicle      string           `json:"vehicle"`
	Crew         []string         `json:"crew" doc:"Usernames of those aboard when it was sent, the driver first"`
	SentAt       time.Time        `json:"sent_at"`
	ReceivedAt   *time.Time       `json:"received_at,omitempty"`
	StartPlace   string           `json:"start_place,omitempty" doc:"Where a vehicle in transit started from"`
	Hospital     string           `json:"hospital,omitempty"`
	HospitalName string           `json:"hospital_name,omitempty"`
	NoTransport  string           `json:"no_transport,omitempty" enum:"treated_on_scene,refused,not_found,dead,other_vehicle"`
	Severity     *int             `json:"severity,omitempty" doc:"On scene, 0 to 4"`
	CancelledAt  *time.Time       `json:"cancelled_at,omitempty"`
	Terminal     string           `json:"terminal,omitempty" enum:"ALGIZ,INPRIMIS"`
	State        int              `json:"state" doc:"0 until the first state, then 1 to 7"`
	Busy         bool             `json:"busy" doc:"The vehicle cannot take another call"`
	Open         bool             `json:"open"`
	Times        []timeline.Stamp `json:"times" db:"-" doc:"The time in force of each state"`
	Missing      []int            `json:"missing" db:"-" doc:"States passed without a time"`
	Stamps       timeline.History `json:"history" doc:"Every time ever given"`
	Version      int              `json:"version"`
}

const selectMissions = `SELECT id, call, vehicle, crew, sent_at, received_at, start_place, coalesce(hospital, '') AS hospital,
		coalesce((SELECT name FROM dispatch.hospitals WHERE code = hospital), '') AS hospital_name,
		no_transport, severity, cancelled_at, terminal, state, busy, open, stamps, version
	FROM dispatch.missions WHERE room = $1 `

// Where lists the room's missions that pass a filter, whose own arguments start at $2.
func Where(ctx context.Context, db *database.DB, roomCode, filter string, args ...any) ([]Mission, error) {
	missions, err := database.All[Mission](ctx, db, selectMissions+filter, append([]any{roomCode}, args...)...)
	for i := range missions {
		missions[i].derive()
	}
	return missions, err
}

// Get loads one of a room's missions.
func Get(ctx context.Context, db *database.DB, roomCode string, id int64) (Mission, error) {
	return first(Where(ctx, db, roomCode, `AND id = $2`, id))
}

// ofVehicleAt returns the mission that a vehicle was last sent on by some time.
func ofVehicleAt(ctx context.Context, db *database.DB, roomCode, vehicle string, at time.Time) (Mission, error) {
	return first(Where(ctx, db, roomCode, `AND vehicle = $2 AND sent_at <= $3 ORDER BY sent_at DESC LIMIT 1`, vehicle, at))
}

// ErrUnknown refuses a mission that does not exist, or is not the caller's.
func ErrUnknown() error {
	return fault.NotFound("no_such_mission", "There is no such mission.", "Questa missione non esiste.")
}

func first(missions []Mission, err error) (Mission, error) {
	if err != nil {
		return Mission{}, err
	}
	if len(missions) == 0 {
		return Mission{}, ErrUnknown()
	}
	return missions[0], nil
}

// derive works out what follows from the times. State 5 does not free the vehicle; state 6 does.
func (m *Mission) derive() {
	m.State, m.Times, m.Missing = m.Stamps.State(), m.Stamps.Current(), m.Stamps.Missing()
	cancelled := m.CancelledAt != nil
	if cancelled {
		m.Missing = []int{}
	}
	m.Busy = m.Busy && m.State < timeline.Returning && !cancelled
	m.Open = m.Open && m.State < timeline.Ended && (!cancelled || m.State > 0)
}

// commit stores a mission as its next version, with a journal entry about it.
func commit(ctx context.Context, c *room.Change, m Mission, entry journal.Change) (Mission, error) {
	m.derive()
	m.Version++
	var onSceneAt *time.Time
	if arrival, timed := m.Stamps.Of(timeline.OnScene); timed {
		onSceneAt = &arrival.At
	}
	_, err := c.DB.Exec(ctx, `UPDATE dispatch.missions SET received_at = $2, hospital = nullif($3, ''), no_transport = $4, severity = $5, cancelled_at = $6,
		terminal = $7, stamps = $8, state = $9, on_scene_at = $10, owed = $11, busy = $12, open = $13, version = $14 WHERE id = $1`,
		m.ID, m.ReceivedAt, m.Hospital, m.NoTransport, m.Severity, m.CancelledAt, m.Terminal, m.Stamps, m.State, onSceneAt, m.Stamps.Owed(), m.Busy, m.Open, m.Version)
	if err != nil {
		return m, err
	}
	entry.Subject = "mission/" + strconv.FormatInt(m.ID, 10)
	return m, c.Record(ctx, entry)
}
