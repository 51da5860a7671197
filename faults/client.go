//go:build linux

package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
)

type fields = map[string]any

// client speaks to the site's servers as one user.
type client struct {
	http  *http.Client
	token string
}

type request struct {
	method, url string
	// mediaType is JSON unless it is set.
	mediaType string
	body      []byte
	key       string
}

func withJSON(method, url string, body fields) request {
	content, _ := json.Marshal(body) // Fields hold only text and finite numbers.
	return request{method: method, url: url, body: content}
}

// refusalError is a reply that is no success.
type refusalError struct {
	Status       int
	Code, Detail string
}

func (r *refusalError) Error() string { return fmt.Sprintf("%d %s: %s", r.Status, r.Code, r.Detail) }

type reply struct {
	body     []byte
	replayed bool
}

func (c client) open(ctx context.Context, r request) (*http.Response, error) {
	// Without GetBody, Go cannot repeat the request by itself and hide the failure.
	sent, err := http.NewRequestWithContext(ctx, r.method, r.url, bytes.NewReader(r.body))
	if err != nil {
		return nil, err
	}
	sent.GetBody = nil
	sent.Header.Set("Authorization", "Bearer "+c.token)
	sent.Header.Set("Accept-Language", "en")
	sent.Header.Set("Content-Type", cmp.Or(r.mediaType, "application/json"))
	if r.key != "" {
		sent.Header.Set("Idempotency-Key", r.key)
	}
	response, err := c.http.Do(sent)
	if err != nil || response.StatusCode < http.StatusMultipleChoices {
		return response, err
	}
	defer response.Body.Close()
	refusal := &refusalError{Status: response.StatusCode}
	_ = json.NewDecoder(response.Body).Decode(refusal) // The status is reported without the rest.
	return nil, refusal
}

func (c client) send(ctx context.Context, r request) (reply, error) {
	response, err := c.open(ctx, r)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return reply{body, response.Header.Get("Idempotency-Replayed") != ""}, err
}

// ask decodes the reply into a value.
func (c client) ask(ctx context.Context, r request, into any) error {
	got, err := c.send(ctx, r)
	if err != nil {
		return fmt.Errorf("%s %s: %w", r.method, r.url, err)
	}
	return json.Unmarshal(got.body, into)
}

func (c client) get(ctx context.Context, url string, into any) error {
	return c.ask(ctx, request{method: http.MethodGet, url: url}, into)
}
