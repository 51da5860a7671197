package lifecycle

import (
	"context"

	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

// Routes declares the routes of the search itself.
func Routes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "GET /searches", "List the searches", search.Readers(), func(ctx context.Context, _ *struct{}) ([]search.Search, error) {
		return search.List(ctx, store.DB)
	})
	httpapi.JSON(api, "POST /searches", "Open a search", search.Staff(), func(ctx context.Context, in *struct{ Body search.Draft }) (search.Search, error) {
		return search.Open(ctx, store.DB, in.Body)
	}, httpapi.Created())
	httpapi.JSON(api, "GET /searches/{id}", "Show a search", search.Readers(), func(ctx context.Context, in *search.Path) (search.Search, error) {
		return search.Get(ctx, store.DB, in.ID)
	})
	httpapi.JSON(api, "PATCH /searches/{id}", "Correct a search", search.Staff(), func(ctx context.Context, in *search.Request[Edit]) (search.Search, error) {
		return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (search.Search, error) { return edit(ctx, c, in.Body) })
	})
	httpapi.JSON(api, "POST /searches/{id}/status", "Suspend, resume, close or reopen a search", search.Commander(),
		func(ctx context.Context, in *search.Request[StatusChange]) (search.Search, error) {
			if err := store.Fold(ctx, store, in.ID); err != nil {
				return search.Search{}, err
			}
			return search.ApplyEvenIfClosed(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (search.Search, error) {
				err := setStatus(ctx, c, in.Body)
				return c.Search, err
			})
		})
}
