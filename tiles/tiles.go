// Package tiles serves a search to maps and GIS clients, as GeoJSON and vector tiles.
// It reads features through one interface and knows no planning rule.
package tiles

import (
	"battuta/internal/httpapi"
	"battuta/internal/layer"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/collection"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/vector"
)

// The budgets are for all searches together. Two million fixes take about 70 MB with their coverage, for each audience.
const (
	sceneBytes = 160 << 20
	replyBytes = 48 << 20
)

// Module is the map's outputs.
type Module struct {
	source  layer.Source
	scenes  *scene.Store
	replies *reply.Cache
}

// New returns the module. It reads nothing until it is asked for an output.
func New(source layer.Source) *Module {
	return &Module{source: source, scenes: scene.NewStore(source, sceneBytes), replies: reply.NewCache(replyBytes)}
}

// Routes adds each output under /searches/{id}, for accounts, and under /shares/{token}.
func (m *Module) Routes(api *httpapi.API) {
	router := access.Router{API: api, Source: m.source}
	collection.Service{Scenes: m.scenes, Replies: m.replies}.Routes(router)
	vector.NewService(m.scenes, m.replies).Routes(router)
}
