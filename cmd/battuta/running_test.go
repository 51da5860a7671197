package main

import (
	"bufio"
	"context"
	"net/http"
	"net/http/httputil"
	"net/url"
	"strings"
	"testing"
	"time"

	"battuta/internal/apitest"
)

const (
	runningToken = "segreto-di-prova"
	// waitLimit is generous, for busy machines. Nothing that passes waits it out.
	waitLimit = time.Minute
)

// running is a real server, reached over HTTP as its administrator.
type running struct {
	apitest.Client
	t       *testing.T
	address string
}

// on starts a server on the store's database. The test has set BATTUTA_ADMIN_TOKEN to runningToken.
func (s store) on(flags ...string) running {
	address, _ := startServer(s.t, append(flags, "--database-url", s.url)...)
	return reached(s.t, address)
}

func reached(t *testing.T, address string) running {
	client := apitest.New(t, forwardTo(t, address)).With("Authorization", "Bearer "+runningToken).With("Accept-Language", "en")
	return running{client, t, address}
}

func forwardTo(t *testing.T, address string) *httputil.ReverseProxy {
	target, err := url.Parse(address)
	check(t, err)
	return &httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(target) }}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// routeOf returns the part of an absolute address that comes after the API's prefix.
func routeOf(address string) string {
	_, route, _ := strings.Cut(address, "/api/v1")
	return route
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(waitLimit); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s", what)
		}
	}
}

type eventStream struct {
	t     *testing.T
	lines *bufio.Scanner
}

func (r running) follow(path string) eventStream {
	r.t.Helper()
	ctx, cancel := context.WithTimeout(r.t.Context(), waitLimit)
	r.t.Cleanup(cancel)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, r.address+"/api/v1"+path, nil)
	check(r.t, err)
	request.Header.Set("Authorization", "Bearer "+runningToken)
	reply, err := http.DefaultClient.Do(request)
	check(r.t, err)
	r.t.Cleanup(func() { reply.Body.Close() })
	return eventStream{r.t, bufio.NewScanner(reply.Body)}
}

func (s eventStream) await(text string) {
	s.t.Helper()
	for s.lines.Scan() {
		if strings.Contains(s.lines.Text(), text) {
			return
		}
	}
	s.t.Fatalf("the stream ended without %s: %v", text, s.lines.Err())
}

// awaitEnd fails if the stream is cut, or is left to time out.
func (s eventStream) awaitEnd() {
	s.t.Helper()
	for s.lines.Scan() {
	}
	check(s.t, s.lines.Err())
}
