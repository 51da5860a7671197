package rate

import (
	"net/http"
	"net/netip"

	"battuta/internal/fault"
)

// The burst is for a server that has just started, to which every phone behind one address is new.
const newSecretsBurst, newSecretsPerSecond = 3000, 5

// Guesses limits how many different secrets an address may try. It does not count failures: a revoked tracker
// that keeps sending is one guess, and a secret in use is never held up by a neighbour who guesses.
type Guesses struct{ seen, senders *Table }

// NewGuesses returns a limit that has seen no secret.
func NewGuesses() Guesses { return Guesses{seen: NewTable(), senders: NewTable()} }

// Admit fails if the secret is not to be looked up.
func (g Guesses) Admit(r *http.Request, secret string) error {
	if g.seen.knows(secret) {
		return nil
	}
	if wait := g.senders.Spend(Sender(r), Limit{PerSecond: newSecretsPerSecond, Burst: newSecretsBurst}); wait > 0 {
		return fault.TooMany(wait, "too_many_guesses", "Too many unknown links or tokens have come from this address. Try again shortly.",
			"Da questo indirizzo sono arrivati troppi link o token sconosciuti. Riprova tra poco.")
	}
	g.seen.learn(secret)
	return nil
}

// Sender names where a request comes from. It takes an IPv6 address by its /64, since one machine can use the whole of it.
func Sender(r *http.Request) string {
	from, _ := netip.ParseAddrPort(r.RemoteAddr) // Senders with no address share one name.
	address := from.Addr().Unmap()
	if address.Is6() {
		return netip.PrefixFrom(address, 64).Masked().String()
	}
	return address.String()
}
