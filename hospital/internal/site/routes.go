package site

import (
	"context"
	"net/http"
	"slices"

	"battuta/hospital/internal/plan"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/workplace"
)

// Request is the input of a route on a site that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Routes declares the routes of sites and their plans.
func Routes(api *httpapi.API, db *database.DB, feed *journal.Feed) {
	administrators := identity.Only(identity.Administrator)
	httpapi.JSON(api, "GET /hospital/sites", "List the caller's hospitals", Everyone(), func(ctx context.Context, _ *struct{}) ([]Site, error) {
		sites, err := All(ctx, db)
		return slices.DeleteFunc(sites, func(s Site) bool { return !s.admits(ctx) }), err
	})
	httpapi.JSON(api, "PUT "+Base, "Add a hospital, with the example plan, or change its name and members", administrators,
		func(ctx context.Context, in *Request[Settings]) (Site, error) { return Put(ctx, db, in.Site, in.Body) })
	httpapi.JSON(api, "GET "+Base+"/plan", "Show the plan in force", Staff(), func(ctx context.Context, in *Path) (Loaded, error) {
		return Read(ctx, db, in.Site, func(ctx context.Context, s Site) (Loaded, error) { return Plan(ctx, db, s.Code, 0) })
	})
	httpapi.Upload(api, "POST "+Base+"/plan", "Validate a plan file, and put it in force as the next version", administrators, nil, func(r *http.Request) (Loaded, error) {
		text, err := httpapi.FormBytes(r)
		if err != nil {
			return Loaded{}, err
		}
		p, err := plan.Parse(text)
		if err != nil {
			return Loaded{}, err
		}
		return Apply(r.Context(), db, r.PathValue("site"), func(ctx context.Context, c *Change) (Loaded, error) { return storePlan(ctx, c, p) })
	}, httpapi.Created(), httpapi.MaxBytes(2<<20))
	workplace.Follow(api, feed, Base+"/changes", "Follow the hospital's journal as server-sent events", Staff(), func(r *http.Request) (string, error) {
		s, err := Enter(r.Context(), db, r.PathValue("site"))
		return Stream(s.Code), err
	})
	adviceRoutes(api, db)
}

// Put adds a site or replaces its settings.
func Put(ctx context.Context, db *database.DB, typed string, s Settings) (Site, error) {
	code, err := naming.Code(typed)
	if err != nil {
		return Site{}, err
	}
	return apply(ctx, db, Site{Code: code}, func(ctx context.Context, c *Change) (Site, error) {
		old, err := Get(ctx, db, code)
		if err := workplace.CheckEdit(code, s.Version, old.Version, err); err != nil {
			return old, err
		}
		s.Version, s.Members = old.Version+1, naming.Usernames(s.Members)
		_, err = db.Exec(ctx, `INSERT INTO hospital.sites VALUES ($1, $2, $3, $4) ON CONFLICT (code) DO UPDATE SET name = $2, members = $3, version = $4`,
			code, s.Name, s.Members, s.Version)
		if err == nil {
			err = c.Record(ctx, journal.Change{Action: "site.set", Subject: code, Detail: map[string]any{"settings": s}, Text: i18n.T("Name and members saved", "Nome e personale salvati")})
		}
		if err != nil || old.Version > 0 {
			return Site{code, s}, err
		}
		example, err := plan.Example()
		if err == nil {
			_, err = storePlan(ctx, c, example)
		}
		return Site{code, s}, err
	})
}
