package prints

import (
	"context"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/semaphore"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/original"
	"battuta/internal/pdf"
	"battuta/internal/picture"
	"battuta/planner/internal/search"
)

// Desk is what the screen shows of a search's prints.
type Desk struct {
	Settings Settings       `json:"settings"`
	Sheets   []PrintedSheet `json:"sheets"`
	Prints   []Print        `json:"prints" doc:"Newest first"`
}

// prepare reads a print's facts, inside a snapshot.
type prepare func(ctx context.Context, r *http.Request, at moment, scale int) (job, error)

// Routes declares the prints. They work on a closed search too.
func Routes(api *httpapi.API, store *search.Store, drawer picture.Drawer) {
	p, db := press{store: store, drawer: drawer, drawing: semaphore.NewWeighted(slots)}, store.DB
	route := func(path, summary string, wholeJournal bool, read prepare, query ...string) {
		api.Raw("GET /searches/{id}"+path, summary, search.Staff(), pdf.ContentType,
			func(w http.ResponseWriter, r *http.Request) error { return p.serve(w, r, wholeJournal, read) },
			httpapi.Query(append(query, "lang")...), httpapi.Timeout(5*time.Minute))
	}
	route("/missions/{code}/sheet.pdf", "Print a mission's team sheet", false, func(ctx context.Context, r *http.Request, at moment, scale int) (job, error) {
		return teamSheets(ctx, db, at, []string{r.PathValue("code")}, scale)
	}, "scale")
	route("/sheets.pdf", "Print the sheets of some missions, or of all that are assigned", false, func(ctx context.Context, r *http.Request, at moment, scale int) (job, error) {
		codes := strings.Fields(strings.ReplaceAll(strings.Join(r.URL.Query()["missions"], " "), ",", " "))
		return teamSheets(ctx, db, at, codes, scale)
	}, "missions", "scale")
	for _, size := range []int{3, 1} {
		route(fmt.Sprintf("/map-a%d.pdf", size), fmt.Sprintf("Print the general map in A%d", size), false,
			func(ctx context.Context, _ *http.Request, at moment, scale int) (job, error) {
				return generalMap(ctx, db, at, size, scale)
			}, "scale")
	}
	route("/report.pdf", "Print the periodic report, or the final one of a closed search", true,
		func(ctx context.Context, _ *http.Request, at moment, _ int) (job, error) {
			return searchReport(ctx, db, at)
		})

	api.Raw("GET /searches/{id}/prints/{print}", "Download an earlier print", search.Staff(), pdf.ContentType, p.serveKept)
	httpapi.JSON(api, "GET /searches/{id}/prints", "List the prints, the stale sheets and the settings", search.Staff(),
		search.Remembered(db, p.desk))
	httpapi.JSON(api, "PATCH /searches/{id}/print-settings", "Set the radio channel and the post's phone", search.Staff(),
		func(ctx context.Context, in *search.Request[SettingsEdit]) (Settings, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Settings, error) { return editSettings(ctx, c, in.Body) })
		})
}

func (p press) desk(ctx context.Context, s search.Search, _ search.Path) (d Desk, err error) {
	if d.Settings, err = loadSettings(ctx, p.store.DB, s.ID); err != nil {
		return d, err
	}
	if d.Sheets, err = printedSheets(ctx, p.store.DB, s.ID); err != nil {
		return d, err
	}
	d.Prints, err = listPrints(ctx, p.store.DB, s.ID)
	return d, err
}

// parseLanguage ignores the browser's language: paper is for the teams, whoever prints it.
func parseLanguage(text string) (i18n.Language, error) {
	switch i18n.Language(strings.ToLower(text)) {
	case "", i18n.Italian:
		return i18n.Italian, nil
	case i18n.English:
		return i18n.English, nil
	}
	return "", fault.Invalid("unknown_language", "The language must be it or en.", "La lingua deve essere it oppure en.")
}

func (p press) serve(w http.ResponseWriter, r *http.Request, wholeJournal bool, read prepare) error {
	lang, err := parseLanguage(r.URL.Query().Get("lang"))
	if err != nil {
		return err
	}
	scale, err := parseScale(r.URL.Query().Get("scale"))
	if err != nil {
		return err
	}
	ctx := i18n.With(r.Context(), lang)
	var at moment
	j, err := search.Read(ctx, p.store.DB, r.PathValue("id"), func(ctx context.Context, s search.Search) (_ job, err error) {
		if at, err = loadMoment(ctx, p.store.DB, s, wholeJournal); err != nil {
			return job{}, err
		}
		return read(ctx, r, at, scale)
	})
	if err != nil {
		return err
	}
	if r.Method == http.MethodHead {
		httpapi.Download(w, j.filename(), pdf.ContentType)
		w.WriteHeader(http.StatusOK)
		return nil
	}
	content, err := p.render(ctx, at, j)
	if err != nil {
		return err
	}
	if err := p.keep(ctx, at.search.ID, j, content); err != nil {
		return err
	}
	httpapi.Download(w, j.filename(), pdf.ContentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(content)))
	_, _ = w.Write(content) // The caller can tell a short file by its length.
	return nil
}

func (p press) serveKept(w http.ResponseWriter, r *http.Request) error {
	kept, err := listPrints(r.Context(), p.store.DB, r.PathValue("id"))
	if err != nil {
		return err
	}
	for _, file := range kept {
		if strconv.Itoa(file.N) == r.PathValue("print") {
			httpapi.Download(w, file.Name, pdf.ContentType)
			return original.Copy(r.Context(), p.store.DB, w, file.Sha256)
		}
	}
	return fault.NotFound("no_such_print", "There is no such print, or it was erased.", "Questa stampa non esiste, o è stata cancellata.")
}
