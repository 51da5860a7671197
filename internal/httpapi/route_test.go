package httpapi_test

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"reflect"
	"strings"
	"testing"
	"time"

	"battuta/internal/apitest"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

type note struct {
	Text string `json:"text" maxLength:"5000"`
}

type noteRequest struct{ Body note }

func echo(_ context.Context, in *noteRequest) (note, error) { return in.Body, nil }

func failing(err error) func(context.Context, *struct{}) (note, error) {
	return func(context.Context, *struct{}) (note, error) { return note{}, err }
}

func TestRulesAdmitOnlyTheirCallers(t *testing.T) {
	const ok, unknown, forbidden = http.StatusOK, http.StatusUnauthorized, http.StatusForbidden
	for name, c := range map[string]struct {
		rule identity.Rule
		want []int // nobody, viewer, DTS, administrator
	}{
		"anyone":    {identity.Anyone(), []int{ok, ok, ok, ok}},
		"signed in": {identity.SignedIn(), []int{unknown, ok, ok, ok}},
		"dts":       {identity.Only(identity.DTS), []int{unknown, forbidden, ok, ok}},
		"forgotten": {identity.Rule{}, []int{unknown, forbidden, forbidden, forbidden}},
	} {
		api := httpapi.New(nil)
		httpapi.JSON(api, "POST /typed", "", c.rule, echo)
		api.Raw("POST /raw", "", c.rule, "text/plain", func(http.ResponseWriter, *http.Request) error { return nil })
		nobody := apitest.New(t, api)
		for _, path := range []string{"/typed", "/raw"} {
			var got []int
			for _, caller := range []apitest.Client{nobody, nobody.As(identity.Viewer), nobody.As(identity.DTS), nobody.As(identity.Administrator)} {
				got = append(got, caller.Post(path, note{}).Status)
			}
			if !reflect.DeepEqual(got, c.want) {
				t.Errorf("%s %s: got %v, want %v", name, path, got, c.want)
			}
		}
	}
}

func TestFailuresAreProblemsInTheCallersLanguage(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.JSON(api, "POST /echo", "", identity.Anyone(), echo)
	httpapi.JSON(api, "GET /refused", "", identity.Anyone(), failing(fault.Conflict("busy", "%s is busy.", "%s è occupata.", "Z1")))
	httpapi.JSON(api, "GET /broken", "", identity.Anyone(), failing(errors.New("inner detail")))
	httpapi.JSON(api, "GET /slow", "", identity.Anyone(), func(ctx context.Context, _ *struct{}) (note, error) {
		<-ctx.Done()
		return note{}, ctx.Err()
	}, httpapi.Timeout(time.Millisecond))
	client := apitest.New(t, api).With("Accept-Language", "it-IT")

	refused := client.Get("/refused")
	if detail := refused.Refused(409, "busy"); detail != "Z1 è occupata." || refused.Header.Get("Content-Type") != "application/problem+json" {
		t.Errorf("got %q as %s", detail, refused.Header.Get("Content-Type"))
	}
	if detail := client.Get("/broken").Refused(500, "internal_error"); strings.Contains(detail, "inner detail") {
		t.Errorf("the cause was shown: %s", detail)
	}
	if detail := client.Post("/echo", `{"text": 7}`).Refused(422, "invalid_request"); !strings.Contains(detail, "text") {
		t.Errorf("the field is not named: %s", detail)
	}
	client.Post("/echo", `{"text": `).Refused(400, "invalid_request")
	client.Post("/echo", strings.Repeat("[", 100_000)).Refused(400, "invalid_request")
	client.Post("/echo", nil).Refused(400, "invalid_request")
	client.Get("/slow").Refused(503, "timed_out")
	client.Get("/elsewhere").Refused(404, "no_such_route")
	client.Get("/echo").Refused(405, "method_not_allowed")
}

func TestBodiesAreLimited(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.JSON(api, "POST /echo", "", identity.Anyone(), echo, httpapi.MaxBytes(1000))
	httpapi.Upload(api, "POST /files", "", identity.Anyone(), []string{"text"},
		func(r *http.Request) (note, error) { return note{r.FormValue("text")}, nil }, httpapi.MaxBytes(1000))
	client := apitest.New(t, api)
	// As in a chunked request, the length is not declared.
	undeclared := apitest.New(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.ContentLength = -1
		api.ServeHTTP(w, r)
	}))
	for _, client := range []apitest.Client{client, undeclared} {
		client.Post("/echo", note{strings.Repeat("a", 900)}).OK()
		client.Post("/echo", note{strings.Repeat("a", 1000)}).Refused(413, "request_too_large")
		client.Upload("/files", nil, apitest.File{Name: "a.gpx", Content: make([]byte, 500)}).OK()
		client.Upload("/files", nil, apitest.File{Name: "a.gpx", Content: make([]byte, 1000)}).Refused(413, "request_too_large")
	}
	client.Post("/files", note{}).Refused(422, "unreadable_request")
}

func TestPathValuesAreDecodedOnce(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.JSON(api, "GET /typed/{name}", "", identity.Anyone(), func(_ context.Context, in *struct {
		Name string `path:"name"`
	}) (note, error) {
		return note{in.Name}, nil
	})
	api.Raw("GET /raw/{name}", "", identity.Anyone(), "application/json", func(w http.ResponseWriter, r *http.Request) error {
		return httpapi.WriteJSON(w, http.StatusOK, note{r.PathValue("name")})
	})
	for _, route := range []string{"/typed/", "/raw/"} {
		for sent, want := range map[string]string{"a%40b": "a@b", "a%2Fb": "a/b", "a%20b": "a b", "a%2540": "a%40"} {
			var got note
			if apitest.New(t, api).Get(route + sent).OK(&got); got.Text != want {
				t.Errorf("%s%s: got %q, want %q", route, sent, got.Text, want)
			}
		}
	}
}

func TestAFailureDuringADownloadCutsIt(t *testing.T) {
	api := httpapi.New(nil)
	api.Raw("GET /file", "", identity.Anyone(), "application/zip", func(w http.ResponseWriter, _ *http.Request) error {
		httpapi.Download(w, "a.zip", "application/zip")
		_, _ = w.Write(make([]byte, 10_000))
		return errors.New("the rest is unreadable")
	})
	server := httptest.NewServer(api)
	defer server.Close()
	reply, err := server.Client().Get(server.URL + httpapi.Prefix + "/file")
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	if _, err := io.ReadAll(reply.Body); !errors.Is(err, io.ErrUnexpectedEOF) {
		t.Errorf("half a file was read with error %v", err)
	}
}

func TestTheDescriptionSaysWhoMayCall(t *testing.T) {
	api := httpapi.New(nil)
	httpapi.JSON(api, "POST /echo", "", identity.Only(identity.DTS, identity.Operator), echo)
	var description struct {
		Paths map[string]map[string]struct {
			Access []string `json:"x-access"`
		}
	}
	apitest.New(t, api).Get("/openapi.json").OK(&description)
	if got := description.Paths["/echo"]["post"].Access; !reflect.DeepEqual(got, []string{"dts", "operator"}) {
		t.Errorf("got %v", got)
	}
}
