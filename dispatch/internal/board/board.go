// Package board is what the fleet console reads: a room in one piece, and what it suggests for a call.
package board

import (
	"context"
	"time"

	"battuta/dispatch/internal/alarm"
	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/chain"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/transit"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
)

// Board is a room at one journal entry. Positions change without an entry.
type Board struct {
	Seq      int64             `json:"seq"`
	Now      time.Time         `json:"now"`
	Room     room.Room         `json:"room"`
	Calls    []call.Call       `json:"calls" doc:"Open calls: those with no code first, then by code and age"`
	Missions []mission.Mission `json:"missions"`
	Vehicles []Vehicle         `json:"vehicles"`
	Stands   []fleet.Stand     `json:"stands"`
	Transits []transit.Transit `json:"transits"`
	Alarms   []alarm.Alarm     `json:"alarms"`
	Owed     int               `json:"owed" doc:"Missions with a blue time"`
}

// Vehicle is a vehicle with what it is doing, and where.
type Vehicle struct {
	fleet.Vehicle
	fleet.Place
	PositionAt *time.Time `json:"position_at,omitempty" doc:"Absent when it has sent none, and the position is its stand's"`
	Status     string     `json:"status" enum:"LIBERO,RIENTRO,IN_MISSIONE,NON_OPERATIVO"`
	InTransit  bool       `json:"in_transit"`
}

func (v Vehicle) available() bool { return v.Status == "LIBERO" || v.Status == "RIENTRO" }

func vehicles(ctx context.Context, db *database.DB, roomCode string) ([]Vehicle, error) {
	return database.All[Vehicle](ctx, db, `SELECT v.code, v.room, kind, radio, v.stand, operative, v.crew, v.version, position_at,
			coalesce(v.lat, s.lat) AS lat, coalesce(v.lon, s.lon) AS lon, t.id IS NOT NULL AS in_transit,
			CASE WHEN m.busy THEN 'IN_MISSIONE' WHEN NOT operative THEN 'NON_OPERATIVO' WHEN m.open OR t.id IS NOT NULL THEN 'RIENTRO' ELSE 'LIBERO' END AS status
		FROM dispatch.vehicles v JOIN dispatch.stands s ON (s.room, s.code) = (v.room, v.stand)
		LEFT JOIN (SELECT vehicle, busy, open FROM dispatch.missions WHERE room = $1 AND open OFFSET 0) m ON m.vehicle = v.code
		LEFT JOIN dispatch.transits t ON t.vehicle = v.code AND t.ended_at IS NULL AND t.status = 'moving'
		WHERE v.room = $1 ORDER BY v.code`, roomCode)
}

func load(ctx context.Context, db *database.DB, r room.Room) (b Board, err error) {
	head, err := journal.Last(ctx, db, room.Stream(r.Code))
	if err != nil {
		return b, err
	}
	b = Board{Seq: head.Seq, Now: head.Now, Room: r}
	if b.Calls, err = call.Open(ctx, db, r.Code); err != nil {
		return b, err
	}
	if b.Missions, err = mission.Where(ctx, db, r.Code, `AND open ORDER BY sent_at`); err != nil {
		return b, err
	}
	if b.Vehicles, err = vehicles(ctx, db, r.Code); err != nil {
		return b, err
	}
	if b.Stands, err = fleet.Stands(ctx, db, r.Code); err != nil {
		return b, err
	}
	if b.Transits, err = transit.Open(ctx, db, r.Code); err != nil {
		return b, err
	}
	if b.Alarms, err = alarm.Open(ctx, db, r.Code); err != nil {
		return b, err
	}
	return b, db.QueryRow(ctx, `SELECT count(*) FROM dispatch.missions WHERE room = $1 AND owed`, r.Code).Scan(&b.Owed)
}

// Routes declares the routes that the console reads.
func Routes(api *httpapi.API, db *database.DB, hospitals *chain.Link) {
	httpapi.JSON(api, "GET "+room.Base+"/board", "Show a control room", room.Dispatchers(), func(ctx context.Context, in *room.Path) (Board, error) {
		return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) (Board, error) { return load(ctx, db, r) })
	})
	room.Show(api, db, "/calls/{id}/suggestions", "Suggest vehicles and hospitals for a call", adviser{hospitals}.suggest)
}
