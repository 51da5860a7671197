package planner

import (
	"net/http"

	"battuta/internal/httpapi"
	"battuta/planner/internal/teampage"
)

// BaseTiles answers a request for a tile of the base map, named by the path values layer, z, x and y.
type BaseTiles interface {
	ServeBaseTile(w http.ResponseWriter, r *http.Request) error
}

// TeamRoutes declares the routes of the teams' pages, which show the base map to callers with no account.
func (m *Module) TeamRoutes(api *httpapi.API, tiles BaseTiles) {
	teampage.Routes(api, m.store, m.ground, tiles.ServeBaseTile)
}
