// Package hospital runs a hospital's mass-casualty plan. It records and suggests; it is not a certified medical device.
package hospital

import (
	"context"
	"embed"

	"battuta/hospital/internal/bulletin"
	"battuta/hospital/internal/capacity"
	"battuta/hospital/internal/cards"
	"battuta/hospital/internal/cascade"
	"battuta/hospital/internal/demo"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/incoming"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/portrait"
	"battuta/hospital/internal/relatives"
	"battuta/hospital/internal/report"
	"battuta/hospital/internal/sheet"
	"battuta/hospital/internal/site"
	"battuta/hospital/internal/tags"
	"battuta/internal/database"
	"battuta/internal/handover"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
)

//go:embed migrations/*.sql
var migrations embed.FS

// Migrations returns the hospital's tables.
func Migrations() database.Migrations { return database.Embedded("hospital", migrations) }

// Module is the hospital.
type Module struct {
	db         *database.DB
	feed       *journal.Feed
	ambulances incoming.Link
}

// New returns the module. It runs no query.
func New(db *database.DB, feed *journal.Feed) *Module { return &Module{db: db, feed: feed} }

// Desk returns what dispatch asks of the hospitals.
func (m *Module) Desk() handover.Hospitals { return incoming.Desk{DB: m.db} }

// UseDispatch shows the hospitals their incoming ambulances. Set it before serving.
func (m *Module) UseDispatch(d handover.Dispatch) { m.ambulances.Dispatch = d }

// Routes declares the hospital's routes.
func (m *Module) Routes(api *httpapi.API) {
	site.Routes(api, m.db, m.feed)
	m.ambulances.Routes(api, m.db)
	event.Routes(api, m.db)
	cascade.Routes(api, m.db)
	cards.Routes(api, m.db)
	patient.Routes(api, m.db)
	portrait.Routes(api, m.db)
	tags.Routes(api, m.db)
	relatives.Routes(api, m.db)
	bulletin.Routes(api, m.db)
	report.Routes(api, m.db)
	sheet.Routes(api, m.db)
	capacity.Routes(api, m.db)
}

// Demo adds a fictional hospital in the middle of a drill, unless it is there already.
func (m *Module) Demo(ctx context.Context) error { return demo.Add(ctx, m.db) }
