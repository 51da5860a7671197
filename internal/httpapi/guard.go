package httpapi

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"battuta/internal/fault"
	"battuta/internal/identity"
	"battuta/internal/rate"
)

// replyGrace, past a route's timeout, is for a slow link to take the reply.
const replyGrace = time.Minute

// mount serves a route behind its rule, its limits and Idempotency-Key, in that order.
func (a *API) mount(r route, handler http.HandlerFunc) {
	guarded := func(w http.ResponseWriter, req *http.Request) {
		ctx, cancel := context.WithTimeout(req.Context(), r.timeout)
		defer cancel()
		req = req.WithContext(ctx)
		noteRoute(ctx, r)
		_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(r.timeout + replyGrace)) // Test recorders have no deadlines.
		defer func() {
			if req.MultipartForm != nil {
				_ = req.MultipartForm.RemoveAll() // The system clears what is left of its temporary folder.
			}
		}()
		err := a.admit(r, req)
		if err == nil {
			err = a.serve(r, handler, w, req)
		}
		if err != nil {
			WriteError(w, req, err)
		}
	}
	a.router.MethodFunc(r.method, Prefix+r.path, guarded)
	if r.method == http.MethodGet {
		a.router.MethodFunc(http.MethodHead, Prefix+r.path, guarded)
	}
}

// admit makes the checks that need neither the body nor the database.
func (a *API) admit(r route, req *http.Request) error {
	if err := cmp.Or(authorise(req.Context(), r.rule), checkAddress(req), checkAuthor(r, req)); err != nil {
		return err
	}
	return a.checkRate(r, req)
}

func (a *API) serve(r route, handler http.HandlerFunc, w http.ResponseWriter, req *http.Request) (err error) {
	// The body is read first, so that a slow sender holds neither a turn nor a database connection.
	var content []byte
	if r.method != http.MethodGet {
		body := &meteredBody{ReadCloser: req.Body, room: a.rooms.of(r)}
		defer body.release()
		req.Body = body
		if content, err = readBody(r, w, req); err != nil {
			return err
		}
	}
	return a.inTurn(r.work, w, req, func(w http.ResponseWriter) error {
		if key := req.Header.Get("Idempotency-Key"); key != "" && r.replayable {
			return a.serveOnce(key, content, handler, w, req)
		}
		handler(w, req)
		return nil
	})
}

func authorise(ctx context.Context, rule identity.Rule) error {
	caller, known := identity.From(ctx)
	switch {
	case rule.Open:
		return nil
	case !known:
		return fault.Unauthenticated("sign_in_required", "Sign in, or send a valid API token.", "Accedi, oppure invia un token API valido.")
	case !rule.Admits(caller):
		return fault.Forbidden("role_required", "This needs one of these roles: %s.", "Serve uno di questi ruoli: %s.", identity.Labels(rule.Roles))
	}
	return nil
}

// checkAuthor is for a shared device that kept a change for later, and may be under another sign-in by now.
func checkAuthor(r route, req *http.Request) error {
	if r.method == http.MethodGet || r.rule.Open {
		return nil
	}
	caller, _ := identity.From(req.Context())
	if query := req.URL.Query(); query.Has("by") && query.Get("by") != caller.Username {
		return fault.Unauthenticated("other_user", "Only the user who entered this can send it.", "Può inviarlo solo l'utente che lo ha inserito.")
	}
	return nil
}

// checkRate counts by the token in the path, or else by account, or else by address: many phones may share an address.
func (a *API) checkRate(r route, req *http.Request) error {
	if r.limit == (rate.Limit{}) {
		return nil
	}
	who := req.PathValue("token")
	switch caller, _ := identity.From(req.Context()); {
	case who != "":
		if err := a.guesses.Admit(req, who); err != nil {
			return err
		}
	case r.rule.Open:
		who = rate.Sender(req)
	default:
		who = caller.Username
	}
	if wait := a.requests.Spend(r.method+r.path+" "+who, r.limit); wait > 0 {
		return fault.TooMany(wait, "too_many_requests", "The limit here is %d requests a second. Try again shortly.",
			"Qui il limite è di %d richieste al secondo. Riprova tra poco.", r.limit.PerSecond)
	}
	return nil
}
