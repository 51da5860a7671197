package mission

import (
	"context"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

// Path is the part of a route that names a mission.
type Path struct {
	search.Path
	Code string `path:"code"`
}

// Request is the input of a route on a mission that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Several is a reply that holds more than one mission.
type Several struct {
	Missions []Mission `json:"missions"`
}

// ApplyAll changes a search, and returns the missions that fn names as they stand once the change has settled.
func ApplyAll(ctx context.Context, store *search.Store, id string, fn func(context.Context, *search.Change) ([]Mission, error)) (reply Several, err error) {
	err = store.DB.Transact(ctx, func(ctx context.Context) error {
		changed, err := search.Apply(ctx, store, id, fn)
		if err != nil {
			return err
		}
		numbers := make([]int, len(changed))
		for i, m := range changed {
			numbers[i] = m.N
		}
		reply.Missions, err = ByNumber(ctx, store.DB, id, numbers...)
		return err
	})
	return reply, err
}

func applyOne(ctx context.Context, store *search.Store, id string, fn func(context.Context, *search.Change) (Mission, error)) (Mission, error) {
	reply, err := ApplyAll(ctx, store, id, func(ctx context.Context, c *search.Change) ([]Mission, error) {
		m, err := fn(ctx, c)
		return []Mission{m}, err
	})
	if err != nil {
		return Mission{}, err
	}
	return reply.Missions[0], nil
}

// Apply changes the mission that the path names, and returns it as it stands once the change has settled.
func Apply(ctx context.Context, store *search.Store, path Path, fn func(context.Context, *search.Change, *Mission) error) (Mission, error) {
	return applyOne(ctx, store, path.ID, func(ctx context.Context, c *search.Change) (Mission, error) {
		m, err := GetLive(ctx, c.DB, c.Search.ID, path.Code)
		if err == nil {
			err = fn(ctx, c, &m)
		}
		return m, err
	})
}

// Handle declares a route by which staff change one mission. The pattern's path follows the mission's own.
func Handle[B any](api *httpapi.API, store *search.Store, method, path, summary string, fn func(context.Context, *search.Change, *Mission, B) error) {
	httpapi.JSON(api, method+" /searches/{id}/missions/{code}"+path, summary, search.Staff(), func(ctx context.Context, in *Request[B]) (Mission, error) {
		return Apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, m *Mission) error { return fn(ctx, c, m, in.Body) })
	})
}

// HandleSeveral is Handle for a change that makes other missions, and replies with those that fn returns.
func HandleSeveral[B any](api *httpapi.API, store *search.Store, path, summary string, fn func(context.Context, *search.Change, Mission, B) ([]Mission, error)) {
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}"+path, summary, search.Staff(), func(ctx context.Context, in *Request[B]) (Several, error) {
		return ApplyAll(ctx, store, in.ID, func(ctx context.Context, c *search.Change) ([]Mission, error) {
			m, err := GetLive(ctx, c.DB, c.Search.ID, in.Code)
			if err != nil {
				return nil, err
			}
			return fn(ctx, c, m, in.Body)
		})
	})
}

// Read runs fn on the mission that the path names, as it stood at one moment.
func Read[T any](ctx context.Context, db *database.DB, path Path, fn func(context.Context, search.Search, Mission) (T, error)) (T, error) {
	return search.Read(ctx, db, path.ID, func(ctx context.Context, s search.Search) (T, error) {
		m, err := Get(ctx, db, s.ID, path.Code)
		if err != nil {
			return *new(T), err
		}
		return fn(ctx, s, m)
	})
}

// Routes declares the routes that plan missions.
func Routes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "GET /searches/{id}/missions/{code}", "Show a mission", search.Readers(), func(ctx context.Context, in *Path) (Mission, error) {
		return Read(ctx, store.DB, *in, func(_ context.Context, _ search.Search, m Mission) (Mission, error) { return m, nil })
	})
	httpapi.JSON(api, "POST /searches/{id}/missions", "Plan a mission", search.Staff(), func(ctx context.Context, in *search.Request[Draft]) (Mission, error) {
		return applyOne(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Mission, error) { return Plan(ctx, c, in.Body) })
	}, httpapi.Created())
	httpapi.JSON(api, "POST /searches/{id}/missions/batch", "Plan several missions, or none", search.Staff(), func(ctx context.Context, in *search.Request[Batch]) (Several, error) {
		return ApplyAll(ctx, store, in.ID, func(ctx context.Context, c *search.Change) ([]Mission, error) { return planAll(ctx, c, in.Body) })
	}, httpapi.Created(), httpapi.MaxBytes(32<<20))
	httpapi.JSON(api, "POST /searches/{id}/missions/merge", "Merge missions into the one with the lowest code", search.Staff(), func(ctx context.Context, in *search.Request[Merge]) (Mission, error) {
		return applyOne(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Mission, error) { return merge(ctx, c, in.Body) })
	})
	Handle(api, store, "PATCH", "", "Change a mission", edit)
	HandleSeveral(api, store, "/split", "Split a mission along a line; its largest piece keeps the code", split)
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}/withdraw", "Take a mission off the map", search.Staff(), func(ctx context.Context, in *Path) (Mission, error) {
		return Apply(ctx, store, *in, withdraw)
	})
	httpapi.JSON(api, "POST /searches/{id}/missions/{code}/restore", "Undo the withdrawal of a mission", search.Staff(), func(ctx context.Context, in *Path) (Mission, error) {
		return applyOne(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Mission, error) { return restore(ctx, c, in.Code) })
	})
}
