// Package naming reads the codes and usernames that people type.
package naming

import (
	"regexp"
	"slices"
	"strings"

	"battuta/internal/fault"
)

var codePattern = regexp.MustCompile(`^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,39}$`)

// Code reads the code of a room, a vehicle, a hospital or a kit, which is kept in upper case.
func Code(typed string) (string, error) {
	code := strings.Join(strings.Fields(strings.ToUpper(typed)), "_")
	if !codePattern.MatchString(code) {
		return "", fault.Invalid("invalid_code", "%.60q is not a code: use up to 40 letters, digits, dots and dashes.",
			"%.60q non è un codice: usa fino a 40 lettere, cifre, punti e trattini.", typed)
	}
	return code, nil
}

// Usernames returns a list in lower case, each once, and never nil.
func Usernames(typed []string) []string {
	names := []string{}
	for _, name := range typed {
		if name = strings.ToLower(strings.TrimSpace(name)); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
