// Package httpapi is how modules declare routes. Every route states who may call it, appears in the
// OpenAPI description, has limits of size, rate and time, and fails with an RFC 9457 problem.
package httpapi

import (
	"context"
	"net/http"
	"path"
	"reflect"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/rate"
)

// Prefix is where the routes are served.
const Prefix = "/api/v1"

// API is the set of routes under Prefix.
type API struct {
	db     *database.DB
	router chi.Router
	huma   huma.API

	requests *rate.Table
	guesses  rate.Guesses
	rooms    *rooms
	lanes    map[Work]lane
}

// New returns an API with only its own description. The database may be nil if no request is served.
func New(db *database.DB) *API {
	configureHuma()
	a := &API{db: db, router: chi.NewRouter(), requests: rate.NewTable(), guesses: rate.NewGuesses(), rooms: newRooms(), lanes: newLanes()}
	a.huma = huma.NewAPI(huma.Config{
		OpenAPI: &huma.OpenAPI{
			OpenAPI:        "3.1.0",
			Info:           &huma.Info{Title: "Battuta", Version: "1"},
			Servers:        []*huma.Server{{URL: Prefix}},
			OnAddOperation: []huma.AddOpFunc{boundInputs},
			Components: &huma.Components{
				Schemas:         huma.NewMapRegistry("#/components/schemas/", schemaName),
				SecuritySchemes: map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}},
			},
		},
		Formats:       huma.DefaultFormats,
		DefaultFormat: "application/json",
	}, adapter{a})
	a.router.NotFound(func(w http.ResponseWriter, r *http.Request) {
		WriteError(w, r, fault.NotFound("no_such_route", "There is no such route.", "Questo indirizzo non esiste."))
	})
	a.router.MethodNotAllowed(func(w http.ResponseWriter, r *http.Request) {
		detail := i18n.T("This route does not take %s.", "Questo indirizzo non accetta %s.", r.Method)
		writeProblem(w, newProblem(http.StatusMethodNotAllowed, "method_not_allowed", detail.For(r.Context())))
	})
	a.Raw("GET /openapi.json", "Describe the API", identity.Anyone(), "application/json", a.serveDescription)
	return a
}

// serveDescription names the address at which the caller reaches the routes, since a proxy may add a path to it.
func (a *API) serveDescription(w http.ResponseWriter, r *http.Request) error {
	description := *a.OpenAPI()
	description.Servers = []*huma.Server{{URL: URL(r.Context(), "")}}
	return WriteJSON(w, http.StatusOK, &description)
}

// OpenAPI returns the description. Each operation lists who may call it under x-access.
func (a *API) OpenAPI() *huma.OpenAPI { return a.huma.OpenAPI() }

// ServeHTTP serves a request whose path still has the Prefix. The caller has set its identity.
func (a *API) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	ctx := i18n.With(r.Context(), i18n.Negotiate(r.Header.Get("Accept-Language")))
	// An outer router's state would make this one match only the tail of the path.
	ctx = context.WithValue(ctx, chi.RouteCtxKey, nil)
	w.Header().Set("Cache-Control", "no-store")
	a.router.ServeHTTP(w, r.WithContext(ctx))
}

// schemaName puts the package before the type (mission.Draft is MissionDraft), since subjects reuse short names.
// Dispatch and the hospital put their module first, since they reuse the planner's subjects.
func schemaName(t reflect.Type, hint string) string {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	name := huma.DefaultSchemaNamer(t, hint)
	if t.PkgPath() == "" || t == reflect.TypeFor[Problem]() {
		return name
	}
	name = prefixed(path.Base(t.PkgPath()), name)
	for _, module := range []string{"dispatch", "hospital"} {
		if strings.HasPrefix(t.PkgPath(), "battuta/"+module+"/") {
			return prefixed(module, name)
		}
	}
	return name
}

func prefixed(pkg, name string) string {
	if strings.HasPrefix(strings.ToLower(name), pkg) {
		return name
	}
	return strings.ToUpper(pkg[:1]) + pkg[1:] + name
}

// adapter puts huma's handlers behind the same guard as raw ones.
type adapter struct{ api *API }

func (d adapter) Handle(op *huma.Operation, handler func(huma.Context)) {
	if r, ok := op.Metadata[routeKey].(route); ok {
		d.api.mount(r, func(w http.ResponseWriter, req *http.Request) { handler(humachi.NewContext(op, req, w)) })
	}
}

func (d adapter) ServeHTTP(w http.ResponseWriter, r *http.Request) { d.api.ServeHTTP(w, r) }

type baseURLKey struct{}

// WithBaseURL sets the address at which the caller reaches this server, with no trailing slash.
func WithBaseURL(ctx context.Context, base string) context.Context {
	return context.WithValue(ctx, baseURLKey{}, base)
}

// BaseURL returns the address at which the caller reaches this server.
func BaseURL(ctx context.Context) string {
	base, _ := ctx.Value(baseURLKey{}).(string)
	return base
}

// URL makes a route's path absolute.
func URL(ctx context.Context, routePath string) string { return BaseURL(ctx) + Prefix + routePath }
