package roster

import (
	"context"
	"net/http"
	"time"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/table"
	"battuta/planner/internal/search"
)

// Roster is everything that this package holds about a search.
type Roster struct {
	Rescuers     []Rescuer     `json:"rescuers"`
	Equipment    []Loan        `json:"equipment"`
	Roles        []Role        `json:"roles"`
	Appointments []Appointment `json:"appointments"`
}

// Load reads a search's whole roster.
func Load(ctx context.Context, db *database.DB, searchID string) (r Roster, err error) {
	r.Roles = Roles()
	if r.Rescuers, err = List(ctx, db, searchID); err != nil {
		return r, err
	}
	if r.Equipment, err = listLoans(ctx, db, searchID); err != nil {
		return r, err
	}
	r.Appointments, err = Appointments(ctx, db, searchID)
	return r, err
}

// Moment is when someone checks in or out.
type Moment struct {
	At *time.Time `json:"at,omitempty" doc:"Now if absent"`
}

// Path is the part of a route that names a rescuer.
type Path struct {
	search.Path
	N int `path:"rescuer"`
}

type request[B any] struct {
	Path
	Body B
}

type step func(context.Context, *search.Change, *Rescuer) error

func apply(ctx context.Context, store *search.Store, path Path, fn step) (Rescuer, error) {
	return search.Apply(ctx, store, path.ID, func(ctx context.Context, c *search.Change) (Rescuer, error) {
		r, err := get(ctx, c.DB, c.Search.ID, path.N)
		if err == nil {
			err = fn(ctx, c, &r)
		}
		if err != nil {
			return r, err
		}
		return get(ctx, c.DB, c.Search.ID, path.N)
	})
}

// Routes declares the roster's routes, all of them for staff only.
func Routes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "GET /searches/{id}/roster", "Show rescuers, equipment and command roles", search.Staff(),
		func(ctx context.Context, in *search.Path) (Roster, error) {
			return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) (Roster, error) { return Load(ctx, store.DB, s.ID) })
		})
	search.Post(api, store, "/rescuers", "Check a person in by name", Arrive, httpapi.Created())
	table.ImportRoutes(api, "/searches/{id}/rescuers/import", "Check in a list of people", search.Staff(), columns(),
		func(r *http.Request, rows []table.Row, keep bool) error {
			return store.Change(r.Context(), r.PathValue("id"), func(ctx context.Context, c *search.Change) error { return importList(ctx, c, rows, keep) })
		})
	rescuerRoutes(api, store)
	search.Post(api, store, "/appointments", "Give a command role for a shift", Appoint, httpapi.Created())
	search.Post(api, store, "/equipment", "Issue a GPS unit, a radio or a map to a team", Issue, httpapi.Created())
	type loanPath struct {
		search.Path
		N int `path:"loan"`
	}
	httpapi.JSON(api, "POST /searches/{id}/equipment/{loan}/return", "Take equipment back", search.Staff(), func(ctx context.Context, in *loanPath) (Loan, error) {
		return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Loan, error) { return takeBack(ctx, c, in.N) })
	})
}

func rescuerRoutes(api *httpapi.API, store *search.Store) {
	const one = " /searches/{id}/rescuers/{rescuer}"
	timed := func(fn func(context.Context, *search.Change, *Rescuer, time.Time) error) func(context.Context, *request[Moment]) (Rescuer, error) {
		return func(ctx context.Context, in *request[Moment]) (Rescuer, error) {
			return apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, r *Rescuer) error {
				at, err := c.Time(in.Body.At)
				if err != nil {
					return err
				}
				return fn(ctx, c, r, at)
			})
		}
	}
	httpapi.JSON(api, "POST"+one+"/check-in", "Check a rescuer in again", search.Staff(), timed(checkIn))
	httpapi.JSON(api, "POST"+one+"/check-out", "Check a rescuer out", search.Staff(), timed(checkOut))
	httpapi.JSON(api, "PUT"+one, "Correct a rescuer's details", search.Staff(), func(ctx context.Context, in *request[Edit]) (Rescuer, error) {
		return apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, r *Rescuer) error { return edit(ctx, c, r, in.Body) })
	})
	type correction struct {
		Path
		Stint int `path:"stint"`
		Body  Times
	}
	httpapi.JSON(api, "PUT"+one+"/stints/{stint}", "Correct the times of a stint", search.Staff(), func(ctx context.Context, in *correction) (Rescuer, error) {
		return apply(ctx, store, in.Path, func(ctx context.Context, c *search.Change, r *Rescuer) error {
			return correctStint(ctx, c, r, in.Stint, in.Body)
		})
	})
}
