package share

import (
	"context"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

// Routes declares the routes that manage links. They work on a closed search too.
func Routes(api *httpapi.API, store *search.Store) {
	change := func(ctx context.Context, id string, fn func(context.Context, *search.Change) (int, error)) (Share, error) {
		var found []Share
		err := store.ChangeEvenIfClosed(ctx, id, func(ctx context.Context, c *search.Change) error {
			n, err := fn(ctx, c)
			if err == nil {
				found, err = list(ctx, c.DB, id, n)
			}
			return err
		})
		if err != nil {
			return Share{}, err
		}
		if len(found) == 0 {
			return Share{}, fault.NotFound("no_such_share", "There is no such link.", "Questo link non esiste.")
		}
		return found[0], nil
	}
	httpapi.JSON(api, "GET /searches/{id}/shares", "List the share links", search.Staff(),
		func(ctx context.Context, in *search.Path) ([]Share, error) {
			return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) ([]Share, error) {
				return list(ctx, store.DB, s.ID, 0)
			})
		})
	httpapi.JSON(api, "POST /searches/{id}/shares", "Make a read-only link without personal data", search.Staff(),
		func(ctx context.Context, in *struct {
			search.Path
			Body Draft
		}) (Share, error) {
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
