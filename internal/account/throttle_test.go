package account

import (
	"fmt"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"

	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// try signs in as if from an address, and returns the status.
func (s site) try(address, username, password string) int {
	return s.stranger.From(address).Post("/session", Credentials{Username: username, Password: password}).Status
}

// guess sends wrong passwords all at once, and requires that so many are checked and the rest are refused.
func (s site) guess(times, checked int, from func(i int) (address, username string)) {
	s.t.Helper()
	statuses := make([]int, times)
	var guesses sync.WaitGroup
	for i := range times {
		address, username := from(i)
		guesses.Go(func() { statuses[i] = s.try(address, username, otherPassword) })
	}
	guesses.Wait()
	count := map[int]int{}
	for _, status := range statuses {
		count[status]++
	}
	if count[401] != checked || count[429] != times-checked {
		s.t.Errorf("got %v, want %d of %d checked", count, checked, times)
	}
}

func (s site) expectTry(want int, address, username string) {
	s.t.Helper()
	if got := s.try(address, username, password); got != want {
		s.t.Errorf("%s from %s: got %d, want %d", username, address, got, want)
	}
}

func TestGuessesFromOneAddressHoldUpOnlyThatAddress(t *testing.T) {
	s := newSite(t)
	s.add("dts", identity.DTS)
	s.guess(30, 5, func(i int) (string, string) { return fmt.Sprintf("2001:db8::%d", i+1), "dts" })
	s.expectTry(429, "2001:db8::ffff", "dts")
	for range 10 { // Right passwords cost nothing.
		s.expectTry(200, "192.0.2.2", "dts")
	}
	s.sql(`UPDATE sign_in_debts SET clear_at = clear_at - interval '1 minute'`)
	s.expectTry(200, "2001:db8::ffff", "dts")
}

func TestOneAddressCannotTryEveryAccount(t *testing.T) {
	s := newSite(t)
	s.guess(35, 30, func(i int) (string, string) { return "192.0.2.1", fmt.Sprint("user", i) })
}

func TestManyAddressesCannotLockTheOwnerOut(t *testing.T) {
	s := newSite(t)
	s.add("dts", identity.DTS)
	s.expectTry(200, "198.51.100.1", "dts")
	s.guess(25, 20, func(i int) (string, string) { return fmt.Sprint("192.0.2.", i+1), "dts" })
	s.expectTry(429, "203.0.113.1", "dts")
	s.expectTry(200, "198.51.100.1", "dts")
	s.browser(s.link("dts"))
}

func TestGuessesAtTheCurrentPasswordCountToo(t *testing.T) {
	s := newSite(t)
	s.add("dts", identity.DTS)
	browser := s.signIn("dts").With("Idempotency-Key", "one")
	wrong := PasswordChange{Current: otherPassword, Password: otherPassword}
	for range 5 {
		browser.Put("/session/password", wrong).Refused(422, "wrong_password")
	}
	browser.Put("/session/password", wrong).Refused(429, "too_many_attempts")
}

func TestAWholeShiftSignsInTogetherFromOneAddress(t *testing.T) {
	s := newSite(t)
	s.add("tas", identity.Operator)
	var shift sync.WaitGroup
	for range 50 {
		shift.Go(func() { s.expectTry(200, "192.0.2.1", "tas") })
	}
	shift.Wait()
}

// The service has no database here, so a refusal shows that the secret was not looked up.
func TestGuessedTokensCookiesAndLinksAreLimited(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		api, service := httpapi.New(nil), New(nil)
		service.Routes(api)
		stranger := apitest.New(t, service.Identify("admin secret", api))
		admin := stranger.With("Authorization", "Bearer admin secret")
		admin.Get("/roles").OK()
		for guess := 0; service.guesses.Admit(&http.Request{RemoteAddr: "192.0.2.1:1"}, fmt.Sprint(guess)) == nil; {
			guess++
		}
		stranger.With("Authorization", "Bearer guess").Get("/roles").Refused(429, "too_many_guesses")
		stranger.With("Cookie", newCookie(httpapi.WithBaseURL(t.Context(), apitest.BaseURL), "").Name+"=guess").Get("/roles").Refused(429, "too_many_guesses")
		admin.Get("/roles").OK()
		for range signInBurst {
			stranger.Post("/session", `{"link": 7}`).Refused(422, "invalid_request")
		}
		stranger.Post("/session", Credentials{Link: "guess"}).Refused(429, "too_many_requests")
	})
}
