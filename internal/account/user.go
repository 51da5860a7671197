package account

import (
	"context"
	"slices"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
)

// User is an account.
type User struct {
	Username    string          `json:"username"`
	Name        string          `json:"name"`
	Roles       []identity.Role `json:"roles"`
	Disabled    bool            `json:"disabled"`
	HasPassword bool            `json:"has_password"`
	Version     int             `json:"version"`
	CreatedAt   time.Time       `json:"created_at"`
}

func (u User) administers() bool {
	return !u.Disabled && slices.Contains(u.Roles, identity.Administrator)
}

const userColumns = `username, name, roles, disabled, password_hash <> '' AS has_password, version, created_at`

// Users lists every account, disabled ones last.
func (s *Service) Users(ctx context.Context) ([]User, error) {
	return database.All[User](ctx, s.db, `SELECT `+userColumns+` FROM users ORDER BY disabled, username`)
}

// User finds an account.
func (s *Service) User(ctx context.Context, username string) (User, error) {
	user, err := database.One[User](ctx, s.db, `SELECT `+userColumns+` FROM users WHERE username = $1`, canonical(username))
	if database.IsNoRows(err) {
		return user, fault.NotFound("no_such_user", "There is no user %q.", "L'utente %q non esiste.", username)
	}
	return user, err
}

func (s *Service) enabledUser(ctx context.Context, username string) (User, error) {
	user, err := s.User(ctx, username)
	if err == nil && user.Disabled {
		return user, fault.Conflict("user_disabled", "The user %s is disabled.", "L'utente %s è disattivato.", user.Username)
	}
	return user, err
}

// Draft is a new account.
type Draft struct {
	Username string          `json:"username"`
	Name     string          `json:"name,omitempty"`
	Roles    []identity.Role `json:"roles"`
	Password string          `json:"password,omitempty" doc:"Without one, the user first signs in by a link"`
}

// AddUser creates an account.
func (s *Service) AddUser(ctx context.Context, draft Draft) (user User, err error) {
	if draft, err = draft.cleaned(); err != nil {
		return user, err
	}
	var hash string
	if draft.Password != "" {
		if hash, err = s.hashNew(ctx, draft.Username, draft.Password); err != nil {
			return user, err
		}
	}
	err = s.change(ctx, func(ctx context.Context) error {
		user, err = database.One[User](ctx, s.db, `INSERT INTO users (username, name, roles, password_hash)
			VALUES ($1, $2, $3, $4) RETURNING `+userColumns, draft.Username, draft.Name, draft.Roles, hash)
		if database.IsDuplicate(err) {
			return usernameTaken(draft.Username)
		}
		if err != nil {
			return err
		}
		return s.record(ctx, "user.added", user.Username,
			i18n.T("User %s added: %s.", "Aggiunto l'utente %s: %s.", user.Username, identity.Labels(user.Roles)))
	})
	return user, err
}

func (d Draft) cleaned() (_ Draft, err error) {
	d.Username = canonical(d.Username)
	if err := checkUsername(d.Username); err != nil {
		return d, err
	}
	if d.Name, err = cleanName(d.Name); err != nil {
		return d, err
	}
	d.Roles, err = cleanRoles(d.Roles)
	return d, err
}
