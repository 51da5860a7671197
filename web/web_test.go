package web

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// serving answers GET and POST on /api/v1/shares/{token} with reply.
func serving(t *testing.T, options Options, reply http.HandlerFunc) http.Handler {
	options.API = apiOf(reply)
	handler, err := newHandler(options)
	check(t, err)
	return handler
}

const sharePath = "/api/v1/shares/SECRET"

func apiOf(reply http.HandlerFunc) *httpapi.API {
	api := httpapi.New(nil)
	for _, method := range []string{"GET", "POST"} {
		api.Raw(method+" /shares/{token}", "", identity.Anyone(), "text/plain", func(w http.ResponseWriter, r *http.Request) error {
			reply(w, r)
			return nil
		})
	}
	return api
}

// send takes headers as names and values in turn.
func send(handler http.Handler, method, target string, headers ...string) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, target, nil)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, request)
	return recorder
}

func TestHealthFollowsTheDatabase(t *testing.T) {
	for want, health := range map[int]error{200: nil, 503: errors.New("down")} {
		handler := serving(t, Options{Healthy: func(context.Context) error { return health }}, nil)
		if got := send(handler, "GET", "/healthz").Code; got != want {
			t.Errorf("got %d, want %d", got, want)
		}
	}
}

func TestBaseURL(t *testing.T) {
	for _, c := range []struct{ flag, sentTo, want string }{
		{"", "http://van.test:8080", "http://van.test:8080"},
		{"", "https://van.test", "https://van.test"},
		{"https://sala.test/battuta", "http://van.test", "https://sala.test/battuta"},
	} {
		var got string
		send(serving(t, Options{BaseURL: c.flag}, func(_ http.ResponseWriter, r *http.Request) { got = httpapi.BaseURL(r.Context()) }), "GET", c.sentTo+sharePath)
		if got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestChangesFromOtherSitesAreRefused(t *testing.T) {
	handler := serving(t, Options{BaseURL: "http://sala.test/battuta"}, func(http.ResponseWriter, *http.Request) {})
	for name, c := range map[string]struct {
		want    int
		headers []string
	}{
		"a phone tracker":              {200, nil},
		"our page":                     {200, []string{"Sec-Fetch-Site", "same-origin"}},
		"our page on plain HTTP":       {200, []string{"Origin", "http://van.test"}},
		"our page through the proxy":   {200, []string{"Origin", "http://sala.test"}},
		"another site with a token":    {200, []string{"Sec-Fetch-Site", "cross-site", "Authorization", "Bearer x"}},
		"another site":                 {403, []string{"Sec-Fetch-Site", "cross-site"}},
		"another site with basic auth": {403, []string{"Sec-Fetch-Site", "cross-site", "Authorization", "Basic eDp4"}},
		"another port on plain HTTP":   {403, []string{"Origin", "http://van.test:81"}},
		"a sandboxed page":             {403, []string{"Origin", "null"}},
	} {
		if got := send(handler, "POST", "http://van.test"+sharePath, c.headers...).Code; got != c.want {
			t.Errorf("%s: got %d, want %d", name, got, c.want)
		}
	}
}

func TestOnlyTrustedProxiesNameTheSender(t *testing.T) {
	for _, c := range []struct{ proxies, forwarded, want string }{ // httptest sends from 192.0.2.1
		{"10.0.0.0/8", "203.0.113.5", "192.0.2.1"},
		{"192.0.2.0/24", "", "192.0.2.1"},
		{"192.0.2.0/24", "198.51.100.7, 203.0.113.5, 192.0.2.9", "203.0.113.5"},
	} {
		var got string
		options := Options{Proxies: []netip.Prefix{netip.MustParsePrefix(c.proxies)}}
		send(serving(t, options, func(_ http.ResponseWriter, r *http.Request) { got = r.RemoteAddr }), "GET", sharePath, "X-Forwarded-For", c.forwarded)
		if !strings.HasPrefix(got, c.want+":") {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAPanicIsAProblemAndTheLogHasNoToken(t *testing.T) {
	var log bytes.Buffer
	defer slog.SetDefault(slog.Default())
	slog.SetDefault(slog.New(slog.NewTextHandler(&log, &slog.HandlerOptions{Level: slog.LevelDebug})))
	handler := serving(t, Options{}, func(http.ResponseWriter, *http.Request) { panic("a bug") })
	reply := send(handler, "GET", sharePath+"?key=SECRET")
	if reply.Code != 500 || !strings.Contains(reply.Body.String(), "internal_error") || reply.Header().Get("Content-Security-Policy") == "" {
		t.Errorf("got %d %v %s", reply.Code, reply.Header(), reply.Body)
	}
	send(handler, "GET", sharePath+"/mistyped")
	send(handler, "GET", "/SECRET")
	if text := log.String(); strings.Contains(text, "SECRET") || !strings.Contains(text, "a bug") || !strings.Contains(text, "GET /api/v1/shares/{token}") {
		t.Errorf("the log is:\n%s", text)
	}
}

func TestTextIsCompressedOnce(t *testing.T) {
	content := bytes.Repeat([]byte("Z1 "), 2000)
	for _, c := range []struct {
		contentType, encoding string
		compressed            bool
	}{
		{"application/geo+json", "", true},
		{"text/javascript; charset=utf-8", "", true},
		{"application/json", "gzip", false},
		{"text/event-stream", "", false},
		{"image/png", "", false},
	} {
		reply := send(serving(t, Options{}, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Type", c.contentType)
			if c.encoding != "" {
				w.Header().Set("Content-Encoding", c.encoding)
			}
			_, _ = w.Write(content)
		}), "GET", sharePath, "Accept-Encoding", "gzip")
		if compressed := reply.Body.Len() < len(content); compressed != c.compressed {
			t.Errorf("%+v: got %d bytes", c, reply.Body.Len())
		}
	}
}

func TestShutdownLetsARunningStreamFinish(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	ctx, stop := context.WithCancel(t.Context())
	api := apiOf(func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/event-stream")
		_, _ = io.WriteString(w, "first\n")
		control := http.NewResponseController(w)
		if err := errors.Join(control.SetWriteDeadline(time.Now().Add(time.Minute)), control.Flush()); err != nil {
			t.Errorf("a wrapper hides the connection: %v", err)
		}
		<-ctx.Done()
		time.Sleep(50 * time.Millisecond)
		_, _ = io.WriteString(w, "last")
	})
	served := make(chan error)
	go func() { served <- Serve(ctx, listener, Options{API: api}) }()
	reply, err := (&http.Client{Timeout: 30 * time.Second}).Get("http://" + listener.Addr().String() + sharePath)
	check(t, err)
	defer reply.Body.Close()
	body := bufio.NewReader(reply.Body)
	_, err = body.ReadString('\n')
	check(t, err)
	stop()
	if rest, err := io.ReadAll(body); err != nil || string(rest) != "last" {
		t.Errorf("got %q, %v", rest, err)
	}
	check(t, <-served)
}

func TestPages(t *testing.T) {
	site, err := newPages(fstest.MapFS{"index.html": {Data: []byte("<p>home")}, "assets/app-1a.js": {Data: []byte("run()")}})
	check(t, err)
	home := send(site, "GET", "/")
	if home.Body.String() != "<p>home" || home.Header().Get("Cache-Control") != "no-cache" {
		t.Errorf("home: %v %s", home.Header(), home.Body)
	}
	if asset := send(site, "GET", "/assets/app-1a.js").Header(); !strings.Contains(asset.Get("Cache-Control"), "immutable") ||
		!strings.Contains(asset.Get("Content-Type"), "javascript") {
		t.Errorf("asset: %v", asset)
	}
	for want, reply := range map[int]*httptest.ResponseRecorder{
		304: send(site, "GET", "/", "If-None-Match", home.Header().Get("ETag")),
		404: send(site, "GET", "/assets/app-old.js"),
		405: send(site, "POST", "/"),
	} {
		if reply.Code != want {
			t.Errorf("got %d, want %d", reply.Code, want)
		}
	}
	if text := send(pages{}, "GET", "/").Body.String(); !strings.Contains(text, "make build") {
		t.Errorf("without the interface: %s", text)
	}
}
