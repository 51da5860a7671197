package rate

import (
	"net/http"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"battuta/internal/fault"
)

func TestABurstIsFollowedByASteadyRate(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		table, limit := NewTable(), Limit{PerSecond: 10, Burst: 30}
		admitted := func(key string) (n int) {
			for range 100 {
				if table.Spend(key, limit) == 0 {
					n++
				}
			}
			return n
		}
		if first, other := admitted("a"), admitted("b"); first != 30 || other != 30 {
			t.Errorf("the bursts were %d and %d", first, other)
		}
		if wait := table.Spend("a", limit); wait != 100*time.Millisecond {
			t.Errorf("refusals made the wait %v", wait)
		}
		time.Sleep(time.Second)
		if n := admitted("a"); n != 10 {
			t.Errorf("%d were admitted after a second", n)
		}
		time.Sleep(time.Hour)
		if n := admitted("a"); n != 30 {
			t.Errorf("%d were admitted after an hour", n)
		}
	})
}

func TestAFloodOfKeysTakesBoundedMemoryAndFreesNoBusyKey(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		table, limit := NewTable(), Limit{PerSecond: 1, Burst: 1}
		table.Spend("busy", limit)
		for i := range 4 * generationKeys {
			if table.Spend(strconv.Itoa(i), limit) != 0 || (i%1000 == 0 && table.Spend("busy", limit) == 0) {
				t.Fatalf("after %d keys a new one was refused, or the busy one admitted", i)
			}
		}
		if held := len(table.recent) + len(table.older); held > 2*generationKeys {
			t.Errorf("%d keys are held", held)
		}
	})
}

func TestGuessingHoldsUpNeitherSecretsInUseNorOtherAddresses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		guesses := NewGuesses()
		try := func(address, secret string) string {
			return fault.CodeOf(guesses.Admit(&http.Request{RemoteAddr: address}, secret))
		}
		for range 2 * newSecretsBurst {
			if code := try("[2001:db8::1]:1", "in use"); code != "" {
				t.Fatalf("one secret, repeated, got %s", code)
			}
		}
		for i := range newSecretsBurst {
			try("[2001:db8::2]:1", strconv.Itoa(i))
		}
		got := [...]string{try("[2001:db8::3]:1", "new"), try("[2001:db8::3]:1", "new"), try("[2001:db8::1]:1", "in use"), try("192.0.2.1:1", "new")}
		if want := [...]string{"too_many_guesses", "too_many_guesses", "", ""}; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
