// Package fault is the error that a user can act on: a kind, a stable code and a message that names the cause.
package fault

import (
	"errors"
	"time"

	"battuta/internal/i18n"
)

// Kind is what the HTTP layer turns into a status.
type Kind int

// The kinds of fault.
const (
	KindInvalid Kind = iota + 1
	KindNotFound
	KindConflict
	KindUnauthenticated
	KindForbidden
	KindTooLarge
	KindTooMany
	KindUnavailable
	KindMalformed
)

// Error is a refusal. Any other error is the product's own failure, and its text stays in the log.
type Error struct {
	Kind    Kind
	Code    string
	Message i18n.Text
	// Wait is how long until a request that was one too many may succeed.
	Wait time.Duration
}

func (e *Error) Error() string { return e.Message.En }

// Invalid refuses input that can never be right.
func Invalid(code, en, it string, args ...any) error {
	return &Error{Kind: KindInvalid, Code: code, Message: i18n.T(en, it, args...)}
}

// Malformed is Invalid for the routes whose standard prescribes status 400.
func Malformed(code, en, it string, args ...any) error {
	return &Error{Kind: KindMalformed, Code: code, Message: i18n.T(en, it, args...)}
}

// NotFound refuses a name that refers to nothing.
func NotFound(code, en, it string, args ...any) error {
	return &Error{Kind: KindNotFound, Code: code, Message: i18n.T(en, it, args...)}
}

// Conflict refuses what the present state does not allow.
func Conflict(code, en, it string, args ...any) error {
	return &Error{Kind: KindConflict, Code: code, Message: i18n.T(en, it, args...)}
}

// Unauthenticated refuses a caller who has not proved who they are.
func Unauthenticated(code, en, it string, args ...any) error {
	return &Error{Kind: KindUnauthenticated, Code: code, Message: i18n.T(en, it, args...)}
}

// Forbidden refuses a caller who lacks the role.
func Forbidden(code, en, it string, args ...any) error {
	return &Error{Kind: KindForbidden, Code: code, Message: i18n.T(en, it, args...)}
}

// TooLarge refuses input past a limit of size.
func TooLarge(code, en, it string, args ...any) error {
	return &Error{Kind: KindTooLarge, Code: code, Message: i18n.T(en, it, args...)}
}

// TooMany refuses a caller past a limit of rate, who is to wait so long.
func TooMany(wait time.Duration, code, en, it string, args ...any) error {
	return &Error{Kind: KindTooMany, Code: code, Message: i18n.T(en, it, args...), Wait: wait}
}

// Unavailable refuses what needs something that is missing or down for now.
func Unavailable(code, en, it string, args ...any) error {
	return &Error{Kind: KindUnavailable, Code: code, Message: i18n.T(en, it, args...)}
}

// CheckVersion refuses an edit of subject that was made on another version than the current one.
func CheckVersion(subject string, edited, current int) error {
	if edited == current {
		return nil
	}
	return Conflict("stale_version",
		"Someone changed %s in the meantime (version %d, you edited %d). Look at it again and repeat your change.",
		"Qualcuno ha modificato %s nel frattempo (versione %d, la tua era la %d). Ricontrolla e ripeti la modifica.",
		subject, current, edited)
}

// CodeOf returns the code of a fault, or "" for any other error.
func CodeOf(err error) string {
	if refusal, ok := As(err); ok {
		return refusal.Code
	}
	return ""
}

// As returns the fault in err, if it holds one.
func As(err error) (*Error, bool) { return errors.AsType[*Error](err) }
