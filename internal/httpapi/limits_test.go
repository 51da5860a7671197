package httpapi_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"battuta/internal/apitest"
	"battuta/internal/dbtest"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

func nothing(http.ResponseWriter, *http.Request) error { return nil }

func requireWait(t *testing.T, reply apitest.Reply, code, seconds string) {
	t.Helper()
	if reply.Refused(http.StatusTooManyRequests, code); reply.Header.Get("Retry-After") != seconds {
		t.Errorf("Retry-After is %q, want %s", reply.Header.Get("Retry-After"), seconds)
	}
}

func TestInputsThatStateNoLimitGetOne(t *testing.T) {
	type loose struct {
		Texts  []string          `json:"texts,omitempty"`
		Fields map[string]string `json:"fields,omitempty"`
		Long   string            `json:"long,omitempty" maxLength:"9000"`
	}
	api := httpapi.New(nil)
	httpapi.JSON(api, "POST /loose", "", identity.Anyone(), func(context.Context, *struct{ Body loose }) (note, error) { return note{}, nil })
	httpapi.Upload(api, "POST /files", "", identity.Anyone(), []string{"text"}, func(*http.Request) (note, error) { return note{}, nil })
	client, longest, many := apitest.New(t, api), strings.Repeat("è", 8000), map[string]string{}
	for i := range 201 {
		many[fmt.Sprint(i)] = ""
	}
	client.Post("/loose", loose{Texts: append(make([]string, 1999), longest), Long: longest + "e"}).OK()
	for _, past := range []loose{{Texts: make([]string, 2001)}, {Texts: []string{longest + "e"}}, {Fields: many}, {Fields: map[string]string{"a": longest + "e"}}} {
		if detail := client.Post("/loose", past).Refused(422, "invalid_request"); !strings.Contains(detail, "00") {
			t.Errorf("the limit is not named: %s", detail)
		}
	}
	client.Post("/loose?q="+strings.Repeat("a", 8000), loose{}).Refused(413, "address_too_long")
	client.Upload("/files", map[string]string{"text": longest}).OK()
	client.Upload("/files", map[string]string{"text": longest + "e"}).Refused(413, "field_too_long")
	client.Upload("/files", many).Refused(413, "too_many_fields")
}

func TestRatesCountByTokenAccountOrAddress(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		api, two := httpapi.New(nil), httpapi.Rate(1, 2)
		api.Raw("GET /link/{token}", "", identity.Anyone(), "text/plain", nothing, two)
		api.Raw("GET /open", "", identity.Anyone(), "text/plain", nothing, two)
		api.Raw("GET /own", "", identity.SignedIn(), "text/plain", nothing, two)
		nobody := apitest.New(t, api)
		for _, c := range []struct {
			caller apitest.Client
			path   string
		}{
			{nobody, "/link/a"}, {nobody, "/link/b"},
			{nobody, "/open"}, {nobody.From("192.0.2.9"), "/open"},
			{nobody.As(identity.DTS), "/own"}, {nobody.As(identity.Viewer), "/own"},
		} {
			c.caller.Get(c.path).OK()
			c.caller.Get(c.path).OK()
			requireWait(t, c.caller.Get(c.path), "too_many_requests", "1")
		}
		requireWait(t, nobody.From("192.0.2.9").Get("/link/a"), "too_many_requests", "1")
		time.Sleep(time.Second)
		nobody.Get("/link/a").OK()
	})
}

func TestAnOpenRouteLetsRealTrafficThroughAndNoFlood(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		api := httpapi.New(nil)
		api.Raw("GET /trackers/{token}", "", identity.Anyone(), "text/plain", nothing)
		phones := apitest.New(t, api)
		for range 2 {
			for phone := range 500 {
				phones.Get(fmt.Sprint("/trackers/", phone)).OK()
			}
			time.Sleep(5 * time.Second)
		}
		for range 10_000 { // Nearly 14 hours of fixes, 5 s apart.
			phones.Get("/trackers/0").OK()
		}
		requireWait(t, phones.Get("/trackers/0"), "too_many_requests", "1")
		for guess := range 3000 {
			phones.Get(fmt.Sprint("/trackers/guess", guess))
		}
		requireWait(t, phones.Get("/trackers/another"), "too_many_guesses", "1")
		phones.Get("/trackers/1").OK()
	})
}

func TestAHandlersRefusalSaysHowLongToWait(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.JSON(api, "GET /hasty", "", identity.Anyone(), failing(fault.TooMany(1500*time.Millisecond, "hasty", "Wait.", "Attendi.")))
	requireWait(t, apitest.New(t, api).Get("/hasty"), "hasty", "2")
}

func TestHeavyWorkTakesTurnsAndHoldsUpNothingElse(t *testing.T) {
	for contentType, c := range map[string]struct{ running, waiting int }{
		"application/pdf": {4, 256}, "application/zip": {2, 256}, "text/event-stream": {1000, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			api, started, finish := httpapi.New(nil), make(chan bool, 1000), make(chan bool)
			api.Raw("GET /heavy", "", identity.SignedIn(), contentType, func(http.ResponseWriter, *http.Request) error {
				started <- true
				<-finish
				return nil
			})
			httpapi.Upload(api, "POST /tracks", "", identity.SignedIn(), nil, func(*http.Request) (note, error) { return note{}, nil })
			operator := apitest.New(t, api).As(identity.Operator)
			var all sync.WaitGroup
			for range c.running + c.waiting {
				all.Go(func() { operator.Get("/heavy") })
			}
			if synctest.Wait(); len(started) != c.running {
				t.Errorf("%s: %d run at once", contentType, len(started))
			}
			requireWait(t, operator.Get("/heavy"), "server_busy", "5")
			operator.Upload("/tracks", nil).OK()
			close(finish)
			if all.Wait(); len(started) != c.running+c.waiting {
				t.Errorf("%s: %d were served", contentType, len(started))
			}
			<-started
			operator.Get("/heavy").OK()
		})
	}
}

func TestASlowDownloadKeepsNoTurn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		api := httpapi.New(nil)
		api.Raw("GET /archive", "", identity.SignedIn(), "application/zip", func(w http.ResponseWriter, _ *http.Request) error {
			_, err := w.Write([]byte("PK"))
			time.Sleep(time.Second)
			return err
		})
		var all sync.WaitGroup
		began := time.Now()
		for range 10 {
			all.Go(func() { apitest.New(t, api).As(identity.Operator).Get("/archive") })
		}
		if all.Wait(); time.Since(began) != time.Second {
			t.Errorf("ten took %v", time.Since(began))
		}
	})
}

func TestAFullRoomRefusesFilesButNotPositions(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.ShrinkStrangersRoom(api, 1<<20)
	api.Raw("POST /open", "", identity.Anyone(), "text/plain", nothing)
	api.Raw("POST /own", "", identity.SignedIn(), "text/plain", nothing)
	nobody, file := apitest.New(t, api), make([]byte, 1<<20)
	body, slow := io.Pipe()
	var receiving sync.WaitGroup
	receiving.Go(func() {
		api.ServeHTTP(httptest.NewRecorder(), httptest.NewRequestWithContext(t.Context(), http.MethodPost, httpapi.Prefix+"/open", body))
	})
	if _, err := slow.Write(file); err != nil {
		t.Fatal(err)
	}
	requireWait(t, nobody.Post("/open", file), "server_busy", "5")
	nobody.Post("/open", file[:60_000]).OK()
	nobody.As(identity.Operator).Post("/own", file).OK()
	slow.CloseWithError(io.ErrUnexpectedEOF)
	receiving.Wait()
	nobody.Post("/open", file).OK()
}

func TestARoutesTimeLimitStopsItsSQL(t *testing.T) {
	db := dbtest.New(t)
	api := httpapi.New(db)
	// The lock is held for as long as the server runs the statement.
	api.Raw("GET /slow", "", identity.Anyone(), "text/plain", func(_ http.ResponseWriter, r *http.Request) error {
		_, err := db.Exec(r.Context(), `SELECT pg_advisory_xact_lock(1), pg_sleep(120)`)
		return err
	}, httpapi.Timeout(200*time.Millisecond))
	apitest.New(t, api).Get("/slow").Refused(503, "timed_out")
	patience, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	if _, err := db.Exec(patience, `SELECT pg_advisory_xact_lock(1)`); err != nil {
		t.Errorf("the statement still runs: %v", err)
	}
}
