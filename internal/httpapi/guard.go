package httpapi

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"time"

	"battuta/internal/fault"
	"battuta/internal/identity"
)

const (
	// formMemoryBytes of an upload stay in memory; the rest goes to temporary files.
	formMemoryBytes = 4 << 20
	// replyGrace, past a route's timeout, is for a slow link to take the reply.
	replyGrace = time.Minute
)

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
		if err := a.serve(r, handler, w, req); err != nil {
			WriteError(w, req, err)
		}
	}
	a.router.MethodFunc(r.method, Prefix+r.path, guarded)
	if r.method == http.MethodGet {
		a.router.MethodFunc(http.MethodHead, Prefix+r.path, guarded)
	}
}

func (a *API) serve(r route, handler http.HandlerFunc, w http.ResponseWriter, req *http.Request) error {
	if err := authorise(req.Context(), r.rule); err != nil {
		return err
	}
	if r.method == http.MethodGet {
		handler(w, req)
		return nil
	}
	// A shared device that kept a request for later may be under another sign-in by now, so it names the author.
	if caller, _ := identity.From(req.Context()); !r.rule.Open && req.URL.Query().Has("by") && req.URL.Query().Get("by") != caller.Username {
		return fault.Unauthenticated("other_user", "Only the user who entered this can send it.", "Può inviarlo solo l'utente che lo ha inserito.")
	}
	// The body is read first, so that a slow sender holds no database connection.
	content, err := readBody(r, w, req)
	if err != nil {
		return err
	}
	if key := req.Header.Get("Idempotency-Key"); key != "" && r.replayable {
		return a.serveOnce(key, content, handler, w, req)
	}
	handler(w, req)
	return nil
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

// readBody returns a plain body, and leaves a multipart one parsed in the request.
func readBody(r route, w http.ResponseWriter, req *http.Request) (content []byte, err error) {
	tooLarge := fault.TooLarge("request_too_large", "The request is larger than the limit of %d MB.",
		"La richiesta supera il limite di %d MB.", max(1, r.maxBytes>>20))
	if req.ContentLength > r.maxBytes {
		return nil, tooLarge
	}
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(r.timeout)) // Test recorders have no deadlines.
	req.Body = http.MaxBytesReader(w, req.Body, r.maxBytes)
	if r.multipart {
		err = req.ParseMultipartForm(formMemoryBytes)
	} else if content, err = io.ReadAll(req.Body); err == nil {
		req.Body = io.NopCloser(bytes.NewReader(content))
	}
	if _, past := errors.AsType[*http.MaxBytesError](err); past {
		return nil, tooLarge
	}
	if err != nil {
		return nil, fault.Invalid("unreadable_request", "The request could not be read: %v.", "Impossibile leggere la richiesta: %v.", err)
	}
	_ = control.SetReadDeadline(time.Time{})
	return content, nil
}
