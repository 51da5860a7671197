package recording

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/original"
	"battuta/planner/internal/search"
)

const uploadTimeout = 15 * time.Minute

type trackPath struct {
	search.Path
	N int `path:"track"`
}

type routes struct{ store *search.Store }

// Routes declares the routes of tracks.
func Routes(api *httpapi.API, store *search.Store) {
	h := routes{store}
	fields := []string{"mission", "team", "gps", "shift_s", "walked_by_day", "routes_walked", "ignore_names"}
	httpapi.Upload(api, "POST /searches/{id}/tracks", "Add a track file", search.Staff(), fields, h.receive,
		httpapi.Created(), httpapi.MaxBytes(MaxUploadBytes), httpapi.Timeout(uploadTimeout))
	httpapi.Upload(api, "POST /searches/{id}/tracks/preview", "Show what a track file holds and where it would go; store nothing", search.Staff(), fields, h.preview,
		httpapi.MaxBytes(MaxUploadBytes), httpapi.Timeout(uploadTimeout), httpapi.Replayable(false))
	httpapi.JSON(api, "GET /searches/{id}/tracks/{track}", "Show what counts of a track, and what was dropped", search.Readers(), h.detail)
	api.Raw("GET /searches/{id}/tracks/{track}/original", "Download the file that a track came in", search.Staff(), "application/octet-stream", h.original,
		httpapi.Timeout(uploadTimeout))
	type editRequest struct {
		search.Path
		N    int `path:"track"`
		Body Edit
	}
	httpapi.JSON(api, "PATCH /searches/{id}/tracks/{track}", "Attach, trim, shift or overrule the cleaning of a track", search.Staff(),
		func(ctx context.Context, in *editRequest) (Track, error) {
			return h.change(ctx, trackPath{in.Path, in.N}, func(ctx context.Context, c *search.Change, t Track) error { return edit(ctx, c, t, in.Body) })
		})
	httpapi.JSON(api, "POST /searches/{id}/tracks/{track}/withdraw", "Take a track off the map and out of coverage", search.Staff(), h.withdrawal(true))
	httpapi.JSON(api, "POST /searches/{id}/tracks/{track}/restore", "Undo the withdrawal of a track", search.Staff(), h.withdrawal(false))
}

// withUpload parses the file before the search is locked, since a large one takes a while.
func withUpload(r *http.Request, fn func(Upload) (Receipt, error)) (Receipt, error) {
	upload := Upload{
		Label:        Label{Mission: r.FormValue("mission"), Team: r.FormValue("team"), GPS: r.FormValue("gps")},
		Corrections:  Corrections{WalkedByDay: r.FormValue("walked_by_day") == "true"},
		RoutesWalked: r.FormValue("routes_walked") == "true",
		IgnoreNames:  r.FormValue("ignore_names") == "true",
	}
	if text := r.FormValue("shift_s"); text != "" {
		shift, err := strconv.ParseInt(text, 10, 32)
		if err != nil {
			return Receipt{}, fault.Invalid("invalid_shift", "shift_s must be a whole number of seconds.", "shift_s deve essere un numero intero di secondi.")
		}
		upload.Corrections.ShiftS = shift
	}
	return httpapi.WithFile(r, func(file httpapi.File) (_ Receipt, err error) {
		upload.File = file
		if upload.Files, err = Parse(r.Context(), file); err != nil {
			return Receipt{}, err
		}
		return fn(upload)
	})
}

func (h routes) receive(r *http.Request) (Receipt, error) {
	return withUpload(r, func(upload Upload) (Receipt, error) {
		return search.Apply(r.Context(), h.store, r.PathValue("id"), func(ctx context.Context, c *search.Change) (Receipt, error) {
			return Receive(ctx, c, upload)
		})
	})
}

func (h routes) preview(r *http.Request) (Receipt, error) {
	return withUpload(r, func(upload Upload) (Receipt, error) {
		return search.Read(r.Context(), h.store.DB, r.PathValue("id"), func(ctx context.Context, s search.Search) (Receipt, error) {
			return Preview(ctx, h.store.DB, s.ID, upload)
		})
	})
}

func (h routes) detail(ctx context.Context, in *trackPath) (Detail, error) {
	return search.Read(ctx, h.store.DB, in.ID, func(ctx context.Context, s search.Search) (Detail, error) {
		t, err := Get(ctx, h.store.DB, s.ID, in.N)
		if err != nil {
			return Detail{}, err
		}
		judged, err := JudgeOne(ctx, h.store.DB, s.ID, t)
		return detailOf(judged), err
	})
}

func (h routes) original(w http.ResponseWriter, r *http.Request) error {
	n := httpapi.PathNumber(r, "track")
	t, err := Get(r.Context(), h.store.DB, r.PathValue("id"), n)
	if err != nil {
		return err
	}
	if t.Sha256 == "" {
		return fault.NotFound("no_original", "This track came in no file.", "Questa traccia non proviene da un file.")
	}
	httpapi.Download(w, t.Filename, "application/octet-stream")
	return original.Copy(r.Context(), h.store.DB, w, t.Sha256)
}

// change returns the track as it stands once the change has settled.
func (h routes) change(ctx context.Context, path trackPath, fn func(context.Context, *search.Change, Track) error) (changed Track, err error) {
	err = h.store.DB.Transact(ctx, func(ctx context.Context) error {
		err := h.store.Change(ctx, path.ID, func(ctx context.Context, c *search.Change) error {
			t, err := Get(ctx, c.DB, path.ID, path.N)
			if err != nil {
				return err
			}
			return fn(ctx, c, t)
		})
		if err == nil {
			changed, err = Get(ctx, h.store.DB, path.ID, path.N)
		}
		return err
	})
	return changed, err
}

func (h routes) withdrawal(withdrawn bool) func(context.Context, *trackPath) (Track, error) {
	return func(ctx context.Context, in *trackPath) (Track, error) {
		return h.change(ctx, *in, func(ctx context.Context, c *search.Change, t Track) error { return setWithdrawn(ctx, c, t, withdrawn) })
	}
}
