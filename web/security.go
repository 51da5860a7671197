package web

import (
	"net/http"
	"net/url"
	"strings"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
)

// contentPolicy lets only images come from elsewhere: the online base maps that a user opts into.
const contentPolicy = "default-src 'self'; img-src 'self' data: blob: https: http:; worker-src 'self' blob:; " +
	"object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

func secured(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("Content-Security-Policy", contentPolicy)
		header.Set("X-Content-Type-Options", "nosniff")
		// Paths may hold tokens, and OpenStreetMap's tile servers want a referrer: send the origin alone.
		header.Set("Referrer-Policy", "strict-origin")
		header.Set("Permissions-Policy", "geolocation=(self), camera=(self), microphone=()")
		next.ServeHTTP(w, r)
	})
}

// refuseCrossSite stops another site's page from making changes with the user's cookie. Browsers never add
// a bearer token by themselves, and programs such as phone trackers send no browser headers: both pass.
func refuseCrossSite(baseURL string, next http.Handler) http.Handler {
	protection := http.NewCrossOriginProtection()
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, hasToken := httpapi.BearerToken(r)
		// A proxy may have rewritten the host that the origin is otherwise compared with.
		fromOwnAddress := baseURL != "" && strings.EqualFold(r.Header.Get("Origin"), originOf(baseURL))
		if !hasToken && !fromOwnAddress && protection.Check(r) != nil {
			httpapi.WriteError(w, r, fault.Forbidden("cross_site_request",
				"Another site's page may not make changes here.", "La pagina di un altro sito non può fare modifiche qui."))
			return
		}
		next.ServeHTTP(w, r)
	})
}

func originOf(address string) string {
	parsed, err := url.Parse(address)
	if err != nil {
		return address
	}
	return parsed.Scheme + "://" + parsed.Host
}
