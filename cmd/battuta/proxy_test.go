package main

import (
	"bytes"
	"context"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/http/httptrace"
	"regexp"
	"strings"
	"testing"
)

func TestEveryAddressKeepsThePathOfAProxy(t *testing.T) {
	t.Setenv("BATTUTA_ADMIN_TOKEN", runningToken)
	s, routes := newStore(t, migrations()...), http.NewServeMux()
	proxy := httptest.NewServer(routes)
	t.Cleanup(proxy.Close)
	base := proxy.URL + "/sala/battuta"
	// With a base URL the server prints no address of its own.
	reserved := httptest.NewServer(nil)
	reserved.Close()
	printed, link := startServer(t, "--database-url", s.url, "--base-url", base, "--listen", reserved.Listener.Addr().String())
	routes.Handle("/sala/battuta/", http.StripPrefix("/sala/battuta", forwardTo(t, reserved.URL)))
	server := reached(t, base)
	if printed != base {
		t.Errorf("the server printed %s", printed)
	}

	browser := server.With("Authorization", "").With("Origin", proxy.URL)
	cookie := browser.Post("/session", map[string]string{"link": link}).OK().Header.Get("Set-Cookie")
	search := sweptSearch(browser.With("Cookie", strings.Split(cookie, ";")[0]))
	events := server.follow(search + "/events")
	var share struct{ WMS, Features string }
	given := string(server.Post(search+"/shares", `{}`).OK(&share).Body) + string(server.Post(search+"/teams/SAR1/trackers", `{}`).OK().Body)
	events.await("tracker.given")
	for _, path := range []string{
		search + "/tiles.json", search + "/missions/Z1/team-links", "/openapi.json", routeOf(share.WMS) + "?SERVICE=WMS&REQUEST=GetCapabilities",
		routeOf(share.Features), routeOf(share.Features) + "/api", routeOf(share.Features) + "/collections", routeOf(share.Features) + "/collections/places/items?limit=1",
	} {
		reply := string(server.Get(path).OK().Body)
		if given += reply; !strings.Contains(reply, base) {
			t.Errorf("%s does not name %s", path, base)
		}
	}
	if stray := regexp.MustCompile(`http://127\.0\.0\.1\S*|"/api/v1\S*`).FindString(strings.ReplaceAll(given, base, "BASE")); stray != "" {
		t.Errorf("an address leaves the proxy's path: %.100s", stray)
	}
}

func TestShutdownEndsEventStreamsAndLetsAnUploadFinish(t *testing.T) {
	t.Setenv("BATTUTA_ADMIN_TOKEN", runningToken)
	s, printed, ended := newStore(t, migrations()...), make(announcements, 1), make(chan error, 1)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go func() {
		ended <- run(ctx, []string{"serve", "--listen", "127.0.0.1:0", "--backup-dir", s.backups, "--database-url", s.url}, printed)
		close(printed)
	}()
	server := reached(t, regexp.MustCompile(`http://[\d.:]+`).FindString(<-printed))
	var search struct{ ID string }
	server.Post("/searches", `{"locality": "Valfinta"}`).OK(&search)
	events := server.follow("/searches/" + search.ID + "/events")

	finish := server.beginUpload("/searches/"+search.ID+"/tracks", `<gpx><trk><trkseg>
		<trkpt lat="46.2" lon="11.1"/><trkpt lat="46.2002" lon="11.1"/><trkpt lat="46.2004" lon="11.1"/></trkseg></trk></gpx>`)
	stop()
	events.awaitEnd() // Had it lasted until the server gave up waiting, the upload would be cut too.
	if status := finish(); status >= http.StatusMultipleChoices || s.value(`SELECT count(*)::text FROM planner.tracks`) != "1" {
		t.Errorf("the upload got %d", status)
	}
	check(t, <-ended)
}

// beginUpload returns once the server waits for the file, which finish sends.
func (r running) beginUpload(path, content string) (finish func() (status int)) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("file", "prova.gpx")
	check(r.t, err)
	_, err = io.WriteString(file, content)
	check(r.t, err)
	check(r.t, form.Close())
	asked, answered := make(chan struct{}), make(chan int, 1)
	held, release := io.Pipe()
	ctx := httptrace.WithClientTrace(r.t.Context(), &httptrace.ClientTrace{Got100Continue: func() { close(asked) }})
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, r.address+"/api/v1"+path, held)
	check(r.t, err)
	request.Header = http.Header{"Authorization": {"Bearer " + runningToken}, "Content-Type": {form.FormDataContentType()}, "Expect": {"100-continue"}}
	go func() {
		status := http.StatusBadGateway
		if reply, err := http.DefaultClient.Do(request); err == nil {
			status = reply.StatusCode
			reply.Body.Close()
		}
		answered <- status
	}()
	select {
	case <-asked:
	case status := <-answered:
		r.t.Fatalf("the upload got %d before it began", status)
	}
	return func() int {
		_, err := body.WriteTo(release)
		release.CloseWithError(err)
		return <-answered
	}
}
