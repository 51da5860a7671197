package web

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"time"
)

//go:embed all:ui/dist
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
	name := cmp.Or(strings.TrimPrefix(r.URL.Path, "/"), indexPage)
	if _, ok := p[name]; !ok {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	if strings.HasPrefix(name, "assets/") { // Their names change with their content.
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	w.Header().Set("ETag", p[name].etag)
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(p[name].content))
}
