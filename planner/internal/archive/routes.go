package archive

import (
	"context"
	"errors"
	"io"
	"net/http"
	"os"
	"strconv"
	"time"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

const timeout = 30 * time.Minute

// Routes declares the routes that move a search between servers. Shelves give the files for people.
func Routes(api *httpapi.API, db *database.DB, shelves ...paper.Shelf) {
	api.Raw("GET /searches/{id}/archive.zip", "Download a search in the procedure's folder layout", search.Staff(), "application/zip",
		func(w http.ResponseWriter, r *http.Request) error { return download(w, r, db, shelves) }, httpapi.Timeout(timeout))
	httpapi.Upload(api, "POST /searches/import", "Import a search's archive, whole", search.Staff(), nil, func(r *http.Request) (Imported, error) {
		return httpapi.WithFile(r, func(file httpapi.File) (Imported, error) {
			c, err := open(file.Content, file.Size)
			if err != nil {
				return Imported{}, err
			}
			return importArchive(r.Context(), db, c)
		})
	}, httpapi.Created(), httpapi.MaxBytes(maxArchiveBytes), httpapi.Timeout(timeout), httpapi.Heavy(httpapi.Archives))
}

// download makes the whole archive first, so that a failure is an error and not a short file,
// and a slow link holds no snapshot open.
func download(w http.ResponseWriter, r *http.Request, db *database.DB, shelves []paper.Shelf) (err error) {
	spool, err := os.CreateTemp("", "battuta-archive-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, spool.Close(), os.Remove(spool.Name())) }()
	name, err := search.Read(r.Context(), db, r.PathValue("id"), func(ctx context.Context, s search.Search) (string, error) {
		return rootFolder(s) + ".zip", export(ctx, db, s, shelves, spool)
	})
	if err != nil {
		return err
	}
	size, err := spool.Seek(0, io.SeekCurrent)
	if err != nil {
		return err
	}
	httpapi.Download(w, name, "application/zip")
	w.Header().Set("Content-Length", strconv.FormatInt(size, 10))
	_, _ = io.Copy(w, io.NewSectionReader(spool, 0, size)) // The caller can tell a short file by its length.
	return nil
}
