package verdict

import (
	"context"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/sortie"
)

// Routes declares the routes of the review.
func Routes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "GET /searches/{id}/missions/{code}/coverage", "Show what was swept, and whether the mission can be BATTUTA", search.Readers(),
		func(ctx context.Context, in *mission.Path) (Review, error) {
			if err := store.Fold(ctx, store, in.ID); err != nil {
				return Review{}, err
			}
			return mission.Read(ctx, store.DB, *in, func(ctx context.Context, s search.Search, m mission.Mission) (Review, error) {
				return review(ctx, store.DB, s, m)
			})
		})
	httpapi.JSON(api, "GET /searches/{id}/overview", "Total the search by state, and show the ground that nothing has touched", search.Readers(),
		search.Remembered(store.DB, func(ctx context.Context, s search.Search, _ search.Path) (coverage.Overview, error) {
			return coverage.Survey(ctx, store.DB, s.ID)
		}))
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}/outcome", "Call a mission BATTUTA, send it back or reopen it", search.Staff(),
		func(ctx context.Context, in *mission.Request[Outcome]) (mission.Mission, error) {
			if err := store.Fold(ctx, store, in.ID); err != nil {
				return mission.Mission{}, err
			}
			return mission.Apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, m *mission.Mission) error {
				return Decide(ctx, c, m, in.Body)
			})
		})
	mission.HandleSeveral(api, store, "/gaps", "Make missions of the gaps", planGaps)
	mission.HandleSeveral(api, store, "/resweep", "Order part of a BATTUTA mission swept again", resweep)
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}/fit-times", "Widen the sortie's times to those of its tracks, on the record", search.Staff(),
		func(ctx context.Context, in *mission.Path) (mission.Mission, error) {
			return mission.Apply(ctx, store, *in, fitTimes)
		})
}

func fitTimes(ctx context.Context, c *search.Change, m *mission.Mission) error {
	d, err := gather(ctx, c.DB, c.Search, *m)
	if err != nil {
		return err
	}
	if len(d.fits) == 0 {
		return fault.Conflict("nothing_to_fit", "No track of %s falls outside its sortie's times.", "Nessuna traccia di %s cade fuori dagli orari dell'uscita.", m.Code)
	}
	for _, a := range d.sortie.Assignments {
		fit, needed := d.fits[a.N]
		if !needed {
			continue
		}
		correction := sortie.Correction{Version: a.Version}
		if fit.From.Before(a.LeftAt) {
			correction.LeftAt = &fit.From
		}
		if a.BackAt != nil && fit.To.After(*a.BackAt) {
			correction.BackAt = &fit.To
		}
		if _, err := sortie.Correct(ctx, c, a, correction); err != nil {
			return err
		}
	}
	return nil
}
