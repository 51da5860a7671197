// Package access declares each output of a search twice: for accounts, and for share links.
package access

import (
	"net/http"
	"net/url"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/layer"
)

// Request is a request whose caller may see the view.
type Request struct {
	*http.Request
	View layer.View
	base string
}

// Link makes the path of another output absolute, by the same way in as this request.
func (r Request) Link(path string) string { return httpapi.URL(r.Context(), r.base+path) }

// Handler serves an output. It may fail only before it has written anything.
type Handler func(http.ResponseWriter, Request) error

// Router adds outputs to an API.
type Router struct {
	API    *httpapi.API
	Source layer.Source
}

// Get serves a path under /searches/{id} and /shares/{token}. The source is asked at each request, before any
// cache, so that a change shows and a revoked link stops at once.
func (router Router) Get(path, summary, mediaType string, handler Handler, options ...httpapi.Option) {
	readers := identity.Only(identity.Viewer, identity.Operator, identity.DTS)
	router.API.Raw("GET /searches/{id}"+path, summary, readers, mediaType, func(w http.ResponseWriter, r *http.Request) error {
		id := r.PathValue("id")
		view, err := router.accountView(r, id)
		if err != nil {
			return err
		}
		return handler(w, Request{r, view, "/searches/" + url.PathEscape(id)})
	}, options...)
	router.API.Raw("GET /shares/{token}"+path, summary+", by a share link", identity.Anyone(), mediaType, func(w http.ResponseWriter, r *http.Request) error {
		w.Header().Set("Access-Control-Allow-Origin", "*")
		token := r.PathValue("token")
		view, err := router.sharedView(r, token)
		if err != nil {
			return err
		}
		return handler(w, Request{r, view, "/shares/" + url.PathEscape(token)})
	}, append([]httpapi.Option{httpapi.TileRate()}, options...)...)
}
