package board

import (
	"context"
	"net/http"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/live"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Model is the data model that forms, styles and legends are built from.
type Model struct {
	Sheets    []datasheets.Sheet `json:"sheets"`
	Layers    []datasheets.Layer `json:"layers"`
	TeamTypes []string           `json:"team_types"`
	EnteSAR   []string           `json:"ente_sar"`
}

// Routes declares the routes that screens read.
func Routes(api *httpapi.API, db *database.DB, feed *journal.Feed) {
	watcher := live.NewWatcher(db)
	httpapi.JSON(api, "GET /datasheets", "Describe the objects of a search", identity.SignedIn(), func(context.Context, *struct{}) (Model, error) {
		return Model{datasheets.All(), datasheets.Layers(), team.Types(), datasheets.EnteSAR().Values}, nil
	})
	httpapi.JSON(api, "GET /searches/{id}/board", "Show a whole search, but for the lines of its tracks", search.Readers(), newServer(db).board)
	type journalRequest struct {
		search.Path
		journal.Page
	}
	httpapi.JSON(api, "GET /searches/{id}/journal", "List the journal, newest first", search.Readers(),
		func(ctx context.Context, in *journalRequest) ([]journal.Entry, error) {
			return search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) ([]journal.Entry, error) {
				entries, err := journal.List(ctx, db, search.Stream(s.ID), in.Page)
				hideNotes(ctx, entries)
				return entries, err
			})
		})
	api.Raw("GET /searches/{id}/events", "Follow the journal, and positions and alarms (named live), as server-sent events", search.Readers(), "text/event-stream",
		func(w http.ResponseWriter, r *http.Request) error {
			s, err := search.Get(r.Context(), db, r.PathValue("id"))
			if err != nil {
				return err
			}
			return feed.ServeEventsWith(w, r, search.Stream(s.ID), watcher.Follow(r.Context(), s.ID))
		}, httpapi.Query("after"), httpapi.Timeout(journal.EventsLifetime))
}

// hideNotes keeps free text, which may be personal, from those who only watch.
func hideNotes(ctx context.Context, entries []journal.Entry) {
	if search.IsStaff(ctx) {
		return
	}
	for i := range entries {
		entries[i].Note = ""
	}
}
