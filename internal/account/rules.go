package account

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"battuta/internal/fault"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// Lengths, in characters.
const (
	minPassword = 10
	maxPassword = 256
	maxName     = 100
)

var usernameForm = regexp.MustCompile(`^[a-z0-9][a-z0-9._@-]{0,63}$`)

// canonical forgives the capital and the trailing space that phone keyboards add.
func canonical(username string) string { return strings.ToLower(strings.TrimSpace(username)) }

func checkUsername(username string) error {
	if !usernameForm.MatchString(username) {
		return fault.Invalid("invalid_username",
			"A username has up to 64 letters without accents, digits and . _ - @, and starts with a letter or a digit.",
			"Un nome utente ha fino a 64 lettere senza accenti, cifre e . _ - @, e inizia con una lettera o una cifra.")
	}
	if slices.Contains([]string{journal.SystemActor, CommandLineActor, adminTokenActor}, username) {
		return usernameTaken(username)
	}
	return nil
}

func usernameTaken(username string) error {
	return fault.Conflict("username_taken", "The username %s is taken.", "Il nome utente %s è già in uso.", username)
}

// cleanName checks the name of a person or of a token.
func cleanName(name string) (string, error) {
	name = strings.TrimSpace(name)
	if utf8.RuneCountInString(name) > maxName || strings.ContainsFunc(name, unicode.IsControl) {
		return "", fault.Invalid("invalid_name", "A name is one line of up to %d characters.", "Un nome è una riga di non più di %d caratteri.", maxName)
	}
	return name, nil
}

// cleanRoles returns the roles once each, in their usual order.
func cleanRoles(roles []identity.Role) ([]identity.Role, error) {
	if len(roles) == 0 {
		return nil, fault.Invalid("role_missing", "Choose at least one role.", "Scegli almeno un ruolo.")
	}
	for _, role := range roles {
		if !slices.Contains(identity.Roles(), role) {
			return nil, fault.Invalid("unknown_role", "%q is not a role. The roles are: %s.", "%q non è un ruolo. I ruoli sono: %s.",
				role, JoinRoles(identity.Roles()))
		}
	}
	return slices.DeleteFunc(identity.Roles(), func(role identity.Role) bool { return !slices.Contains(roles, role) }), nil
}

// JoinRoles lists roles by the names that the API and the command line use.
func JoinRoles(roles []identity.Role) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = string(role)
	}
	return strings.Join(names, ", ")
}

func checkPassword(username, password string) error {
	switch length := utf8.RuneCountInString(password); {
	case length < minPassword:
		return fault.Invalid("password_too_short", "A password needs at least %d characters. A few words will do.",
			"La password deve avere almeno %d caratteri. Bastano poche parole.", minPassword)
	case length > maxPassword:
		return fault.Invalid("password_too_long", "A password has at most %d characters.", "La password può avere al massimo %d caratteri.", maxPassword)
	case canonical(password) == username:
		return fault.Invalid("password_is_username", "The password must differ from the username.", "La password deve essere diversa dal nome utente.")
	}
	return nil
}
