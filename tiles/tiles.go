// Package tiles keeps the base map, and serves a search as GeoJSON, vector tiles, WMS and OGC API Features.
// It reads features through one interface and knows no planning rule.
package tiles

import (
	"context"
	"embed"
	"log/slog"
	"net/http"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/layer"
	"battuta/internal/picture"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/basemap"
	"battuta/tiles/internal/basetile"
	"battuta/tiles/internal/collection"
	"battuta/tiles/internal/importer"
	"battuta/tiles/internal/ogc"
	"battuta/tiles/internal/overlay"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/vector"
	"battuta/tiles/internal/wms"
)

// The budgets are for all searches together. Two million fixes take about 70 MB with their coverage, for each audience.
const (
	sceneBytes = 160 << 20
	replyBytes = 32 << 20
)

//go:embed migrations/*.sql
var migrations embed.FS

// Migrations returns the base map's tables.
func Migrations() database.Migrations { return database.Embedded("tiles", migrations) }

// Module is the map's outputs.
type Module struct {
	source   layer.Source
	ground   *basemap.Store
	importer *importer.Importer
	scenes   *scene.Store
	replies  *reply.Cache
	base     *basetile.Service
}

// New returns the module. It reads nothing until it is asked for an output.
func New(db *database.DB, source layer.Source) *Module {
	store := basemap.New(db)
	return &Module{source: source, ground: store, base: basetile.New(store), importer: importer.New(db, store), scenes: scene.NewStore(source, sceneBytes), replies: reply.NewCache(replyBytes)}
}

// Run loads the search in hand. It lasts until its context ends, and then stops the imports of uploaded files.
func (m *Module) Run(ctx context.Context) {
	if err := m.scenes.Preload(ctx); err != nil && ctx.Err() == nil {
		slog.WarnContext(ctx, "the map will be loaded when it is first asked for", "error", err)
	}
	m.importer.Run(ctx)
}

// Ground returns the base map.
func (m *Module) Ground() ground.Source { return m.ground }

// ServeBaseTile answers a request whose path values are layer, z, x and y. The caller has checked who may see it.
func (m *Module) ServeBaseTile(w http.ResponseWriter, r *http.Request) error {
	return m.base.Serve(w, r)
}

// Pictures returns what draws a search over the base map.
func (m *Module) Pictures() picture.Drawer { return m.drawer() }

func (m *Module) drawer() overlay.Drawer { return overlay.Drawer{Scenes: m.scenes, Ground: m.ground} }

// Routes adds each output under /searches/{id}, for accounts, and under /shares/{token}.
func (m *Module) Routes(api *httpapi.API) {
	m.ground.Routes(api)
	m.importer.Routes(api)
	m.base.Routes(api)
	router := access.Router{API: api, Source: m.source}
	collection.Service{Scenes: m.scenes, Replies: m.replies}.Routes(router)
	ogc.Service{Scenes: m.scenes, Replies: m.replies}.Routes(router)
	vector.NewService(m.scenes, m.replies).Routes(router)
	wms.NewService(m.drawer(), m.replies).Routes(router)
}
