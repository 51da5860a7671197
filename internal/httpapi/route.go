package httpapi

import (
	"cmp"
	"context"
	"net/http"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/identity"
	"battuta/internal/rate"
)

const (
	routeKey        = "route"
	defaultMaxBytes = 8 << 20
	defaultTimeout  = time.Minute
	// A route that needs no account takes so many requests from one caller. The burst is hours of a phone's queue.
	openPerSecond, openBurst = 100, 10_000
)

type route struct {
	method, path, summary string
	rule                  identity.Rule
	status                int
	maxBytes              int64
	timeout               time.Duration
	limit                 rate.Limit
	work                  Work
	multipart             bool
	replayable            bool
	optionalSlash         bool
	query                 []string
}

// Option changes one of a route's defaults.
type Option func(*route)

// Status sets the status of success, which is 200 otherwise.
func Status(code int) Option { return func(r *route) { r.status = code } }

// Created makes success a 201.
func Created() Option { return Status(http.StatusCreated) }

// MaxBytes sets the largest request body, which is 8 MiB otherwise.
func MaxBytes(n int64) Option { return func(r *route) { r.maxBytes = n } }

// Timeout sets how long a request may take, which is a minute otherwise.
func Timeout(d time.Duration) Option { return func(r *route) { r.timeout = d } }

// Rate limits each caller's requests. Otherwise only routes that need no account have a limit.
func Rate(perSecond, burst int) Option {
	return func(r *route) { r.limit = rate.Limit{PerSecond: perSecond, Burst: burst} }
}

// TileRate is the Rate of what a map asks for in thousands.
func TileRate() Option { return Rate(20_000, 100_000) }

// Heavy makes the route's requests take turns with others of a kind.
func Heavy(work Work) Option { return func(r *route) { r.work = work } }

// Replayable says whether the route honours Idempotency-Key. Routes that need an account do by default.
func Replayable(on bool) Option { return func(r *route) { r.replayable = on } }

// Query documents the query parameters of a raw route.
func Query(names ...string) Option { return func(r *route) { r.query = names } }

// OptionalSlash makes a raw route answer with a slash at its end too, which GIS clients add.
func OptionalSlash() Option { return func(r *route) { r.optionalSlash = true } }

func newRoute(pattern, summary string, rule identity.Rule, options []Option) route {
	method, path, _ := strings.Cut(pattern, " ")
	r := route{
		method: method, path: path, summary: summary, rule: rule, status: http.StatusOK,
		maxBytes: defaultMaxBytes, timeout: defaultTimeout, replayable: !rule.Open && method != http.MethodGet,
	}
	if rule.Open {
		Rate(openPerSecond, openBurst)(&r)
	}
	for _, option := range options {
		option(&r)
	}
	return r
}

var (
	pathParameter = regexp.MustCompile(`\{(\w+)\}`)
	nonWord       = regexp.MustCompile(`\W+`)
)

func (r route) operation() huma.Operation {
	op := huma.Operation{
		OperationID: strings.Trim(nonWord.ReplaceAllString(strings.ToLower(r.method)+r.path, "-"), "-"),
		Method:      r.method, Path: r.path, Summary: r.summary, DefaultStatus: r.status,
		// The guard limits the body, for every kind of route alike.
		MaxBodyBytes: -1, BodyReadTimeout: -1,
		Metadata:   map[string]any{routeKey: r},
		Extensions: map[string]any{"x-access": access(r.rule)},
	}
	if !r.rule.Open {
		op.Security = []map[string][]string{{"token": {}}}
	}
	return op
}

func access(rule identity.Rule) []identity.Role {
	switch {
	case rule.Open:
		return []identity.Role{"anyone"}
	case rule.AnyAccount:
		return []identity.Role{"signed_in"}
	default:
		return rule.Roles
	}
}

// Typed declares a route whose input and output follow huma's conventions, for replies with headers.
// The pattern is a method and a path, as in "GET /searches/{id}".
func Typed[I, O any](a *API, pattern, summary string, rule identity.Rule, handler func(context.Context, *I) (*O, error), options ...Option) {
	huma.Register(a.huma, newRoute(pattern, summary, rule, options).operation(), func(ctx context.Context, in *I) (*O, error) {
		out, err := handler(ctx, in)
		if err != nil {
			return nil, problemOf(ctx, err)
		}
		return out, nil
	})
}

type body[O any] struct{ Body O }

// JSON declares a route that replies with what the handler returns.
func JSON[I, O any](a *API, pattern, summary string, rule identity.Rule, handler func(context.Context, *I) (O, error), options ...Option) {
	Typed(a, pattern, summary, rule, func(ctx context.Context, in *I) (*body[O], error) {
		out, err := handler(ctx, in)
		return &body[O]{out}, err
	}, options...)
}

// Raw declares a route that writes its own reply, such as a file or a stream. Path parameters are in
// Request.PathValue. If the handler fails after it has begun to write, the connection is cut.
func (a *API) Raw(pattern, summary string, rule identity.Rule, contentType string, handler func(http.ResponseWriter, *http.Request) error, options ...Option) {
	r := newRoute(pattern, summary, rule, options)
	r.work = cmp.Or(r.work, workOfReply(contentType))
	a.describe(r, nil, map[string]*huma.MediaType{contentType: {}})
	a.mountRaw(r, handler)
	if r.optionalSlash {
		r.path += "/"
		a.mountRaw(r, handler)
	}
}

// Upload declares a route that takes a multipart form with a file and the named text fields, and replies with JSON.
// The form is already parsed, into temporary files where it is large, when the handler runs.
func Upload[O any](a *API, pattern, summary string, rule identity.Rule, fields []string, handler func(*http.Request) (O, error), options ...Option) {
	r := newRoute(pattern, summary, rule, options)
	r.multipart, r.work = true, cmp.Or(r.work, uploads)
	form := &huma.Schema{Type: "object", Properties: map[string]*huma.Schema{"file": {Type: "string", Format: "binary"}}}
	for _, field := range fields {
		form.Properties[field] = &huma.Schema{Type: "string"}
	}
	request := &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{"multipart/form-data": {Schema: form}}}
	a.describe(r, request, map[string]*huma.MediaType{"application/json": {Schema: a.schema(reflect.TypeFor[O]())}})
	a.mountRaw(r, func(w http.ResponseWriter, req *http.Request) error {
		out, err := handler(req)
		if err != nil {
			return err
		}
		return WriteJSON(w, r.status, out)
	})
}

func (a *API) schema(t reflect.Type) *huma.Schema {
	return a.OpenAPI().Components.Schemas.Schema(t, true, "")
}

func (a *API) describe(r route, request *huma.RequestBody, reply map[string]*huma.MediaType) {
	op := r.operation()
	op.RequestBody = request
	for _, match := range pathParameter.FindAllStringSubmatch(r.path, -1) {
		op.Parameters = append(op.Parameters, &huma.Param{Name: match[1], In: "path", Required: true, Schema: &huma.Schema{Type: "string"}})
	}
	for _, name := range r.query {
		op.Parameters = append(op.Parameters, &huma.Param{Name: name, In: "query", Schema: &huma.Schema{Type: "string"}})
	}
	op.Responses = map[string]*huma.Response{
		strconv.Itoa(r.status): {Description: http.StatusText(r.status), Content: reply},
		"default":              {Description: "Error", Content: map[string]*huma.MediaType{problemType: {Schema: a.schema(reflect.TypeFor[Problem]())}}},
	}
	a.OpenAPI().AddOperation(&op)
}

func (a *API) mountRaw(r route, handler func(http.ResponseWriter, *http.Request) error) {
	a.mount(r, func(w http.ResponseWriter, req *http.Request) {
		decodePathValues(req)
		reply := &WatchedReply{ResponseWriter: w}
		if err := handler(reply, req); err != nil {
			reply.Fail(req, err)
		}
	})
}
