// Package dispatch runs ambulance control rooms, from the call to the vehicle back at its stand.
package dispatch

import (
	"context"
	"embed"

	"battuta/dispatch/internal/alarm"
	"battuta/dispatch/internal/board"
	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/chain"
	"battuta/dispatch/internal/crew"
	"battuta/dispatch/internal/demo"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/protocol"
	"battuta/dispatch/internal/report"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/transit"
	"battuta/internal/database"
	"battuta/internal/handover"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
)

//go:embed migrations/*.sql
var migrations embed.FS

// Migrations returns dispatch's tables.
func Migrations() database.Migrations { return database.Embedded("dispatch", migrations) }

// Module is dispatch.
type Module struct {
	db        *database.DB
	feed      *journal.Feed
	hospitals chain.Link
}

// New returns the module. It runs no query.
func New(db *database.DB, feed *journal.Feed) *Module { return &Module{db: db, feed: feed} }

// Desk returns what searches and hospitals ask of dispatch.
func (m *Module) Desk() handover.Dispatch { return chain.Desk{DB: m.db} }

// UseHospitals shows dispatchers the hospitals' levels and free places. Set it before serving.
func (m *Module) UseHospitals(h handover.Hospitals) { m.hospitals.Hospitals = h }

// Routes declares dispatch's routes.
func (m *Module) Routes(api *httpapi.API) {
	room.Routes(api, m.db, m.feed)
	protocol.Routes(api, m.db)
	fleet.Routes(api, m.db)
	call.Routes(api, m.db)
	mission.Routes(api, m.db)
	transit.Routes(api, m.db)
	alarm.Routes(api, m.db)
	board.Routes(api, m.db, &m.hospitals)
	m.hospitals.Routes(api, m.db)
	crew.Routes(api, m.db)
	report.Routes(api, m.db)
}

// Demo adds a fictional control room, unless it is there already.
func (m *Module) Demo(ctx context.Context) error { return demo.Add(ctx, m.db) }

// Run raises the alarms that fall due, until the context ends.
func (m *Module) Run(ctx context.Context) { mission.Watch(ctx, m.db) }
