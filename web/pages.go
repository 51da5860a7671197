package web

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"path"
	"strings"
	"time"
)

// The pattern also matches ui/dist.txt, so that the server compiles where the interface was not built.
//
//go:embed all:ui/dist*
var embedded embed.FS

const (
	indexPage = "index.html"
	notBuilt  = "This Battuta was built without its interface. Build it with `make build`. The API is at /api/v1/openapi.json.\n\n" +
		"Questo Battuta è stato compilato senza interfaccia. Compilalo con `make build`. L'API è in /api/v1/openapi.json.\n"
)

func built() fs.FS {
	files, err := fs.Sub(embedded, "ui/dist")
	if err != nil {
		panic(err) // Only a malformed folder name fails, and this one is a constant.
	}
	return files
}

type page struct {
	content []byte
	etag    string
}

// pages are the interface's files, by path.
type pages map[string]page

func newPages(files fs.FS) (pages, error) {
	all := pages{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		// Weak, because the same tag stands for the compressed form.
		all[name] = page{content: content, etag: fmt.Sprintf(`W/"%.12x"`, sha256.Sum256(content))}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return all, nil
	}
	return all, err
}

func (p pages) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		w.Header().Set("Allow", "GET, HEAD")
		http.Error(w, "Pages are read-only. The API is under /api/v1.", http.StatusMethodNotAllowed)
		return
	}
	if _, ok := p[indexPage]; !ok {
		http.Error(w, notBuilt, http.StatusNotImplemented)
		return
	}
	name := strings.TrimPrefix(r.URL.Path, "/")
	hashed := strings.HasPrefix(name, "assets/")
	if _, ok := p[name]; !ok {
		if hashed || (path.Ext(name) != "" && !strings.Contains(r.Header.Get("Accept"), "text/html")) {
			http.NotFound(w, r)
			return
		}
		name = indexPage // The interface has addresses of its own.
	}
	w.Header().Set("Cache-Control", "no-cache")
	if hashed {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("ETag", p[name].etag)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(p[name].content))
}
