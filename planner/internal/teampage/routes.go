package teampage

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/original"
	"battuta/planner/internal/fieldfile"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/search"
)

const (
	maxTrackBytes = 30 << 20
	uploadTimeout = 10 * time.Minute
)

type tokenPath struct {
	Token string `path:"token"`
}

type routes struct {
	store  *search.Store
	ground ground.Source
	tiles  func(http.ResponseWriter, *http.Request) error
}

// Routes declares what a token opens, and the post's side of it.
func Routes(api *httpapi.API, store *search.Store, base ground.Source, tiles func(http.ResponseWriter, *http.Request) error) {
	h := routes{store, base, tiles}
	h.forTeams(api)
	h.forLinks(api)
	h.forReports(api)
}

func (h routes) forTeams(api *httpapi.API) {
	open := identity.Anyone()
	httpapi.JSON(api, "GET /team/{token}", "Show a team its mission", open, h.brief)
	api.Raw("GET /team/{token}/basemap/tiles/{layer}/{z}/{x}/{y}.png", "Get a tile of the map round a team's mission", open, "image/png",
		h.admitted(h.tile), httpapi.Query("v", "scale"), httpapi.TileRate())
	api.Raw("GET /team/{token}/mission.gpx", "Download a team's mission for a GPS", open, "application/gpx+xml",
		h.admitted(func(w http.ResponseWriter, r *http.Request, p pass) error {
			return fieldfile.GPX().Serve(r.Context(), w, h.store.DB, mission.Path{Path: search.Path{ID: p.SearchID}, Code: p.Mission})
		}))
	httpapi.JSON(api, "POST /team/{token}/tracker", "Get the tracker address of one of a team's phones", open, h.tracker)
	httpapi.Upload(api, "POST /team/{token}/reports", "Report a find; the file is its photo", open, []string{"id", "text", "lat", "lon", "accuracy_m", "at"}, h.report,
		httpapi.Created(), httpapi.Replayable(true), httpapi.MaxBytes(maxReportBytes), httpapi.Timeout(uploadTimeout))
	httpapi.Upload(api, "POST /team/{token}/tracks", "Add a track file to a team's mission", open, nil, h.track,
		httpapi.Created(), httpapi.Replayable(true), httpapi.MaxBytes(maxTrackBytes), httpapi.Timeout(uploadTimeout))
}

func (h routes) admitted(serve func(http.ResponseWriter, *http.Request, pass) error) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, r *http.Request) error {
		p, err := admit(r.Context(), h.store.DB, r.PathValue("token"))
		if err != nil {
			return err
		}
		return serve(w, r, p)
	}
}

func (h routes) forLinks(api *httpapi.API) {
	db := h.store.DB
	httpapi.JSON(api, "GET /searches/{id}/missions/{code}/team-links", "List the links to the pages of a mission's teams", search.Staff(),
		func(ctx context.Context, in *mission.Path) ([]Link, error) {
			return mission.Read(ctx, db, *in, func(ctx context.Context, s search.Search, m mission.Mission) ([]Link, error) {
				return Links(ctx, db, s.ID, m.N)
			})
		})
	type linkPath struct {
		search.Path
		N int `path:"assignment"`
	}
	replace := func(revoked bool) func(context.Context, *linkPath) (Link, error) {
		return func(ctx context.Context, in *linkPath) (Link, error) {
			return search.Apply(ctx, h.store, in.ID, func(ctx context.Context, c *search.Change) (Link, error) { return replaceLink(ctx, c, in.N, revoked) })
		}
	}
	httpapi.JSON(api, "DELETE /searches/{id}/assignments/{assignment}/link", "Revoke the link to a team's page", search.Staff(), replace(true))
	httpapi.JSON(api, "POST /searches/{id}/assignments/{assignment}/link", "Replace the link to a team's page with a new one", search.Staff(), replace(false))
	api.Raw("GET /searches/{id}/assignments/{assignment}/link.png", "Get the QR code of a team's page", search.Staff(), "image/png",
		func(w http.ResponseWriter, r *http.Request) error {
			n := httpapi.PathNumber(r, "assignment")
			l, err := getLink(r.Context(), db, r.PathValue("id"), n)
			if err != nil {
				return err
			}
			if l.Revoked {
				return errDead()
			}
			w.Header().Set("Content-Type", "image/png")
			return writeQR(w, l.URL)
		})
}

func (h routes) forReports(api *httpapi.API) {
	db := h.store.DB
	httpapi.JSON(api, "GET /searches/{id}/team-reports", "List the finds that teams reported, newest first", search.Staff(),
		func(ctx context.Context, in *search.Path) ([]Report, error) {
			return search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) ([]Report, error) {
				return database.All[Report](ctx, db, selectReports+`ORDER BY r.n DESC`, s.ID)
			})
		})
	httpapi.JSON(api, "POST /searches/{id}/team-reports/{report}/promote", "Make a UPN or a point mission of a report", search.Staff(),
		func(ctx context.Context, in *struct {
			search.Path
			N    int `path:"report"`
			Body object.Promotion
		}) (Report, error) {
			return search.Apply(ctx, h.store, in.ID, func(ctx context.Context, c *search.Change) (Report, error) { return promote(ctx, c, in.N, in.Body.To) })
		})
	api.Raw("GET /searches/{id}/team-reports/{report}/photo", "Get a report's photo, or with original=true the file as it came", search.Staff(), "image/jpeg",
		h.photo, httpapi.Query("original"))
}

func (h routes) photo(w http.ResponseWriter, r *http.Request) error {
	n := httpapi.PathNumber(r, "report")
	report, err := getReport(r.Context(), h.store.DB, r.PathValue("id"), n)
	if err != nil {
		return err
	}
	if report.Photo == "" {
		return fault.NotFound("no_photo", "This report has no photo.", "Questa segnalazione non ha una foto.")
	}
	if report.ScreenCopy == "" || r.URL.Query().Get("original") == "true" {
		httpapi.Download(w, "segnalazione-"+strconv.Itoa(n), "application/octet-stream")
		return original.Copy(r.Context(), h.store.DB, w, report.Photo)
	}
	w.Header().Set("Content-Type", "image/jpeg")
	return original.Copy(r.Context(), h.store.DB, w, report.ScreenCopy)
}
