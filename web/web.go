// Package web is the HTTP server: the API, the embedded interface and what every reply has in common.
package web

import (
	"context"
	"crypto/tls"
	"errors"
	"log"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/klauspost/compress/gzhttp"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
)

const (
	healthTimeout = 2 * time.Second
	// shutdownGrace is how long running requests get to finish: enough for a track on a poor link.
	shutdownGrace = 30 * time.Second
)

// Options say what to serve.
type Options struct {
	// API serves the paths under /api/, and finds out who calls.
	API http.Handler
	// Healthy fails while the server cannot work.
	Healthy func(context.Context) error
	// Observe, if set, hears of each request that was answered, by its route's pattern.
	Observe func(route string, status int, took time.Duration)
	// BaseURL is the public address, with no trailing slash. If empty, each request's host is used.
	BaseURL string
	// Proxies are the networks whose X-Forwarded-For header is believed.
	Proxies []netip.Prefix
	// Certificate, if set, makes the server speak HTTPS.
	Certificate *tls.Certificate
	// Authority is the local authority behind Certificate, in DER. If set, it is offered at /ca.crt, and plain HTTP is served too.
	Authority []byte
}

// Serve answers requests until the context ends, then lets those that are running finish.
func Serve(ctx context.Context, listener net.Listener, options Options) error {
	handler, err := newHandler(options)
	if err != nil {
		return errors.Join(err, listener.Close())
	}
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		// Routes move these two deadlines to their own limits.
		ReadTimeout:    time.Minute,
		WriteTimeout:   2 * time.Minute,
		IdleTimeout:    2 * time.Minute,
		MaxHeaderBytes: 64 << 10,
		ErrorLog:       log.New(serverLog{}, "", 0),
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(secure(listener, options)) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

func newHandler(options Options) (http.Handler, error) {
	pages, err := newPages(built())
	if err != nil {
		return nil, err
	}
	compress, err := gzhttp.NewWrapper(gzhttp.ContentTypeFilter(compressible))
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.Handle("/api/", refuseCrossSite(options.BaseURL, behindProxies(options.Proxies, options.API)))
	mux.Handle("GET /healthz", health(options.Healthy))
	if options.Authority != nil {
		mux.Handle("GET /ca.crt", serveAuthority(options.Authority))
	}
	mux.Handle("/", pages)
	return compress(withContext(options.BaseURL, logged(options.Observe, recovered(secured(mux))))), nil
}

// compressible leaves out event streams, whose events must not wait in a buffer.
func compressible(contentType string) bool {
	media, _, _ := strings.Cut(contentType, ";")
	if strings.HasPrefix(media, "text/") {
		return media != "text/event-stream"
	}
	return strings.HasSuffix(media, "json") || strings.HasSuffix(media, "xml")
}

// withContext gives a request its language and the address at which its sender reaches the server.
func withContext(baseURL string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		base := baseURL
		switch {
		case base != "":
		case r.TLS != nil:
			base = "https://" + r.Host
		default:
			base = "http://" + r.Host
		}
		ctx := i18n.With(r.Context(), i18n.Negotiate(r.Header.Get("Accept-Language")))
		next.ServeHTTP(w, r.WithContext(httpapi.WithBaseURL(ctx, base)))
	})
}

func health(check func(context.Context) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), healthTimeout)
		defer cancel()
		w.Header().Set("Cache-Control", "no-store")
		if check(ctx) != nil {
			httpapi.WriteError(w, r, fault.Unavailable("database_unavailable", "The database does not answer.", "Il database non risponde."))
			return
		}
		_, _ = w.Write([]byte("ok\n")) // Fails only when the caller has gone.
	}
}
