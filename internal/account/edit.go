package account

import (
	"context"
	"slices"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
)

// Edit changes the fields that it has.
type Edit struct {
	Version  int             `json:"version" doc:"The version that was edited"`
	Name     *string         `json:"name,omitempty"`
	Roles    []identity.Role `json:"roles,omitempty"`
	Disabled *bool           `json:"disabled,omitempty" doc:"A disabled user is signed out, and their tokens stop working"`
}

func (e Edit) applyTo(user User) (_ User, err error) {
	if err := fault.CheckVersion(user.Username, e.Version, user.Version); err != nil {
		return user, err
	}
	if e.Name != nil {
		if user.Name, err = cleanName(*e.Name); err != nil {
			return user, err
		}
	}
	if e.Disabled != nil {
		user.Disabled = *e.Disabled
	}
	if e.Roles != nil {
		user.Roles, err = cleanRoles(e.Roles)
	}
	return user, err
}

// EditUser changes an account. The change holds from the user's next request.
func (s *Service) EditUser(ctx context.Context, username string, edit Edit) (after User, err error) {
	err = s.change(ctx, func(ctx context.Context) error {
		before, err := s.User(ctx, username)
		if err != nil {
			return err
		}
		if after, err = edit.applyTo(before); err != nil {
			return err
		}
		if before.administers() && !after.administers() {
			if err := s.checkOtherAdministrator(ctx, before); err != nil {
				return err
			}
		}
		after, err = database.One[User](ctx, s.db, `UPDATE users SET name = $2, roles = $3, disabled = $4, version = version + 1
			WHERE username = $1 RETURNING `+userColumns, after.Username, after.Name, after.Roles, after.Disabled)
		if err == nil && after.Disabled {
			err = s.signOutElsewhere(ctx, after.Username, nil)
		}
		if err != nil {
			return err
		}
		return s.recordEdit(ctx, before, after)
	})
	return after, err
}

// checkOtherAdministrator does not let one who has yet to choose a password stand in for one who has.
func (s *Service) checkOtherAdministrator(ctx context.Context, leaving User) error {
	users, err := s.Users(ctx)
	if err != nil || slices.ContainsFunc(users, func(other User) bool {
		return other.Username != leaving.Username && other.administers() && (other.HasPassword || !leaving.HasPassword)
	}) {
		return err
	}
	return fault.Conflict("last_administrator", "%s is the last administrator. First give that role to another user who has a password.",
		"%s è l'ultimo amministratore. Prima assegna quel ruolo a un altro utente che abbia una password.", leaving.Username)
}

func (s *Service) recordEdit(ctx context.Context, before, after User) error {
	username := after.Username
	for _, entry := range []struct {
		happened bool
		action   string
		text     i18n.Text
	}{
		{before.Name != after.Name, "user.renamed", i18n.T("Full name of %s changed.", "Cambiato il nome completo di %s.", username)},
		{
			!slices.Equal(before.Roles, after.Roles), "user.roles_changed",
			i18n.T("Roles of %s: %s (before: %s).", "Ruoli di %s: %s (prima: %s).", username, identity.Labels(after.Roles), identity.Labels(before.Roles)),
		},
		{!before.Disabled && after.Disabled, "user.disabled", i18n.T("User %s disabled.", "Disattivato l'utente %s.", username)},
		{before.Disabled && !after.Disabled, "user.enabled", i18n.T("User %s enabled.", "Riattivato l'utente %s.", username)},
	} {
		if !entry.happened {
			continue
		}
		if err := s.record(ctx, entry.action, username, entry.text); err != nil {
			return err
		}
	}
	return nil
}
