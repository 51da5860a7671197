package live

import (
	"context"
	"image/png"
	"net/http"

	"github.com/boombuler/barcode/qr"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Draft is a tracker to make.
type Draft struct {
	GPS string `json:"gps,omitempty" maxLength:"60" doc:"The device's number, or the surname of who carries it, as its file will be named"`
}

// Routes declares the routes of trackers and alarms.
func Routes(api *httpapi.API, store *search.Store) {
	for _, method := range []string{http.MethodGet, http.MethodPost} {
		api.Raw(method+" /trackers/{token}", "Take a position from Traccar Client, OsmAnd, OwnTracks or GPSLogger", identity.Anyone(), "application/json",
			func(w http.ResponseWriter, r *http.Request) error { return receive(store, w, r) }, httpapi.MaxBytes(maxRequestBytes), httpapi.OptionalSlash())
	}
	httpapi.JSON(api, "GET /searches/{id}/live", "Show the trackers' last positions and the open alarms", search.Readers(),
		func(ctx context.Context, in *search.Path) (Situation, error) {
			return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) (Situation, error) {
				return loadSituation(ctx, store.DB, s.ID)
			})
		})
	httpapi.JSON(api, "POST /searches/{id}/alarms/{alarm}/acknowledge", "Acknowledge an alarm, on the record", search.Staff(),
		func(ctx context.Context, in *struct {
			search.Path
			N int `path:"alarm"`
		}) (Alarm, error) {
			return search.ApplyEvenIfClosed(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Alarm, error) { return acknowledge(ctx, c, in.N) })
		})
	trackerRoutes(api, store)
}

func trackerRoutes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "POST /searches/{id}/teams/{code}/trackers", "Give a team an address for one device's positions", search.Staff(),
		func(ctx context.Context, in *team.Request[Draft]) (Tracker, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Tracker, error) {
				return Give(ctx, c, in.Code, in.Body.GPS)
			})
		}, httpapi.Created())
	httpapi.JSON(api, "GET /searches/{id}/teams/{code}/trackers", "List a team's trackers", search.Staff(),
		func(ctx context.Context, in *team.Path) ([]Tracker, error) {
			return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) ([]Tracker, error) {
				t, err := team.Get(ctx, store.DB, s.ID, in.Code)
				if err != nil {
					return nil, err
				}
				return Trackers(ctx, store.DB, s.ID, t.N)
			})
		})
	httpapi.JSON(api, "DELETE /searches/{id}/trackers/{tracker}", "Revoke a tracker", search.Staff(),
		func(ctx context.Context, in *struct {
			search.Path
			N int `path:"tracker"`
		}) (Tracker, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Tracker, error) { return Revoke(ctx, c, in.N) })
		})
	api.Raw("GET /searches/{id}/trackers/{tracker}/qr.png", "Draw a tracker's address, or with app=traccar its set-up link, at one pixel a module", search.Staff(), "image/png",
		func(w http.ResponseWriter, r *http.Request) error { return drawQR(store.DB, w, r) }, httpapi.Query("app"))
}

func drawQR(db *database.DB, w http.ResponseWriter, r *http.Request) error {
	n := httpapi.PathNumber(r, "tracker")
	t, err := getTracker(r.Context(), db, r.PathValue("id"), n)
	if err != nil {
		return err
	}
	link := t.URL
	if r.URL.Query().Get("app") == "traccar" {
		link = t.TraccarURL
	}
	if link == "" {
		return errNoTracker()
	}
	code, err := qr.Encode(link, qr.M, qr.Auto)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "image/png")
	return png.Encode(w, code)
}
