package main

import (
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"battuta/internal/apitest"
)

// captureLog stands in for standard error, and returns what has been written to it.
func captureLog(t *testing.T) func() string {
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	check(t, err)
	stderr, logger := os.Stderr, slog.Default()
	os.Stderr = file
	t.Cleanup(func() {
		os.Stderr = stderr
		slog.SetDefault(logger)
		file.Close()
	})
	return func() string {
		text, err := os.ReadFile(file.Name())
		check(t, err)
		return string(text)
	}
}

func fetch(t *testing.T, address string) (status int, body string) {
	t.Helper()
	reply, err := http.Get(address)
	check(t, err)
	defer reply.Body.Close()
	content, err := io.ReadAll(reply.Body)
	check(t, err)
	return reply.StatusCode, string(content)
}

// useEveryLink runs a search through each kind of secret address, and returns the secrets.
func useEveryLink(server running, search string) (secrets []string) {
	var made struct{ GeoJSON, URL, Token string }
	secret := func(address string) string {
		secrets = append(secrets, regexp.MustCompile(`\w{20,}`).FindString(address))
		return secrets[len(secrets)-1]
	}
	server.Post(search+"/shares", `{}`).OK(&made)
	server.Get("/shares/" + secret(made.GeoJSON) + "/features.geojson").OK()
	server.Get(routeOf(made.GeoJSON)+"/no/such/route").Refused(http.StatusNotFound, "no_such_route")
	server.Post(search+"/teams/SAR1/trackers", `{}`).OK(&made)
	server.Get("/trackers/" + secret(made.URL) + "?lat=46.212345&lon=11.1").OK()
	var links []struct{ URL string }
	server.Get(search + "/missions/Z1/team-links").OK(&links)
	server.Get("/team/" + secret(links[0].URL)).OK()
	server.Post("/users", `{"username": "prova.riservata", "name": "Prova Riservata", "roles": ["viewer"], "password": "parola riservata lunga"}`).OK()
	server.Post("/users/prova.riservata/link", `{}`).OK(&made)
	cookie := server.Post("/session", map[string]string{"link": secret(made.URL)}).OK().Header.Get("Set-Cookie")
	server.With("Authorization", "").With("Cookie", strings.Split(cookie, ";")[0]).Get("/session").OK()
	server.Post("/session", `{"username": "prova.riservata", "password": "riservata ma sbagliata"}`)
	server.Patch(search+"/sar-form", `{"answers": [{"person": 1, "field": "name", "value": "Prova Riservata", "version": 0}]}`).OK()
	server.Upload(search+"/tracks", nil, apitest.File{Name: "riservata.gpx", Content: []byte("<gpx>Riservata")})
	return append(secrets, secret(cookie), runningToken, "riservata", "Prova Uno", "46.212345")
}

// failInTheDatabase makes PostgreSQL quote a name in a message, and then in the details of one.
func failInTheDatabase(s store, server running, search string) {
	for _, constraint := range []string{`CHECK ((members->0->>'name')::integer > 0)`, `CHECK (false)`} {
		s.exec(`ALTER TABLE planner.teams DROP CONSTRAINT IF EXISTS trap, ADD CONSTRAINT trap ` + constraint + ` NOT VALID`)
		server.Post(search+"/teams", `{"type": "SAR", "ente_sar": "VVF", "members": [{"name": "Prova Riservata", "leader": true}, {"name": "Prova Tre"}]}`).
			Refused(http.StatusInternalServerError, "internal_error")
	}
}

func TestTheLogAndTheMetricsTellWhatHappenedAndNoSecret(t *testing.T) {
	t.Setenv("BATTUTA_ADMIN_TOKEN", runningToken)
	s, log := newStore(t, migrations()...), captureLog(t)
	server := s.on("--log-level", "debug", "--log-format", "json", "--metrics-listen", "127.0.0.1:0")
	search := sweptSearch(server.Client)
	secrets := useEveryLink(server, search)
	failInTheDatabase(s, server, search)
	server.follow(search + "/events").await("ping")

	address := regexp.MustCompile(`"serving metrics","address":"(.+?)"`).FindStringSubmatch(log())[1]
	var figures string
	eventually(t, "the last request to be counted", func() bool {
		_, figures = fetch(t, "http://"+address+"/metrics")
		return strings.Contains(figures, `battuta_http_requests_total{route="POST /api/v1/searches/{id}/teams",status="500"} 2`)
	})
	expectText(t, "the metrics", figures, secrets, `battuta_http_request_duration_seconds_count{route="GET /api/v1/trackers/{token}"} 1`,
		"battuta_event_streams 1", "battuta_database_up 1", `battuta_database_connections{state="idle"}`, "battuta_backup_failing 0", "go_goroutines")
	expectText(t, "the log", log(), secrets, `"route":"GET /api/v1/shares/{token}/features.geojson"`, "SQLSTATE 22P02", "check constraint 'trap'")
	for line := range strings.Lines(log()) {
		if !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
	}
	if _, public := fetch(t, server.address+"/metrics"); strings.Contains(public, "battuta_") {
		t.Error("the metrics are public")
	}
}

func expectText(t *testing.T, what, text string, secrets []string, wanted ...string) {
	t.Helper()
	for _, secret := range secrets { // One that was not found in its address is empty, and fails too.
		if strings.Contains(strings.ToLower(text), strings.ToLower(secret)) {
			t.Errorf("%q is in %s", secret, what)
		}
	}
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s is not in %s", want, what)
		}
	}
}
