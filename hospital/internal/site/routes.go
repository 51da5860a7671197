package site

import (
	"context"
	"net/http"
	"slices"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/naming"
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
		return Apply(r.Context(), db, r.PathValue("site"), func(ctx context.Context, c *Change) (Loaded, error) { return StorePlan(ctx, c, p) })
	}, httpapi.Created(), httpapi.MaxBytes(2<<20))
	api.Raw("GET "+Base+"/changes", "Follow the hospital's journal as server-sent events", Staff(), "text/event-stream", func(w http.ResponseWriter, r *http.Request) error {
		s, err := Enter(r.Context(), db, r.PathValue("site"))
		if err != nil {
			return err
		}
		return feed.ServeEvents(w, r, Stream(s.Code))
	}, httpapi.Query("after"), httpapi.Timeout(journal.EventsLifetime))
	adviceRoutes(api, db)
}

// Question is a triage to work out.
type Question struct {
	Method       string              `json:"method"`
	Observations triage.Observations `json:"observations,omitempty"`
}

type advice[B any] struct {
	Site string `query:"site" doc:"Use this hospital's plan, and not the example"`
	Body B
}

func adviceRoutes(api *httpapi.API, db *database.DB) {
	planOf := func(ctx context.Context, code string) (plan.Plan, error) {
		if code == "" {
			return plan.Example()
		}
		l, err := Read(ctx, db, code, func(ctx context.Context, s Site) (Loaded, error) { return Plan(ctx, db, s.Code, 0) })
		return l.Plan, err
	}
	httpapi.JSON(api, "POST /hospital/level", "Suggest a level of activation; store nothing", Staff(), func(ctx context.Context, in *advice[plan.Numbers]) (plan.Suggestion, error) {
		p, err := planOf(ctx, in.Site)
		if err != nil {
			return plan.Suggestion{}, err
		}
		return p.Suggest(in.Body)
	}, httpapi.Replayable(false))
	httpapi.JSON(api, "POST /hospital/triage", "Suggest a colour, or ask for the next observation; store nothing", Clinicians(), func(ctx context.Context, in *advice[Question]) (triage.Result, error) {
		p, err := planOf(ctx, in.Site)
		if err != nil {
			return triage.Result{}, err
		}
		method, err := p.Method(in.Body.Method)
		if err != nil {
			return triage.Result{}, err
		}
		return method.Evaluate(in.Body.Observations)
	}, httpapi.Replayable(false))
}

// Put adds a site or replaces its settings.
func Put(ctx context.Context, db *database.DB, typed string, s Settings) (Site, error) {
	code, err := naming.Code(typed)
	if err != nil {
		return Site{}, err
	}
	return apply(ctx, db, Site{Code: code}, func(ctx context.Context, c *Change) (Site, error) {
		old, err := Get(ctx, db, code)
		if err != nil && fault.CodeOf(err) == "" {
			return old, err
		}
		if err := fault.CheckVersion(code, s.Version, old.Version); err != nil {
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
			_, err = StorePlan(ctx, c, example)
		}
		return Site{code, s}, err
	})
}
