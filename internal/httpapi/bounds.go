package httpapi

import (
	"cmp"
	"maps"
	"net/http"
	"slices"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/fault"
)

const (
	// maxAddressBytes is for a path and its query together. Common proxies allow about as much.
	maxAddressBytes = 8000
	// These hold for whatever in a body or a form states no limit of its own.
	maxTextLength   = 8000
	maxListItems    = 2000
	maxObjectFields = 200
)

func checkAddress(req *http.Request) error {
	if len(req.URL.Path)+len(req.URL.RawQuery) <= maxAddressBytes {
		return nil
	}
	return fault.TooLarge("address_too_long", "The address is longer than the limit of %d characters.",
		"L'indirizzo supera il limite di %d caratteri.", maxAddressBytes)
}

func checkFields(fields map[string][]string) error {
	if len(fields) > maxObjectFields {
		return fault.TooLarge("too_many_fields", "The form has more than the limit of %d fields.", "Il modulo supera il limite di %d campi.", maxObjectFields)
	}
	for name, values := range fields {
		for _, value := range values {
			if utf8.RuneCountInString(value) > maxTextLength {
				return fault.TooLarge("field_too_long", "The field %.40q is longer than the limit of %d characters.",
					"Il campo %.40q supera il limite di %d caratteri.", name, maxTextLength)
			}
		}
	}
	return nil
}

// boundInputs puts the default limits into an operation's schemas, by which huma validates its requests.
func boundInputs(description *huma.OpenAPI, op *huma.Operation) {
	b := bounder{registry: description.Components.Schemas, done: map[*huma.Schema]bool{}}
	for _, parameter := range op.Parameters {
		b.bound(parameter.Schema)
	}
	if op.RequestBody != nil {
		for _, media := range op.RequestBody.Content {
			b.bound(media.Schema)
		}
	}
}

type bounder struct {
	registry huma.Registry
	done     map[*huma.Schema]bool
}

func (b bounder) bound(s *huma.Schema) {
	if s == nil || b.done[s] {
		return
	}
	b.done[s] = true
	if s.Ref != "" {
		b.bound(b.registry.SchemaFromRef(s.Ref))
		return
	}
	switch closed := s.AdditionalProperties == false; {
	case s.Type == huma.TypeString && s.Format != "binary" && s.Enum == nil:
		s.MaxLength = cmp.Or(s.MaxLength, new(maxTextLength))
	case s.Type == huma.TypeArray:
		s.MaxItems = cmp.Or(s.MaxItems, new(maxListItems))
	case s.Type == huma.TypeObject && !closed:
		s.MaxProperties = cmp.Or(s.MaxProperties, new(maxObjectFields))
	}
	values, _ := s.AdditionalProperties.(*huma.Schema)
	for _, part := range append(slices.Collect(maps.Values(s.Properties)), s.Items, values) {
		b.bound(part)
	}
	s.PrecomputeMessages()
}
