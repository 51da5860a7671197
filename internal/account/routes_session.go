package account

import (
	"context"
	"net/http"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// These are small because anyone may try to sign in. The rate is for one address, and counts links too.
const (
	maxSignInBytes                = 16 << 10
	signInsPerSecond, signInBurst = 5, 300
)

// Routes declares the API of accounts. The API must be served behind Identify.
func (s *Service) Routes(api *httpapi.API) {
	s.sessionRoutes(api)
	s.userRoutes(api)
	s.tokenRoutes(api)
}

func (s *Service) sessionRoutes(api *httpapi.API) {
	httpapi.JSON(api, "GET /session", "Tell who is signed in", identity.SignedIn(),
		func(ctx context.Context, _ *struct{}) (Session, error) { return s.currentSession(ctx) })
	httpapi.JSON(api, "GET /session/state", "Tell who is signed in, if anyone", identity.Anyone(), s.sessionState)
	httpapi.Typed(api, "POST /session", "Sign in with a password or a one-time link", identity.Anyone(),
		s.postSession, httpapi.MaxBytes(maxSignInBytes), httpapi.Rate(signInsPerSecond, signInBurst))
	httpapi.Typed(api, "DELETE /session", "Sign out", identity.Anyone(),
		func(ctx context.Context, _ *struct{}) (*signedOut, error) {
			return &signedOut{Cookie: newCookie(ctx, "")}, s.signOut(ctx)
		}, httpapi.Status(http.StatusNoContent), httpapi.MaxBytes(maxSignInBytes))
	// Not replayable: that transaction would roll back the count of a wrong password.
	httpapi.Typed(api, "PUT /session/password", "Change one's own password, and sign out elsewhere", identity.SignedIn(),
		func(ctx context.Context, in *struct{ Body PasswordChange }) (*struct{}, error) {
			return &struct{}{}, s.changeOwnPassword(ctx, in.Body)
		}, httpapi.Status(http.StatusNoContent), httpapi.MaxBytes(maxSignInBytes), httpapi.Replayable(false))
}

// SessionState has no session for a stranger. The sign-in page asks for it, because a browser logs every refusal as an error.
type SessionState struct {
	Session *Session `json:"session,omitempty"`
}

func (s *Service) sessionState(ctx context.Context, _ *struct{}) (SessionState, error) {
	if _, known := identity.From(ctx); !known {
		return SessionState{}, nil
	}
	me, err := s.currentSession(ctx)
	return SessionState{Session: &me}, err
}

type signedIn struct {
	Cookie http.Cookie `header:"Set-Cookie"`
	Body   Session
}

type signedOut struct {
	Cookie http.Cookie `header:"Set-Cookie"`
}

func (s *Service) postSession(ctx context.Context, in *struct{ Body Credentials }) (*signedIn, error) {
	secret, err := s.signIn(ctx, in.Body)
	if err != nil {
		return nil, err
	}
	if err := s.signOut(ctx); err != nil { // The new cookie replaces any that the browser had.
		return nil, err
	}
	caller, err := s.sessionOwner(ctx, digest(secret))
	if err != nil {
		return nil, err
	}
	me, err := s.describe(ctx, caller, digest(secret))
	return &signedIn{Cookie: newCookie(ctx, secret), Body: me}, err
}
