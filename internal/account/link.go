package account

import (
	"context"
	"crypto/rand"
	"slices"
	"strconv"
	"time"

	"battuta/internal/i18n"
	"battuta/internal/identity"
)

const linkLifetime = 24 * time.Hour

// Link signs its user in once, and lets them choose a password.
type Link struct {
	Username  string    `json:"username"`
	URL       string    `json:"url"`
	ExpiresAt time.Time `json:"expires_at"`
}

// NewLink makes a link to the server at baseURL, and voids the user's previous one.
func (s *Service) NewLink(ctx context.Context, baseURL, username string) (link Link, err error) {
	secret := rand.Text()
	err = s.change(ctx, func(ctx context.Context) error {
		user, err := s.enabledUser(ctx, username)
		if err != nil {
			return err
		}
		// Browsers do not send the fragment, so no proxy logs the secret and no link preview spends it.
		link = Link{Username: user.Username, URL: baseURL + "/#link=" + secret}
		err = s.db.QueryRow(ctx, `INSERT INTO sign_in_links VALUES ($1, $2, now() + $3::interval)
			ON CONFLICT (username) DO UPDATE SET digest = excluded.digest, expires_at = excluded.expires_at
			RETURNING expires_at`, user.Username, digest(secret), linkLifetime).Scan(&link.ExpiresAt)
		if err != nil {
			return err
		}
		return s.record(ctx, "link.made", user.Username, i18n.T("Sign-in link made for %s.", "Creato un link di accesso per %s.", user.Username))
	})
	return link, err
}

// FirstAdministrator returns an enabled administrator, one with a password if there is any.
// Where there is none at all, it adds one.
func (s *Service) FirstAdministrator(ctx context.Context) (first User, err error) {
	err = s.change(ctx, func(ctx context.Context) error {
		users, err := s.Users(ctx)
		if err != nil {
			return err
		}
		for _, user := range users {
			if user.administers() && (first.Username == "" || (user.HasPassword && !first.HasPassword)) {
				first = user
			}
		}
		if first.Username == "" {
			first, err = s.AddUser(ctx, Draft{Username: freeUsername("admin", users), Roles: []identity.Role{identity.Administrator}})
		}
		return err
	})
	return first, err
}

func freeUsername(wanted string, users []User) string {
	username := wanted
	for n := 2; slices.ContainsFunc(users, func(user User) bool { return user.Username == username }); n++ {
		username = wanted + strconv.Itoa(n)
	}
	return username
}
