package httpapi

import (
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"
)

// BearerToken returns the token of the Authorization header, if the request has one.
func BearerToken(r *http.Request) (token string, ok bool) {
	scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return "", false
	}
	return strings.TrimSpace(token), true
}

type watchedRouteKey struct{}

// WatchRoute returns where the API will write the pattern of the route that serves the request.
func WatchRoute(ctx context.Context) (context.Context, *string) {
	pattern := new(string)
	return context.WithValue(ctx, watchedRouteKey{}, pattern), pattern
}

func noteRoute(ctx context.Context, r route) {
	if pattern, ok := ctx.Value(watchedRouteKey{}).(*string); ok {
		*pattern = r.method + " " + Prefix + r.path
	}
}

// decodePathValues undoes the escapes that the router leaves in when it matches the path as it was sent.
func decodePathValues(r *http.Request) {
	if r.URL.RawPath == "" {
		return
	}
	for _, name := range chi.RouteContext(r.Context()).URLParams.Keys {
		if value, err := url.PathUnescape(r.PathValue(name)); err == nil {
			r.SetPathValue(name, value)
		}
	}
}

// PathNumber reads a raw route's path parameter. What is no number gives 0, which is the number of nothing.
func PathNumber(r *http.Request, name string) int {
	n, _ := strconv.Atoi(r.PathValue(name))
	return n
}
