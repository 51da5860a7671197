package web

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"regexp"
	"runtime/debug"
	"strings"
	"time"

	"battuta/internal/httpapi"
)

// logged names each request by its route's pattern, never by its path, which may hold a token.
// Successful reads, such as map tiles, are too many for any level but debug.
func logged(observe func(route string, status int, took time.Duration), next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		started := time.Now()
		ctx, pattern := httpapi.WatchRoute(r.Context())
		reply := &httpapi.WatchedReply{ResponseWriter: w}
		r = r.WithContext(ctx)
		next.ServeHTTP(reply, r)
		route, status, took := cmp.Or(*pattern, r.Pattern), max(reply.Status, http.StatusOK), time.Since(started)
		level := slog.LevelInfo
		switch {
		case status >= http.StatusInternalServerError:
			level = slog.LevelWarn
		case status < http.StatusBadRequest && (r.Method == http.MethodGet || r.Method == http.MethodHead):
			level = slog.LevelDebug
		}
		slog.Log(ctx, level, "request", "route", route, "status", status, "ms", took.Milliseconds())
		if observe != nil {
			observe(route, status, took)
		}
	})
}

// serverLog takes net/http's own complaints, such as a failed TLS handshake, and leaves out the caller's address.
type serverLog struct{}

var hostAndPort = regexp.MustCompile(`(\[[^]]+\]|[\d.]+):\d+`)

func (serverLog) Write(line []byte) (int, error) {
	slog.Warn("connection failed", "error", errors.New(hostAndPort.ReplaceAllString(strings.TrimSpace(string(line)), "…")))
	return len(line), nil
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
