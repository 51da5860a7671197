package account

import (
	"context"
	"crypto/rand"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// tokenPrefix lets people and secret scanners recognise a token.
const tokenPrefix = "battuta_"

// Token lets a program act as its user.
type Token struct {
	ID         int64      `json:"id"`
	Username   string     `json:"username"`
	Name       string     `json:"name"`
	CreatedAt  time.Time  `json:"created_at"`
	LastUsedAt *time.Time `json:"last_used_at,omitempty" doc:"To within a minute"`
	Secret     string     `json:"token,omitempty" doc:"Only in the reply that creates it"`
}

const tokenColumns = `id, username, name, created_at, last_used_at`

// Tokens lists a user's tokens that are not revoked, or everyone's if username is empty.
func (s *Service) Tokens(ctx context.Context, username string) ([]Token, error) {
	return database.All[Token](ctx, s.db, `SELECT `+tokenColumns+` FROM api_tokens
		WHERE revoked_at IS NULL AND $1 IN ('', username) ORDER BY id`, canonical(username))
}

// CreateToken returns a new token with its secret, which cannot be had again.
func (s *Service) CreateToken(ctx context.Context, username, name string) (token Token, err error) {
	if name, err = cleanName(name); err != nil {
		return token, err
	}
	if name == "" {
		return token, fault.Invalid("name_missing", "Name the token after the program that will use it.", "Dai al token il nome del programma che lo userà.")
	}
	secret := tokenPrefix + rand.Text()
	err = s.change(ctx, func(ctx context.Context) error {
		user, err := s.enabledUser(ctx, username)
		if err != nil {
			return err
		}
		token, err = database.One[Token](ctx, s.db, `INSERT INTO api_tokens (digest, username, name) VALUES ($1, $2, $3)
			RETURNING `+tokenColumns, digest(secret), user.Username, name)
		if err != nil {
			return err
		}
		token.Secret = secret
		return s.recordToken(ctx, "token.created", token, i18n.T("API token %d created for %s.", "Creato il token API %d per %s.", token.ID, token.Username))
	})
	return token, err
}

// RevokeToken ends one of the owner's tokens, or anyone's if owner is empty.
func (s *Service) RevokeToken(ctx context.Context, owner string, id int64) error {
	return s.change(ctx, func(ctx context.Context) error {
		token, err := database.One[Token](ctx, s.db, `UPDATE api_tokens SET revoked_at = now()
			WHERE id = $2 AND revoked_at IS NULL AND $1 IN ('', username) RETURNING `+tokenColumns, owner, id)
		if database.IsNoRows(err) {
			return fault.NotFound("no_such_token", "There is no token %d, or it is already revoked.", "Il token %d non esiste o è già stato revocato.", id)
		}
		if err != nil {
			return err
		}
		return s.recordToken(ctx, "token.revoked", token, i18n.T("API token %d of %s revoked.", "Revocato il token API %d di %s.", token.ID, token.Username))
	})
}

func (s *Service) recordToken(ctx context.Context, action string, token Token, text i18n.Text) error {
	_, err := journal.Record(ctx, s.db, Stream, journal.Change{Action: action, Subject: token.Username, Text: text, Private: token.Name})
	return err
}

func (s *Service) tokenOwner(ctx context.Context, secret string) (identity.Principal, error) {
	return database.One[identity.Principal](ctx, s.db, `
		WITH live AS (SELECT id, username, roles FROM api_tokens JOIN users USING (username)
				WHERE digest = $1 AND revoked_at IS NULL AND NOT disabled),
			used AS (UPDATE api_tokens SET last_used_at = now()
				WHERE id = (SELECT id FROM live) AND coalesce(last_used_at < now() - interval '1 minute', true) `+withoutReplica+`)
		SELECT username, roles FROM live`, digest(secret))
}
