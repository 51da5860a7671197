package object

import (
	"context"

	"battuta/internal/httpapi"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
)

// Path is the part of a route that names an object.
type Path struct {
	search.Path
	Name string `path:"name"`
}

type request[B any] struct {
	Path
	Body B
}

// Routes declares the routes of points and areas.
func Routes(api *httpapi.API, store *search.Store) {
	search.Post(api, store, "/points", "Mark a point", MarkPoint, httpapi.Created())
	search.Post(api, store, "/areas", "Draw a search area round a PUA or UPN", DrawArea, httpapi.Created())
	search.Post(api, store, "/restricted-areas", "Draw a restricted area", Restrict, httpapi.Created())
	httpapi.JSON(api, "PATCH /searches/{id}/objects/{name}", "Change a point or an area", search.Staff(),
		func(ctx context.Context, in *request[Edit]) (Object, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Object, error) {
				return edit(ctx, c, in.Name, in.Body)
			})
		})
	httpapi.JSON(api, "POST /searches/{id}/areas/{name}/fill", "Make zones of what is left of a search area", search.Staff(),
		func(ctx context.Context, in *Path) (mission.Several, error) {
			return mission.ApplyAll(ctx, store, in.ID, func(ctx context.Context, c *search.Change) ([]mission.Mission, error) {
				area, err := GetArea(ctx, c.DB, c.Search.ID, in.Name)
				if err != nil {
					return nil, err
				}
				return mission.Fill(ctx, c, area.Name, area.Geometry)
			})
		}, httpapi.Created())
	withdrawal := func(withdrawn bool) func(context.Context, *Path) (Object, error) {
		return func(ctx context.Context, in *Path) (Object, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Object, error) {
				return setWithdrawn(ctx, c, in.Name, withdrawn)
			})
		}
	}
	httpapi.JSON(api, "POST /searches/{id}/objects/{name}/withdraw", "Take a point or an area off the map, or lift a restriction", search.Staff(), withdrawal(true))
	httpapi.JSON(api, "POST /searches/{id}/objects/{name}/restore", "Undo the withdrawal of a point or an area", search.Staff(), withdrawal(false))
	httpapi.JSON(api, "POST /searches/{id}/objects/{name}/promote", "Make a UPN or a point mission of a waypoint", search.Staff(),
		func(ctx context.Context, in *request[Promotion]) (Promoted, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Promoted, error) {
				return promote(ctx, c, in.Name, in.Body)
			})
		}, httpapi.Created())
}
