package account

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"battuta/internal/identity"
	"battuta/internal/journal"
)

func TestBadUsersAreRefused(t *testing.T) {
	s := newSite(t)
	viewer := []identity.Role{identity.Viewer}
	for code, draft := range map[string]Draft{
		"invalid_username":     {Username: "prova uno", Roles: viewer},
		"invalid_name":         {Username: "prova", Name: "Prova\nUno", Roles: viewer},
		"role_missing":         {Username: "prova", Roles: []identity.Role{}},
		"unknown_role":         {Username: "prova", Roles: []identity.Role{"capo"}},
		"password_too_short":   {Username: "prova", Roles: viewer, Password: "àèìòùàèìò"},
		"password_too_long":    {Username: "prova", Roles: viewer, Password: strings.Repeat("a", 257)},
		"password_is_username": {Username: "prova.lunga", Roles: viewer, Password: "Prova.Lunga"},
	} {
		s.admin.Post("/users", draft).Refused(422, code)
	}
	s.add("prova", identity.Viewer)
	for _, taken := range []string{"PROVA", "battuta", "admin-token", "command-line"} {
		s.admin.Post("/users", Draft{Username: taken, Roles: viewer}).Refused(409, "username_taken")
	}
	s.admin.Patch("/users/prova", `{"version": 1, "roles": []}`).Refused(422, "role_missing")
	s.admin.Patch("/users/prova", Edit{Version: 2, Disabled: new(true)}).Refused(409, "stale_version")
	s.admin.Patch("/users/nessuno", Edit{Version: 1}).Refused(404, "no_such_user")
	if users, entries := s.sql(`SELECT FROM users WHERE version = 1`), s.sql(`SELECT FROM journal`); users != 1 || entries != 1 {
		t.Errorf("%d users and %d journal entries, want one of each", users, entries)
	}
}

func TestEditsHoldAtOnceAndAreJournalled(t *testing.T) {
	s := newSite(t)
	s.add("capo", identity.Administrator)
	s.add("prova", identity.Viewer)
	capo, browser, link := s.signIn("capo"), s.signIn("prova"), s.link("prova")
	program, token := s.program(browser)
	capo.Patch("/users/prova", Edit{Version: 1, Name: new("Prova Uno"), Roles: []identity.Role{identity.Viewer, identity.Administrator}}).OK()
	browser.Get("/users").OK()
	capo.Patch("/users/prova", Edit{Version: 2, Disabled: new(true)}).OK()
	expectSignedOut(t, browser, program)
	s.stranger.Post("/session", link).Refused(401, "link_expired")
	s.stranger.Post("/session", Credentials{Username: "prova", Password: password}).Refused(401, "wrong_credentials")
	capo.Post("/users/prova/link", nil).Refused(409, "user_disabled")
	capo.Patch("/users/prova", Edit{Version: 3, Disabled: new(false)}).OK()
	expectSignedOut(t, browser)
	program.Get("/session").OK()

	var entries []journal.Entry
	text := string(capo.Get("/accounts/journal?after=1").OK(&entries).Body)
	var got []string
	for _, entry := range slices.Backward(entries) {
		got = append(got, entry.Actor+" "+entry.Action)
	}
	if want := []string{
		"admin-token user.added", "admin-token link.made", "prova token.created",
		"capo user.renamed", "capo user.roles_changed", "capo user.disabled", "capo user.enabled",
	}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
	for _, private := range []string{password, token.Secret, link.Link, "Prova Uno"} {
		if strings.Contains(text, private) {
			t.Errorf("the journal holds %q", private)
		}
	}
}

func TestOneAdministratorAlwaysRemains(t *testing.T) {
	s := newSite(t)
	s.admin.Post("/users", Draft{Username: "invitato", Roles: []identity.Role{identity.Administrator}}).OK()
	usernames := strings.Fields("a b c d e f")
	for _, username := range usernames {
		s.add(username, identity.Administrator)
	}
	var edits sync.WaitGroup
	for _, username := range usernames {
		edits.Go(func() { s.admin.Patch("/users/"+username, Edit{Version: 1, Roles: []identity.Role{identity.Viewer}}) })
	}
	edits.Wait()
	if left := s.sql(`SELECT FROM users WHERE 'administrator' = ANY (roles) AND password_hash <> ''`); left != 1 {
		t.Fatalf("%d administrators with a password are left", left)
	}
	last, err := s.service.FirstAdministrator(t.Context())
	if err != nil || !last.HasPassword {
		t.Fatalf("got %+v, %v", last, err)
	}
	s.admin.Patch("/users/"+last.Username, Edit{Version: 1, Disabled: new(true)}).Refused(409, "last_administrator")
}

func TestTheFirstAdministratorIsAddedOnceAndPromotesNobody(t *testing.T) {
	s := newSite(t)
	s.add("admin", identity.Viewer)
	for range 2 {
		if first, err := s.service.FirstAdministrator(t.Context()); err != nil || first.Username != "admin2" || !first.administers() {
			t.Errorf("got %+v, %v", first, err)
		}
	}
}

func TestEveryRoleIsDescribedInBothLanguages(t *testing.T) {
	for _, role := range identity.Roles() {
		if label, duties := role.Describe(); slices.Contains([]string{label.En, label.It, duties.En, duties.It}, "") {
			t.Errorf("%s: got %+v, %+v", role, label, duties)
		}
	}
}
