// Package logs makes the server's logger, which keeps users' values out of the errors that it writes.
package logs

import (
	"io"
	"log/slog"
	"regexp"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
)

// New returns a logger that writes a line for each record, in the format "text" or "json".
func New(w io.Writer, format string, level slog.Level) *slog.Logger {
	options := &slog.HandlerOptions{Level: level, ReplaceAttr: func(_ []string, attr slog.Attr) slog.Attr {
		if err, ok := attr.Value.Any().(error); ok {
			attr.Value = slog.StringValue(withoutValues(err))
		}
		return attr
	}}
	if format == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}

var (
	// unencodable is how pgx prints an argument that does not fit its column.
	unencodable = regexp.MustCompile(`(?s)unable to encode .* into (\w+ format)`)
	quoted      = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|“[^”]*”|«[^»]*»`)
)

// withoutValues is an error's text without what it quotes, which is where Go's errors put their input.
func withoutValues(err error) string {
	text := err.Error()
	for _, refusal := range refusalsIn(err) {
		text = strings.ReplaceAll(text, refusal.Error(), describe(refusal))
	}
	return quoted.ReplaceAllString(unencodable.ReplaceAllString(text, "unable to encode a value into $1"), `"…"`)
}

// refusalsIn finds all of PostgreSQL's errors, where errors.As stops at the first.
func refusalsIn(err error) (found []*pgconn.PgError) {
	switch err := err.(type) { //nolint:errorlint // This is the walk itself.
	case *pgconn.PgError:
		return []*pgconn.PgError{err}
	case interface{ Unwrap() error }:
		return refusalsIn(err.Unwrap())
	case interface{ Unwrap() []error }:
		for _, cause := range err.Unwrap() {
			found = append(found, refusalsIn(cause)...)
		}
	}
	return found
}

// describe keeps the message only for the classes of error whose messages name tables, files and settings, never data.
// The others, PostGIS's among them, may hold a value or a position with no quotes round it.
func describe(refusal *pgconn.PgError) string {
	harmless := []string{"08", "23", "25", "28", "3D", "3F", "40", "42", "53", "55", "57", "58"}
	message := "its message is withheld; raised in " + refusal.Routine
	if slices.ContainsFunc(harmless, func(class string) bool { return strings.HasPrefix(refusal.Code, class) }) {
		message = strings.ReplaceAll(refusal.Message, `"`, "'")
	}
	return refusal.Severity + ": " + message + " (SQLSTATE " + refusal.Code + ")"
}
