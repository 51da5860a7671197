package web

import (
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"time"

	"battuta/internal/httpapi"
)

// logged names each request by its route's pattern, never by its path, which may hold a token.
// Successful reads, such as map tiles, are too many for any level but debug.
func logged(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started := time.Now()
		ctx, route := httpapi.WatchRoute(r.Context())
		reply := &httpapi.WatchedReply{ResponseWriter: w}
		r = r.WithContext(ctx)
		next.ServeHTTP(reply, r)
		if *route == "" {
			*route = r.Pattern
		}
		status, level := max(reply.Status, http.StatusOK), slog.LevelInfo
		switch {
		case status >= http.StatusInternalServerError:
			level = slog.LevelWarn
		case status < http.StatusBadRequest && (r.Method == http.MethodGet || r.Method == http.MethodHead):
			level = slog.LevelDebug
		}
		slog.Log(ctx, level, "request", "route", *route, "status", status, "ms", time.Since(started).Milliseconds())
	})
}

// recovered turns a panic into a failure of that request alone.
func recovered(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reply := &httpapi.WatchedReply{ResponseWriter: w}
		defer func() {
			cause := recover()
			if cause == nil {
				return
			}
			if err, ok := cause.(error); ok && errors.Is(err, http.ErrAbortHandler) {
				panic(cause)
			}
			reply.Fail(r, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}()
		next.ServeHTTP(reply, r)
	})
}
