package account

import (
	"context"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

func (s *Service) hashNew(ctx context.Context, username, password string) (string, error) {
	if err := checkPassword(username, password); err != nil {
		return "", err
	}
	return s.hasher.hash(ctx, password)
}

// SetPassword gives a user a new password, and ends their sessions other than the caller's own.
func (s *Service) SetPassword(ctx context.Context, username, password string) error {
	user, err := s.User(ctx, username)
	if err != nil {
		return err
	}
	hash, err := s.hashNew(ctx, user.Username, password)
	if err != nil {
		return err
	}
	return s.change(ctx, func(ctx context.Context) error {
		if _, err := s.db.Exec(ctx, `UPDATE users SET password_hash = $2 WHERE username = $1`, user.Username, hash); err != nil {
			return err
		}
		if err := s.signOutElsewhere(ctx, user.Username, visitOf(ctx).session); err != nil {
			return err
		}
		return s.record(ctx, "user.password_set", user.Username, i18n.T("New password for %s.", "Nuova password per %s.", user.Username))
	})
}

// PasswordChange is a user's change of their own password.
type PasswordChange struct {
	Current  string `json:"current,omitempty" doc:"Not needed while the session has may_choose_password"`
	Password string `json:"password"`
}

func (s *Service) changeOwnPassword(ctx context.Context, change PasswordChange) error {
	me, err := s.currentSession(ctx)
	if err != nil {
		return err
	}
	if !me.MayChoosePassword {
		hash, err := s.tryPassword(ctx, me.Username, change.Current)
		if err != nil {
			return err
		}
		if hash == "" {
			return fault.Invalid("wrong_password", "The current password is wrong.", "La password attuale è sbagliata.")
		}
	}
	return s.SetPassword(ctx, me.Username, change.Password)
}

// tryPassword is one throttled attempt. It returns the stored hash if the password is that of an enabled user.
func (s *Service) tryPassword(ctx context.Context, username, password string) (hash string, err error) {
	if err := s.attempts.Acquire(ctx, 1); err != nil {
		return "", err
	}
	defer s.attempts.Release(1)
	try := attempt{username: username, sender: visitOf(ctx).sender}
	// The attempt is charged before the check and refunded after, so that simultaneous guesses all count.
	charged, err := s.charge(ctx, try)
	if err != nil {
		return "", err
	}
	err = s.db.QueryRow(ctx, `SELECT password_hash FROM users WHERE username = $1 AND NOT disabled`, username).Scan(&hash)
	if err != nil && !database.IsNoRows(err) {
		return "", err
	}
	if right, err := s.hasher.matches(ctx, hash, password); !right {
		return "", err
	}
	return hash, s.refund(ctx, try, charged)
}
