package apitest

import (
	"encoding/json"
	"net/http"
	"testing"

	"battuta/internal/httpapi"
)

// Reply is what the API answered.
type Reply struct {
	Status int
	Header http.Header
	Body   []byte

	t       testing.TB
	request string
}

// OK requires success, and decodes the JSON body into each target.
func (r Reply) OK(targets ...any) Reply {
	r.t.Helper()
	if r.Status >= http.StatusMultipleChoices {
		r.t.Fatalf("%s: got %d %.500s, want success", r.request, r.Status, r.Body)
	}
	for _, target := range targets {
		if err := json.Unmarshal(r.Body, target); err != nil {
			r.t.Fatalf("%s: decoding %.500s: %v", r.request, r.Body, err)
		}
	}
	return r
}

// Refused requires a problem with this status and code, and returns its message.
func (r Reply) Refused(status int, code string) string {
	r.t.Helper()
	var problem httpapi.Problem
	if err := json.Unmarshal(r.Body, &problem); err != nil || r.Status != status || problem.Code != code {
		r.t.Fatalf("%s: got %d %.500s, want %d %s", r.request, r.Status, r.Body, status, code)
	}
	return problem.Detail
}
