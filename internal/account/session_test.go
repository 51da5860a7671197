package account

import (
	"fmt"
	"strings"
	"testing"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

func TestSignInAndOut(t *testing.T) {
	s := newSite(t)
	s.add("prova", identity.DTS)
	s.admin.Post("/users", Draft{Username: "qgis", Roles: []identity.Role{identity.Viewer}}).OK()
	for _, wrong := range []Credentials{{Username: "prova", Password: otherPassword}, {Username: "nessuno", Password: password}, {Username: "qgis"}, {}} {
		s.stranger.Post("/session", wrong).Refused(401, "wrong_credentials")
	}
	browser, other := s.signIn(" Prova "), s.signIn("prova")
	var me Session
	if browser.Get("/session").OK(&me); me.Username != "prova" || !me.HasPassword || me.MayChoosePassword {
		t.Errorf("got %+v", me)
	}
	var own, strangers SessionState
	browser.Get("/session/state").OK(&own)
	if s.stranger.Get("/session/state").OK(&strangers); own.Session == nil || own.Session.Username != "prova" || strangers.Session != nil {
		t.Errorf("got %+v, and for a stranger %+v", own, strangers)
	}
	browser.Get("/users").Refused(403, "role_required")
	// A bearer token skips the check of origin, so the cookie must not stand in for a bad one.
	expectSignedOut(t, s.stranger, browser.With("Authorization", "Bearer wrong"), browser.With("Authorization", "Bearer"))
	browser.Delete("/session").OK()
	expectSignedOut(t, browser)
	other.Get("/session").OK()
}

func TestSessionsLastWhileTheyAreUsed(t *testing.T) {
	s := newSite(t)
	s.add("prova", identity.DTS)
	used, idle := s.signIn("prova"), s.signIn("prova")
	for range 2 {
		s.sql(`UPDATE sessions SET last_used_at = last_used_at - interval '13 days'`)
		used.Get("/session").OK()
	}
	expectSignedOut(t, idle)
	if err := s.service.tidy(t.Context()); err != nil || s.sql(`SELECT FROM sessions`) != 1 {
		t.Errorf("tidying did not leave one session: %v", err)
	}
	s.sql(`UPDATE sessions SET created_at = now() - interval '91 days'`)
	expectSignedOut(t, used)
}

func TestEachServerHasItsOwnCookie(t *testing.T) {
	names := map[string]bool{}
	for _, base := range []string{"http://van.test:8080", "http://van.test:8081", "https://van.test", "https://van.test/prove"} {
		cookie := newCookie(httpapi.WithBaseURL(t.Context(), base), "secret")
		if names[cookie.Name] || cookie.Valid() != nil || !cookie.HttpOnly || cookie.Secure != strings.HasPrefix(base, "https") {
			t.Errorf("%s: got %s", base, &cookie)
		}
		names[cookie.Name] = true
	}
}

func TestANewPasswordEndsOtherSessions(t *testing.T) {
	s := newSite(t)
	s.add("prova", identity.DTS)
	here, elsewhere, link := s.signIn("prova"), s.signIn("prova"), s.link("prova")
	here.Put("/session/password", PasswordChange{Password: otherPassword}).Refused(422, "wrong_password")
	here.Put("/session/password", PasswordChange{Current: password, Password: "corta"}).Refused(422, "password_too_short")
	elsewhere.Get("/session").OK()
	here.Put("/session/password", PasswordChange{Current: password, Password: otherPassword}).OK()
	here.Get("/session").OK()
	expectSignedOut(t, elsewhere)
	s.stranger.Post("/session", link).Refused(401, "link_expired")
	s.stranger.Post("/session", Credentials{Username: "prova", Password: password}).Refused(401, "wrong_credentials")

	s.admin.Put("/users/prova/password", passwordReset{password}).OK()
	expectSignedOut(t, here)
	s.signIn("prova")
}

func TestALinkWorksOnceAndAllowsOneNewPassword(t *testing.T) {
	s := newSite(t)
	s.add("prova", identity.DTS)
	replaced, link := s.link("prova"), s.link("prova")
	s.stranger.Post("/session", replaced).Refused(401, "link_expired")
	browser := s.browser(link)
	s.stranger.Post("/session", link).Refused(401, "link_expired")
	browser.Put("/session/password", PasswordChange{Password: otherPassword}).OK()
	browser.Put("/session/password", PasswordChange{Password: password}).Refused(422, "wrong_password")

	late := s.browser(s.link("prova"))
	s.sql(`UPDATE sessions SET created_at = now() - interval '61 minutes'`)
	late.Put("/session/password", PasswordChange{Password: password}).Refused(422, "wrong_password")
	link = s.link("prova")
	s.sql(`UPDATE sign_in_links SET expires_at = expires_at - interval '24 hours'`)
	s.stranger.Post("/session", link).Refused(401, "link_expired")
}

func TestTokensActAsTheirUserUntilRevoked(t *testing.T) {
	s := newSite(t)
	s.add("uno", identity.Viewer)
	s.add("due", identity.Viewer)
	uno, due := s.signIn("uno"), s.signIn("due")
	program, token := s.program(uno)
	second, secondToken := s.program(due)
	program.Get("/users").Refused(403, "role_required")
	var listed []Token
	if uno.Get("/tokens").OK(&listed); len(listed) != 1 || listed[0].Secret != "" || listed[0].LastUsedAt == nil {
		t.Errorf("got %+v", listed)
	}
	uno.Post("/tokens", tokenDraft{Name: " "}).Refused(422, "name_missing")
	due.Get("/tokens?username=uno").Refused(403, "role_required")
	due.Post("/tokens", tokenDraft{Name: "x", Username: "uno"}).Refused(403, "role_required")
	due.Delete(fmt.Sprint("/tokens/", token.ID)).Refused(404, "no_such_token")
	program.Get("/session").OK()
	uno.Delete(fmt.Sprint("/tokens/", token.ID)).OK()
	s.admin.Delete(fmt.Sprint("/tokens/", secondToken.ID)).OK()
	expectSignedOut(t, program, second)
}

func TestHashes(t *testing.T) {
	h := newHasher()
	hash, err := h.hash(t.Context(), "perché sì")
	if err != nil || !strings.HasPrefix(hash, "$argon2id$v=19$m=19456,t=2,p=1$") {
		t.Fatalf("got %s, %v", hash, err)
	}
	h.cost.passes++ // Old hashes outlive a rise in cost.
	for typed, want := range map[string]bool{"perche\u0301 si\u0300": true, "perche si": false} {
		if got, err := h.matches(t.Context(), hash, typed); err != nil || got != want {
			t.Errorf("%q: got %v, %v", typed, got, err)
		}
	}
}
