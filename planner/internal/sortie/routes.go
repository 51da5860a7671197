package sortie

import (
	"context"

	"battuta/internal/httpapi"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Routes declares the routes that send teams out and bring them back.
func Routes(api *httpapi.API, store *search.Store) {
	mission.Handle(api, store, "POST", "/assign", "Send a team on a mission", Assign)
	mission.Handle(api, store, "POST", "/cancel", "Cancel a mistaken assignment, without counting it", cancel)
	httpapi.JSON(api, "POST /searches/{id}/teams/{code}/return", "Record that a team is back", search.Staff(),
		func(ctx context.Context, in *team.Request[Return]) (team.Team, error) {
			return team.Apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, t team.Team) (team.Team, error) {
				return ComeBack(ctx, c, t, in.Body)
			})
		})
	type correction struct {
		search.Path
		N    int `path:"assignment"`
		Body Correction
	}
	httpapi.JSON(api, "PATCH /searches/{id}/assignments/{assignment}", "Correct a team's times or sweep width", search.Staff(),
		func(ctx context.Context, in *correction) (Assignment, error) {
			return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Assignment, error) {
				a, err := getAssignment(ctx, c.DB, c.Search.ID, in.N)
				if err != nil {
					return a, err
				}
				return Correct(ctx, c, a, in.Body)
			})
		})
}
