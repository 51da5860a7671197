// Package apitest calls an API from tests, as any role and with no sign-in:
//
//	server := apitest.New(t, api)
//	server.As(identity.Operator).Post("/searches", draft).OK(&search)
//	server.As(identity.Viewer).Post("/searches", draft).Refused(403, "role_required")
//
// Failures stop the test. Other goroutines may send requests, and should read Reply.Status themselves.
package apitest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// BaseURL is the address at which the API believes it is served.
const BaseURL = "http://battuta.test"

// Client sends requests as one caller. Its methods return changed copies.
type Client struct {
	t       testing.TB
	api     http.Handler
	caller  *identity.Principal
	header  http.Header
	address string
}

// New returns a client that is not signed in.
func New(t testing.TB, api http.Handler) Client {
	return Client{t: t, api: api, header: http.Header{}}
}

// For reports failures to a subtest.
func (c Client) For(t testing.TB) Client {
	c.t = t
	return c
}

// As signs in a user who is named after the first role.
func (c Client) As(role identity.Role, more ...identity.Role) Client {
	c.caller = &identity.Principal{Username: string(role), Roles: append([]identity.Role{role}, more...)}
	return c
}

// From sends from an IP address.
func (c Client) From(address string) Client {
	c.address = net.JoinHostPort(address, "1234")
	return c
}

// With sets a header, such as Accept-Language or Idempotency-Key.
func (c Client) With(name, value string) Client {
	c.header = c.header.Clone()
	c.header.Set(name, value)
	return c
}

// Get reads a path under the API's prefix, or an absolute URL that the API gave.
func (c Client) Get(path string) Reply { return c.Do(http.MethodGet, path, nil) }

// Post sends a body as Do does.
func (c Client) Post(path string, body any) Reply { return c.Do(http.MethodPost, path, body) }

// Put sends a body as Do does.
func (c Client) Put(path string, body any) Reply { return c.Do(http.MethodPut, path, body) }

// Patch sends a body as Do does.
func (c Client) Patch(path string, body any) Reply { return c.Do(http.MethodPatch, path, body) }

// Delete sends no body.
func (c Client) Delete(path string) Reply { return c.Do(http.MethodDelete, path, nil) }

// File is a file to upload.
type File struct {
	Name    string
	Content []byte
}

// Upload posts a form with text fields, and files under the name "file".
func (c Client) Upload(path string, fields map[string]string, files ...File) Reply {
	// Writing to memory cannot fail.
	var content bytes.Buffer
	form := multipart.NewWriter(&content)
	for name, value := range fields {
		_ = form.WriteField(name, value)
	}
	for _, file := range files {
		part, _ := form.CreateFormFile("file", file.Name)
		_, _ = part.Write(file.Content)
	}
	_ = form.Close()
	return c.With("Content-Type", form.FormDataContentType()).Post(path, content.Bytes())
}

// Do sends a string or bytes as they are, and any other body as JSON.
func (c Client) Do(method, path string, body any) Reply {
	if !strings.HasPrefix(path, BaseURL) {
		path = BaseURL + httpapi.Prefix + path
	}
	request := httptest.NewRequestWithContext(c.t.Context(), method, path, bytes.NewReader(c.encode(body)))
	request.Header, request.RemoteAddr = c.header.Clone(), cmp.Or(c.address, request.RemoteAddr)
	if body != nil {
		request.Header.Set("Content-Type", cmp.Or(c.header.Get("Content-Type"), "application/json"))
	}
	recorder := httptest.NewRecorder()
	c.ServeHTTP(recorder, request)
	return Reply{Status: recorder.Code, Header: recorder.Header(), Body: recorder.Body.Bytes(), t: c.t, request: method + " " + path}
}

// ServeHTTP serves a request as this caller, so that httptest.NewServer(client) suits streams and outside programs.
func (c Client) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	ctx := httpapi.WithBaseURL(r.Context(), "http://"+r.Host)
	if c.caller != nil {
		ctx = identity.With(ctx, *c.caller)
	}
	c.api.ServeHTTP(w, r.WithContext(ctx))
}

func (c Client) encode(body any) []byte {
	switch body := body.(type) {
	case nil:
		return nil
	case string:
		return []byte(body)
	case []byte:
		return body
	}
	content, err := json.Marshal(body)
	if err != nil {
		c.t.Errorf("encoding the request: %v", err)
	}
	return content
}
