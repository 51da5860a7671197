package event

import (
	"context"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Base is the start of an event's routes.
const Base = site.Base + "/events/{event}"

// Path is the part of a route that names an event.
type Path struct {
	site.Path
	Event int64 `path:"event"`
}

// Request is the input of a route on an event that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Read runs fn on an event of the caller's site, as it stood at one moment.
func Read[T any](ctx context.Context, db *database.DB, path Path, fn func(context.Context, site.Site, Event) (T, error)) (T, error) {
	return site.Read(ctx, db, path.Site, func(ctx context.Context, s site.Site) (T, error) {
		e, err := get(ctx, db, s.Code, path.Event)
		if err != nil {
			return *new(T), err
		}
		return fn(ctx, s, e)
	})
}

// Apply changes an event of the caller's site. One that has ended still takes changes: patients stay, and tablets sync late.
func Apply[T any](ctx context.Context, db *database.DB, path Path, fn func(context.Context, *site.Change, Event) (T, error)) (T, error) {
	return site.Apply(ctx, db, path.Site, func(ctx context.Context, c *site.Change) (T, error) {
		e, err := get(ctx, db, c.Site.Code, path.Event)
		if err != nil {
			return *new(T), err
		}
		return fn(ctx, c, e)
	})
}

// Handle declares a route that changes an event with one function. The path follows the event's own.
func Handle[B, O any](api *httpapi.API, db *database.DB, method, path, summary string, rule identity.Rule, fn func(context.Context, *site.Change, Event, B) (O, error)) {
	httpapi.JSON(api, method+" "+Base+path, summary, rule, func(ctx context.Context, in *Request[B]) (O, error) {
		return Apply(ctx, db, in.Path, func(ctx context.Context, c *site.Change, e Event) (O, error) { return fn(ctx, c, e, in.Body) })
	})
}

// Show declares a route that reads something of an event.
func Show[O any](api *httpapi.API, db *database.DB, path, summary string, rule identity.Rule, fn func(context.Context, site.Site, Event) (O, error)) {
	httpapi.JSON(api, "GET "+Base+path, summary, rule, func(ctx context.Context, in *Path) (O, error) { return Read(ctx, db, *in, fn) })
}

// Routes declares the routes of activation.
func Routes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET "+site.Base+"/events", "List the latest 100 events, the open one first", site.Everyone(), func(ctx context.Context, in *site.Path) ([]Event, error) {
		return site.Read(ctx, db, in.Site, func(ctx context.Context, s site.Site) ([]Event, error) {
			return database.All[Event](ctx, db, selectEvents+`ORDER BY e.id DESC LIMIT 100`, s.Code)
		})
	})
	httpapi.JSON(api, "POST "+site.Base+"/events", "Activate the plan", site.Clinicians(), func(ctx context.Context, in *site.Request[Alarm]) (Event, error) {
		return site.Apply(ctx, db, in.Site, func(ctx context.Context, c *site.Change) (Event, error) { return Open(ctx, c, in.Body) })
	}, httpapi.Created())
	Handle(api, db, "PATCH", "", "Change the state, the level, the form or the command", site.Clinicians(), update)
	Show(api, db, "/plan", "Show the plan that an event runs under", site.Staff(), func(_ context.Context, _ site.Site, e Event) (plan.Plan, error) { return e.Plan, nil })
}
