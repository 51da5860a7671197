package account

import (
	"net/http"
	"strings"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

const password, otherPassword = "tre parole finte", "altre parole finte"

// site is the accounts' API behind Identify, as the server runs it.
type site struct {
	t               *testing.T
	service         *Service
	handler         http.Handler
	stranger, admin apitest.Client
}

func newSite(t *testing.T) site {
	t.Parallel()
	db := dbtest.New(t, Migrations())
	api, service := httpapi.New(db), New(db)
	service.hasher.cost = cost{memoryKiB: 8, passes: 1, threads: 1}
	service.Routes(api)
	handler := service.Identify("admin secret", api)
	stranger := apitest.New(t, handler)
	return site{t, service, handler, stranger, stranger.With("Authorization", "Bearer admin secret")}
}

func (s site) add(username string, role identity.Role) {
	s.t.Helper()
	s.admin.Post("/users", Draft{Username: username, Roles: []identity.Role{role}, Password: password}).OK()
}

// browser signs in, and returns a client that sends the cookie.
func (s site) browser(with Credentials) apitest.Client {
	s.t.Helper()
	cookie, _, _ := strings.Cut(s.stranger.Post("/session", with).OK().Header.Get("Set-Cookie"), ";")
	return s.stranger.With("Cookie", cookie)
}

func (s site) signIn(username string) apitest.Client {
	s.t.Helper()
	return s.browser(Credentials{Username: username, Password: password})
}

func (s site) link(username string) Credentials {
	s.t.Helper()
	var link Link
	s.admin.Post("/users/"+username+"/link", nil).OK(&link)
	return Credentials{Link: strings.TrimPrefix(link.URL, apitest.BaseURL+"/#link=")}
}

// program returns a client with a new token of the browser's user.
func (s site) program(browser apitest.Client) (apitest.Client, Token) {
	s.t.Helper()
	var token Token
	browser.Post("/tokens", tokenDraft{Name: "QGIS"}).OK(&token)
	return s.stranger.With("Authorization", "Bearer "+token.Secret), token
}

func (s site) sql(statement string) int64 {
	s.t.Helper()
	rows, err := s.service.db.Exec(s.t.Context(), statement)
	if err != nil {
		s.t.Fatal(err)
	}
	return rows
}

func expectSignedOut(t *testing.T, clients ...apitest.Client) {
	t.Helper()
	for _, client := range clients {
		client.Get("/session").Refused(401, "sign_in_required")
	}
}
