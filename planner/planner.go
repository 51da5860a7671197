// Package planner runs searches for missing persons: points, areas, missions, teams, tracks and verdicts.
package planner

import (
	"context"
	"embed"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
	"battuta/internal/layer"
	"battuta/internal/picture"
	"battuta/planner/internal/advice"
	"battuta/planner/internal/ambulance"
	"battuta/planner/internal/archive"
	"battuta/planner/internal/board"
	"battuta/planner/internal/demo"
	"battuta/planner/internal/erasure"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/fieldfile"
	"battuta/planner/internal/gestionale"
	"battuta/planner/internal/importing"
	"battuta/planner/internal/lifecycle"
	"battuta/planner/internal/live"
	"battuta/planner/internal/logbook"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/position"
	"battuta/planner/internal/prints"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
	"battuta/planner/internal/settle"
	"battuta/planner/internal/share"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/statistics"
	"battuta/planner/internal/team"
	"battuta/planner/internal/verdict"
	"battuta/planner/internal/zoning"
)

//go:embed migrations/*.sql
var migrations embed.FS

// Migrations returns the planner's tables.
func Migrations() database.Migrations { return database.Embedded("planner", migrations) }

// Module is the planner.
type Module struct {
	store      *search.Store
	feed       *journal.Feed
	drawer     picture.Drawer
	ground     ground.Source
	ambulances ambulance.Link
}

// New returns the planner, which prints with a drawer and advises from a base map. It runs no query.
func New(db *database.DB, feed *journal.Feed, drawer picture.Drawer, base ground.Source) *Module {
	return &Module{store: &search.Store{DB: db, Settle: settle.Change, Fold: live.Fold}, feed: feed, drawer: drawer, ground: base}
}

// UseDispatch lets a SALVATAGGIO open a call. Set it before serving.
func (m *Module) UseDispatch(d ambulance.Dispatch) { m.ambulances.Dispatch = d }

// Layers returns the searches' maps, for whoever draws them.
func Layers(db *database.DB) layer.Source { return feature.Source{DB: db} }

// Demo adds a fictional exercise, unless there is one.
func (m *Module) Demo(ctx context.Context) error { return demo.Add(ctx, m.store) }

// Run turns live fixes into tracks and raises the alarm for silent teams, until the context ends.
func (m *Module) Run(ctx context.Context) { live.Run(ctx, m.store) }

// Routes declares the planner's routes.
func (m *Module) Routes(api *httpapi.API) {
	lifecycle.Routes(api, m.store)
	board.Routes(api, m.store.DB, m.feed)
	position.Routes(api, m.store.DB)
	object.Routes(api, m.store)
	m.ambulances.Routes(api, m.store)
	mission.Routes(api, m.store)
	zoning.Routes(api, m.store.DB, m.ground)
	importing.Routes(api, m.store.DB)
	team.Routes(api, m.store)
	roster.Routes(api, m.store)
	gestionale.Routes(api, m.store.DB)
	sortie.Routes(api, m.store)
	recording.Routes(api, m.store)
	live.Routes(api, m.store)
	verdict.Routes(api, m.store)
	advice.Routes(api, m.store, m.ground)
	logbook.Routes(api, m.store)
	share.Routes(api, m.store)
	sarform.Routes(api, m.store)
	erasure.Routes(api, m.store)
	statistics.Routes(api, m.store.DB)
	fieldfile.Routes(api, m.store.DB)
	prints.Routes(api, m.store, m.drawer)
	archive.Routes(api, m.store.DB,
		fieldfile.Papers,
		feature.Papers,
		sarform.Papers,
		logbook.Papers,
		recording.Papers,
		gestionale.Papers,
		prints.Papers,
	)
}
