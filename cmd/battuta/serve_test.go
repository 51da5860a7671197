package main

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"battuta/internal/dbtest"
)

// announcements passes on what the server prints.
type announcements chan string

func (a announcements) Write(text []byte) (int, error) {
	a <- string(text)
	return len(text), nil
}

// startServer serves until the test ends, and returns the address that it printed with any link's secret.
func startServer(t *testing.T, flags ...string) (address, link string) {
	t.Helper()
	printed, ended := make(announcements, 1), make(chan error, 1)
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		ended <- run(ctx, append([]string{"serve", "--listen", "127.0.0.1:0", "--backup-dir", t.TempDir()}, flags...), printed)
	}()
	select {
	case err := <-ended:
		stop()
		t.Fatalf("the server did not start: %v", err)
	case text := <-printed:
		address, link, _ = strings.Cut(regexp.MustCompile(`http://\S+`).FindString(text), "/#link=")
	}
	t.Cleanup(func() {
		stop()
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
	return address, link
}

// commandWithInput runs a command line, and returns what it printed.
func commandWithInput(t *testing.T, input, line string) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "input")
	if err := os.WriteFile(name, []byte(input), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	defer func(stdin *os.File) { os.Stdin = stdin; file.Close() }(os.Stdin)
	os.Stdin = file
	var output bytes.Buffer
	if err := run(t.Context(), strings.Fields(line), &output); err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return strings.TrimSpace(output.String())
}

// expectSession reads /session with a token, or posts credentials to it.
func expectSession(t *testing.T, want int, address, token, credentials string) {
	t.Helper()
	method := http.MethodGet
	if credentials != "" {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(t.Context(), method, address+"/api/v1/session", strings.NewReader(credentials))
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Authorization", "Bearer "+token)
	reply, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer reply.Body.Close()
	if body, _ := io.ReadAll(reply.Body); reply.StatusCode != want {
		t.Errorf("got %d %s, want %d", reply.StatusCode, body, want)
	}
}

func TestALinkIsPrintedUntilAnAdministratorHasAPassword(t *testing.T) {
	t.Setenv("BATTUTA_DATABASE_URL", dbtest.URL(t, migrations()...))
	t.Setenv("BATTUTA_ADMIN_TOKEN", "secret")
	address, link := startServer(t)
	expectSession(t, 200, address, "", `{"link": "`+link+`"}`)
	expectSession(t, 200, address, "secret", "")
	expectSession(t, 401, address, "", "")

	commandWithInput(t, "tre parole finte\r\n", "user password admin")
	if address, link = startServer(t); link != "" {
		t.Error("a link was printed")
	}
	expectSession(t, 200, address, "", `{"username": "admin", "password": "tre parole finte"}`)
	address, link = startServer(t, "--demo")
	expectSession(t, 200, address, "", `{"link": "`+link+`"}`)
}

func TestUsersAndTokensFromTheCommandLine(t *testing.T) {
	t.Setenv("BATTUTA_DATABASE_URL", dbtest.URL(t, migrations()...))
	commandWithInput(t, "", "user add qgis viewer --no-password")
	token := commandWithInput(t, "", "token create qgis Furgone")
	address, _ := startServer(t)
	for _, step := range []struct {
		line, prints string
		status       int
	}{
		{"user roles qgis operator dts", "dts, operator", 200},
		{"user disable qgis", "disabled", 401},
		{"user enable qgis", "no password", 200},
		{"user list", "qgis", 200},
		{"user link qgis --base-url https://sala.test/", "https://sala.test/#link=", 200},
		{"token list", "Furgone", 200},
		{"token revoke 1", "revoked", 401},
	} {
		if got := commandWithInput(t, "", step.line); !strings.Contains(got, step.prints) {
			t.Errorf("%s printed %q", step.line, got)
		}
		expectSession(t, step.status, address, token, "")
	}
}

func TestTheDescriptionNeedsNoDatabase(t *testing.T) {
	if got := commandWithInput(t, "", "openapi"); !strings.Contains(got, `"/session"`) {
		t.Errorf("got %.200s", got)
	}
}

func TestBadBaseURLsAreRefused(t *testing.T) {
	for _, bad := range []string{"sala.test", "ftp://sala.test", "https://", "https://sala.test/?a"} {
		if new(baseURL).UnmarshalText([]byte(bad)) == nil {
			t.Errorf("%s was accepted", bad)
		}
	}
}
