package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// checkedByHandlers are the inputs of no fixed type. A person adds one, having seen its handler bound it.
var checkedByHandlers = []string{"coordinates", "attributes.*", "observations.*"}

// unbounded lists the parts of an input that have no limit.
func unbounded(schemas huma.Registry, name string, s *huma.Schema) (found []string) {
	if s.Ref != "" {
		s = schemas.SchemaFromRef(s.Ref)
	}
	bounded := true
	switch s.Type {
	case huma.TypeString:
		bounded = s.MaxLength != nil || s.Enum != nil || s.Format == "binary"
	case huma.TypeArray:
		bounded, found = s.MaxItems != nil, unbounded(schemas, name+".*", s.Items)
	case huma.TypeObject:
		bounded = s.MaxProperties != nil || s.AdditionalProperties == false
		if values, ok := s.AdditionalProperties.(*huma.Schema); ok {
			found = unbounded(schemas, name+".*", values)
		}
		for field, part := range s.Properties {
			found = append(found, unbounded(schemas, field, part)...)
		}
	case huma.TypeInteger:
		bounded = s.Maximum != nil || !slices.Contains([]string{"limit", "count", "size"}, name)
	case "":
		bounded = slices.Contains(checkedByHandlers, name)
	}
	if !bounded {
		found = append(found, name)
	}
	return found
}

func TestEveryInputIsBounded(t *testing.T) {
	api := wire(nil).api
	schemas := api.OpenAPI().Components.Schemas
	for _, op := range operations(api) {
		var found []string
		for _, parameter := range op.Parameters {
			found = append(found, unbounded(schemas, parameter.Name, parameter.Schema)...)
		}
		if op.RequestBody != nil {
			for _, media := range op.RequestBody.Content {
				found = append(found, unbounded(schemas, "body", media.Schema)...)
			}
		}
		if found != nil {
			t.Errorf("%s %s sets no limit on %v", op.Method, op.Path, found)
		}
	}
}

func TestEveryRouteRefusesAHugeBodyOrAddress(t *testing.T) {
	api := wire(nil).api
	administrator := apitest.New(t, api).As(identity.Administrator)
	for _, op := range operations(api) {
		path := fillPath(op.Path, nil)
		administrator.Do(op.Method, path+"?q="+strings.Repeat("a", 8000), nil).Refused(http.StatusRequestEntityTooLarge, "address_too_long")
		if op.Method == http.MethodGet {
			continue // Its body is never read.
		}
		request, reply := httptest.NewRequestWithContext(t.Context(), op.Method, httpapi.Prefix+path, nil), httptest.NewRecorder()
		request.ContentLength = 5 << 30
		if administrator.ServeHTTP(reply, request); reply.Code != http.StatusRequestEntityTooLarge {
			t.Errorf("%s %s answers 5 GB with %d", op.Method, op.Path, reply.Code)
		}
	}
}

// The API has no database here, so a refusal shows that the token was not looked up.
func TestEveryRouteWithATokenLimitsGuesses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		api := wire(nil).api
		api.Raw("GET /guess/{token}", "", identity.Anyone(), "text/plain", func(http.ResponseWriter, *http.Request) error { return nil })
		nobody := apitest.New(t, api)
		for guess := range 3000 {
			nobody.Get(fmt.Sprint("/guess/wrong", guess)).OK()
		}
		for _, op := range operations(api) {
			switch open := op.Security == nil; {
			case strings.Contains(op.Path, "{token}"):
				nobody.Do(op.Method, fillPath(op.Path, nil), nil).Refused(http.StatusTooManyRequests, "too_many_guesses")
			case open && strings.Contains(op.Path, "{"):
				t.Errorf("%s %s needs no account, and does not call its secret {token}", op.Method, op.Path)
			}
		}
	})
}
