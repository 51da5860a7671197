package account

import (
	"fmt"
	"net"
	"net/http"
	"sync"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/identity"
)

// try signs in as if from an address, and returns the status.
func (s site) try(address, username, password string) int {
	return apitest.New(s.t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		r.RemoteAddr = net.JoinHostPort(address, "1234")
		s.handler.ServeHTTP(w, r)
	})).Post("/session", Credentials{Username: username, Password: password}).Status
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
