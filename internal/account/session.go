package account

import (
	"context"
	"crypto/rand"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
)

const (
	// sessionIdle outlasts a pause in a search of several days.
	sessionIdle     = 14 * 24 * time.Hour
	sessionLifetime = 90 * 24 * time.Hour
	// choosingTime is how long after following a link a user may replace a forgotten password.
	choosingTime = time.Hour
)

// Session is who the caller is.
type Session struct {
	Username          string          `json:"username"`
	Name              string          `json:"name"`
	Roles             []identity.Role `json:"roles"`
	HasPassword       bool            `json:"has_password"`
	MayChoosePassword bool            `json:"may_choose_password" doc:"The user came by a link, and may set a password without the current one"`
}

// Credentials are a username and a password, or the secret of a link.
type Credentials struct {
	Username string `json:"username,omitempty" maxLength:"256" pattern:"^[^\\x00]*$"`
	Password string `json:"password,omitempty" maxLength:"1024"`
	Link     string `json:"link,omitempty" doc:"The secret of a one-time link, in place of the other two"`
}

// signIn opens a session and returns its secret.
func (s *Service) signIn(ctx context.Context, with Credentials) (secret string, err error) {
	secret = rand.Text()
	if with.Link != "" {
		return secret, s.followLink(ctx, with.Link, secret)
	}
	username := canonical(with.Username)
	hash, err := s.tryPassword(ctx, username, with.Password)
	if err != nil {
		return "", err
	}
	// The password may have been reset, or the user disabled, while it was being checked.
	opened, err := s.db.Exec(ctx, `INSERT INTO sessions (digest, username, from_link) SELECT $1, username, false FROM users
		WHERE username = $2 AND password_hash = nullif($3, '') AND NOT disabled FOR SHARE`, digest(secret), username, hash)
	if err == nil && opened == 0 {
		return "", fault.Unauthenticated("wrong_credentials", "Wrong username or password, or the user is disabled.",
			"Nome utente o password errati, oppure l'utente è disattivato.")
	}
	return secret, err
}

func (s *Service) followLink(ctx context.Context, link, sessionSecret string) error {
	return s.change(ctx, func(ctx context.Context) error {
		var username string
		err := s.db.QueryRow(ctx, `WITH used AS (DELETE FROM sign_in_links WHERE digest = $1 AND expires_at > now() RETURNING username)
			INSERT INTO sessions (digest, username, from_link) SELECT $2, username, true FROM used RETURNING username`,
			digest(link), digest(sessionSecret)).Scan(&username)
		if database.IsNoRows(err) {
			return fault.Unauthenticated("link_expired", "This link was already used, or has expired. Sign in with your password, or ask for a new link.",
				"Questo link è già stato usato o è scaduto. Accedi con la password, oppure chiedi un nuovo link.")
		}
		if err != nil {
			return err
		}
		ctx = identity.With(ctx, identity.Principal{Username: username})
		return s.record(ctx, "link.used", username, i18n.T("%s signed in by a link.", "%s ha effettuato l'accesso con un link.", username))
	})
}

// sessionOwner returns whose session this is. It writes at most once an hour, since every map tile comes through here.
func (s *Service) sessionOwner(ctx context.Context, session []byte) (identity.Principal, error) {
	return database.One[identity.Principal](ctx, s.db, `
		WITH live AS (SELECT digest, username FROM sessions
				WHERE digest = $1 AND last_used_at > now() - $2::interval AND created_at > now() - $3::interval),
			used AS (UPDATE sessions SET last_used_at = now()
				WHERE digest = (SELECT digest FROM live) AND last_used_at < now() - interval '1 hour' `+withoutReplica+`)
		SELECT username, roles FROM live JOIN users USING (username) WHERE NOT disabled`, session, sessionIdle, sessionLifetime)
}

func (s *Service) currentSession(ctx context.Context) (Session, error) {
	caller, _ := identity.From(ctx)
	return s.describe(ctx, caller, visitOf(ctx).session)
}

func (s *Service) describe(ctx context.Context, caller identity.Principal, session []byte) (Session, error) {
	me, err := database.One[Session](ctx, s.db, `
		SELECT username, name, roles, password_hash <> '' AS has_password, EXISTS (SELECT FROM sessions WHERE digest = $2 AND from_link
			AND (users.password_hash = '' OR sessions.created_at > now() - $3::interval)) AS may_choose_password
		FROM users WHERE username = $1`, caller.Username, session, choosingTime)
	if database.IsNoRows(err) { // The administrator's token has no account.
		return Session{Username: caller.Username, Roles: caller.Roles}, nil
	}
	return me, err
}

func (s *Service) signOut(ctx context.Context) error {
	_, err := s.db.Exec(ctx, `DELETE FROM sessions WHERE digest = $1`, visitOf(ctx).session)
	return err
}

// signOutElsewhere voids a user's link and all their sessions but one, which may be nil.
func (s *Service) signOutElsewhere(ctx context.Context, username string, keep []byte) error {
	_, err := s.db.Exec(ctx, `WITH link AS (DELETE FROM sign_in_links WHERE username = $1),
			kept AS (UPDATE sessions SET from_link = false WHERE username = $1 AND digest = $2)
		DELETE FROM sessions WHERE username = $1 AND digest IS DISTINCT FROM $2`, username, keep)
	return err
}
