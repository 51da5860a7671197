package share

import (
	"context"

	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

// Routes declares the routes that manage links. They work on a closed search too.
func Routes(api *httpapi.API, store *search.Store) {
	change := func(ctx context.Context, id string, fn func(context.Context, *search.Change) (int, error)) (Share, error) {
		return search.ApplyEvenIfClosed(ctx, store, id, func(ctx context.Context, c *search.Change) (Share, error) {
			n, err := fn(ctx, c)
			if err != nil {
				return Share{}, err
			}
			return get(ctx, c.DB, id, n)
		})
	}
	httpapi.JSON(api, "GET /searches/{id}/shares", "List the share links", search.Staff(),
		func(ctx context.Context, in *search.Path) ([]Share, error) {
			return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) ([]Share, error) {
				return list(ctx, store.DB, s.ID, 0)
			})
		})
	httpapi.JSON(api, "POST /searches/{id}/shares", "Make a read-only link without personal data", search.Staff(),
		func(ctx context.Context, in *search.Request[Draft]) (Share, error) {
			return change(ctx, in.ID, func(ctx context.Context, c *search.Change) (int, error) { return create(ctx, c, in.Body) })
		}, httpapi.Created())
	httpapi.JSON(api, "DELETE /searches/{id}/shares/{share}", "Revoke a link", search.Staff(),
		func(ctx context.Context, in *struct {
			search.Path
			Share int `path:"share" minimum:"1" maximum:"1000000"`
		}) (Share, error) {
			return change(ctx, in.ID, func(ctx context.Context, c *search.Change) (int, error) { return in.Share, revoke(ctx, c, in.Share) })
		})
}
