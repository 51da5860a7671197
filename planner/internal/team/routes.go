package team

import (
	"context"

	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

// Path is the part of a route that names a team.
type Path struct {
	search.Path
	Code string `path:"code"`
}

// Request is the input of a route on a team that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Apply changes a search with the team that the path names.
func Apply[O any](ctx context.Context, store *search.Store, path Path, fn func(context.Context, *search.Change, Team) (O, error)) (O, error) {
	return search.Apply(ctx, store, path.ID, func(ctx context.Context, c *search.Change) (O, error) {
		t, err := Get(ctx, c.DB, c.Search.ID, path.Code)
		if err != nil {
			return *new(O), err
		}
		return fn(ctx, c, t)
	})
}

// Routes declares the routes of teams.
func Routes(api *httpapi.API, store *search.Store) {
	search.Post(api, store, "/teams", "Form a team", Form, httpapi.Created())
	httpapi.JSON(api, "PATCH /searches/{id}/teams/{code}", "Correct a team; other members make a new team", search.Staff(),
		func(ctx context.Context, in *Request[Edit]) (Team, error) {
			return Apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, t Team) (Team, error) { return edit(ctx, c, t, in.Body) })
		})
	disbanding := func(disbanded bool) func(context.Context, *Path) (Team, error) {
		return func(ctx context.Context, in *Path) (Team, error) {
			return Apply(ctx, store, *in, func(ctx context.Context, c *search.Change, t Team) (Team, error) {
				return setDisbanded(ctx, c, t, disbanded)
			})
		}
	}
	httpapi.JSON(api, "POST /searches/{id}/teams/{code}/disband", "Disband a team", search.Staff(), disbanding(true))
	httpapi.JSON(api, "POST /searches/{id}/teams/{code}/restore", "Undo the disbanding of a team", search.Staff(), disbanding(false))
}
