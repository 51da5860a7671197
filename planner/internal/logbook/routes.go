package logbook

import (
	"context"
	"net/http"
	"time"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/layer"
	"battuta/internal/pdf"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/search"
)

// Duties is what the log says is still to do.
type Duties struct {
	Checklist []Tick `json:"checklist"`
	HandOver  *Entry `json:"handover,omitempty" doc:"The hand-over that waits to be acknowledged"`
}

// Summary is what a hand-over would say now.
type Summary struct {
	Text string `json:"text"`
}

// Moment is a place in the journal.
type Moment struct {
	Seq int64 `json:"seq"`
}

type listRequest struct {
	search.Path
	Filter
}

type momentRequest struct {
	search.Path
	At time.Time `query:"at" required:"true"`
}

// Routes declares the routes of the log.
func Routes(api *httpapi.API, store *search.Store) {
	db := store.DB
	search.Post(api, store, "/logbook", "Write in the log, or correct an entry", Write, httpapi.Created())
	search.Post(api, store, "/logbook/handover", "Hand over to the next shift", handOver, httpapi.Created())
	search.Post(api, store, "/logbook/acknowledge", "Acknowledge a hand-over", acknowledge, httpapi.Created())
	httpapi.JSON(api, "GET /searches/{id}/logbook", "List the log, latest first", search.Readers(),
		search.Remembered(db, func(ctx context.Context, s search.Search, in listRequest) ([]Entry, error) {
			return list(ctx, db, s.ID, in.Filter, search.IsStaff(ctx))
		}))
	httpapi.JSON(api, "GET /searches/{id}/logbook/duties", "Show the bodies to notify, and the hand-over that waits", search.Readers(),
		search.Remembered(db, func(ctx context.Context, s search.Search, _ search.Path) (Duties, error) { return duties(ctx, db, s) }))
	httpapi.JSON(api, "GET /searches/{id}/logbook/summary", "Show what a hand-over would say now", search.Readers(),
		func(ctx context.Context, in *search.Path) (Summary, error) {
			return search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) (Summary, error) {
				text, err := summary(ctx, db, s.ID)
				return Summary{text.For(ctx)}, err
			})
		})
	api.Raw("GET /searches/{id}/logbook.pdf", "Print the log", search.Staff(), pdf.ContentType,
		func(w http.ResponseWriter, r *http.Request) error { return servePDF(db, w, r) }, httpapi.Query("written"))
	httpapi.JSON(api, "GET /searches/{id}/moment", "Find the last journal entry at a time", search.Readers(), func(ctx context.Context, in *momentRequest) (Moment, error) {
		view, err := feature.Source{DB: db}.Past(ctx, in.ID, layer.Moment{At: in.At})
		return Moment{view.Seq}, err
	})
}

func duties(ctx context.Context, db *database.DB, s search.Search) (Duties, error) {
	entries, err := written(ctx, db, s.ID)
	if !search.IsStaff(ctx) {
		for i := range entries {
			entries[i].hideWords()
		}
	}
	return Duties{checklist(ctx, entries), pending(entries)}, err
}
