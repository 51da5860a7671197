package account

import (
	"context"
	"fmt"
	"math"
	"time"

	"battuta/internal/fault"
)

// attemptsAtOnce is under every burst. A right password counts as wrong while it is being checked, and a whole
// shift may sign in together from one address.
const attemptsAtOnce = 4

// attempt is one try of a password.
type attempt struct {
	username string
	sender   string
}

// allowance admits burst wrong passwords at once, then one in each interval.
type allowance struct {
	// key is a digest, since people sometimes type their password as their username.
	key      []byte
	burst    int
	interval time.Duration
}

func (a attempt) key() []byte { return digest(fmt.Sprintf("%q at %s", a.username, a.sender)) }

// allowances of an attempt. The account's refills faster than one address can spend it, and does not bind
// where its owner has signed in before: strangers slow themselves down, not the DTS.
func (a attempt) allowances(knownAddress bool) []allowance {
	all := []allowance{
		{key: a.key(), burst: 5, interval: time.Minute},
		{key: digest("address " + a.sender), burst: 30, interval: 10 * time.Second},
	}
	if knownAddress {
		return all
	}
	return append(all, allowance{key: digest("account " + a.username), burst: 20, interval: 20 * time.Second})
}

// charge spends one of each allowance, or none if any has run out.
func (s *Service) charge(ctx context.Context, try attempt) (charged []allowance, err error) {
	var known bool
	err = s.db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM known_addresses WHERE digest = $1)`, try.key()).Scan(&known)
	if err != nil {
		return nil, err
	}
	charged = try.allowances(known)
	return charged, s.db.Transact(ctx, func(ctx context.Context) error {
		var wait time.Duration
		for _, limit := range charged {
			var debt time.Duration
			err := s.db.QueryRow(ctx, `INSERT INTO sign_in_debts VALUES ($1, clock_timestamp() + $2::interval)
				ON CONFLICT (digest) DO UPDATE SET clear_at = greatest(sign_in_debts.clear_at, clock_timestamp()) + $2::interval
				RETURNING clear_at - clock_timestamp()`, limit.key, limit.interval).Scan(&debt)
			if err != nil {
				return err
			}
			wait = max(wait, debt-time.Duration(limit.burst)*limit.interval)
		}
		if wait > 0 {
			return fault.TooMany(wait, "too_many_attempts", "Too many wrong passwords. Try again in %d s.",
				"Troppe password sbagliate. Riprova tra %d s.", int(math.Ceil(wait.Seconds())))
		}
		return nil
	})
}

// refund takes back the charge for a right password, and remembers where it came from.
func (s *Service) refund(ctx context.Context, try attempt, charged []allowance) error {
	for _, limit := range charged {
		_, err := s.db.Exec(ctx, `UPDATE sign_in_debts SET clear_at = clear_at - $2::interval WHERE digest = $1`, limit.key, limit.interval)
		if err != nil {
			return err
		}
	}
	_, err := s.db.Exec(ctx, `INSERT INTO known_addresses (digest) VALUES ($1)
		ON CONFLICT (digest) DO UPDATE SET last_used_at = now()`, try.key())
	return err
}
