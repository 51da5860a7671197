package search

import (
	"context"

	"battuta/internal/httpapi"
)

// Request is the input of a route on a search that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Post declares a route by which staff change a search with one function.
func Post[B, O any](api *httpapi.API, store *Store, path, summary string, fn func(context.Context, *Change, B) (O, error), options ...httpapi.Option) {
	httpapi.JSON(api, "POST /searches/{id}"+path, summary, Staff(), func(ctx context.Context, in *Request[B]) (O, error) {
		return Apply(ctx, store, in.ID, func(ctx context.Context, c *Change) (O, error) { return fn(ctx, c, in.Body) })
	}, options...)
}
