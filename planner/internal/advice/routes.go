package advice

import (
	"context"
	"time"

	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/search"
)

type centreQuery struct {
	search.Path
	Centre string `query:"centre" required:"true" maxLength:"60" doc:"The name of a PUA or UPN"`
}

type prioritiesQuery struct {
	search.Path
	Assumptions
	Leaving time.Time `query:"leaving" doc:"When a team would set out; now by default"`
}

// Routes declares the advice. It is for staff, since it reveals the person's category.
func Routes(api *httpapi.API, store *search.Store, base ground.Source) {
	const path = "GET /searches/{id}/advice/"
	a := adviser{store.DB, base}
	httpapi.JSON(api, path+"radius", "Suggest radii from the person's category and the terrain", search.Staff(), func(ctx context.Context, in *centreQuery) (Profile, error) {
		centre, err := a.centre(ctx, in)
		if err != nil {
			return Profile{}, err
		}
		return a.profile(ctx, in.ID, centre)
	})
	httpapi.JSON(api, path+"reach", "Outline how far the person could have walked by now", search.Staff(), func(ctx context.Context, in *centreQuery) (Reach, error) {
		centre, err := a.centre(ctx, in)
		if err != nil {
			return Reach{}, err
		}
		return a.reach(ctx, centre, time.Now())
	}, httpapi.Heavy(httpapi.Analysis))
	httpapi.JSON(api, path+"priorities", "Rank the missions by probability of success per hour", search.Staff(), a.sharedPriorities())
	search.Post(api, store, "/advice/terrain", "Choose the terrain for which distances are read", chooseTerrain)
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}/weight", "Adjust a mission's probability", search.Commander(),
		func(ctx context.Context, in *mission.Request[Weight]) (mission.Mission, error) {
			return mission.Apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, m *mission.Mission) error {
				return weigh(ctx, c, m, in.Body)
			})
		})
}

// sharedPriorities ranks once for all the screens that ask about the same minute on the same base map.
func (a adviser) sharedPriorities() func(context.Context, *prioritiesQuery) (search.Encoded[Priorities], error) {
	type question struct {
		prioritiesQuery
		baseMap string
	}
	rank := search.Remembered(a.db, func(ctx context.Context, s search.Search, q question) (Priorities, error) {
		return a.priorities(ctx, s.ID, q.Assumptions, q.Leaving)
	})
	return func(ctx context.Context, in *prioritiesQuery) (search.Encoded[Priorities], error) {
		if in.Leaving.IsZero() {
			in.Leaving = time.Now().Truncate(time.Minute).Add(time.Minute)
		}
		catalogue, err := a.base.Catalogue(ctx)
		if err != nil {
			return nil, err
		}
		in.Leaving = in.Leaving.UTC() // A zone is a pointer, which would make each question new.
		return rank(ctx, &question{*in, catalogue.Version})
	}
}

func (a adviser) centre(ctx context.Context, in *centreQuery) (*place, error) {
	return search.Read(ctx, a.db, in.ID, func(ctx context.Context, s search.Search) (*place, error) {
		o, err := object.GetLive(ctx, a.db, s.ID, in.Centre)
		return placeOf(o), err
	})
}
