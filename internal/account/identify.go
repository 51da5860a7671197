package account

import (
	"context"
	"crypto/subtle"
	"fmt"
	"net/http"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/rate"
)

// lookupTimeout bounds the query that comes before a route's own limit of time applies.
const lookupTimeout = 30 * time.Second

// withoutReplica ends the statement that notes a use, so that reading goes on while a synchronous replica is away.
const withoutReplica = `RETURNING set_config('synchronous_commit', 'local', true)`

// visit is what the handlers need of the request itself.
type visit struct {
	sender string
	// session is the digest of the cookie, or nil where the request has none or has a token.
	session []byte
}

type visitKey struct{}

func visitOf(ctx context.Context) visit {
	v, _ := ctx.Value(visitKey{}).(visit)
	return v
}

// Identify names the caller of each request, from a bearer token or else the cookie. Whoever has no valid one
// goes on unnamed, for the route's rule to judge. adminToken, unless empty, is an administrator's token.
func (s *Service) Identify(adminToken string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx := r.Context()
		v := visit{sender: rate.Sender(r)}
		lookup, cancel := context.WithTimeout(ctx, lookupTimeout)
		defer cancel()
		var caller identity.Principal
		var err error
		if token, ok := httpapi.BearerToken(r); ok {
			if err = s.guesses.Admit(r, token); err == nil {
				caller, err = s.bearer(lookup, token, adminToken)
			}
		} else if cookie, absent := r.Cookie(newCookie(ctx, "").Name); absent == nil {
			v.session = digest(cookie.Value)
			if err = s.guesses.Admit(r, cookie.Value); err == nil {
				caller, err = s.sessionOwner(lookup, v.session)
			}
		}
		if err != nil && !database.IsNoRows(err) {
			httpapi.WriteError(w, r.WithContext(lookup), err)
			return
		}
		if caller.Username != "" {
			ctx = identity.With(ctx, caller)
		}
		next.ServeHTTP(w, r.WithContext(context.WithValue(ctx, visitKey{}, v)))
	})
}

func (s *Service) bearer(ctx context.Context, token, adminToken string) (identity.Principal, error) {
	if adminToken != "" && subtle.ConstantTimeCompare(digest(token), digest(adminToken)) == 1 {
		return identity.Principal{Username: adminTokenActor, Roles: []identity.Role{identity.Administrator}}, nil
	}
	return s.tokenOwner(ctx, token)
}

// newCookie carries a session's secret, or with an empty one makes the browser forget it.
// Browsers share cookies between the ports of a host, so the name depends on the server's whole address.
func newCookie(ctx context.Context, secret string) http.Cookie {
	base := httpapi.BaseURL(ctx)
	cookie := http.Cookie{ // The van's network may have no HTTPS, where a Secure cookie is dropped.
		Name: fmt.Sprintf("battuta_%.4x", digest(base)), Value: secret, Path: "/", MaxAge: int(sessionLifetime.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteLaxMode, Secure: strings.HasPrefix(base, "https:"),
	}
	if cookie.Secure {
		cookie.Name = "__Host-" + cookie.Name
	}
	if secret == "" {
		cookie.MaxAge = -1
	}
	return cookie
}
