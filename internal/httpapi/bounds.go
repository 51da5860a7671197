package httpapi

import (
	"net/http"
	"unicode/utf8"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/fault"
)

const (
	// maxAddressBytes is for a path and its query together. It is what common proxies allow.
	maxAddressBytes = 8 << 10
	// maxFieldLength, in characters, is for each text field beside an uploaded file.
	maxFieldLength = 8000
)

func checkAddress(req *http.Request) error {
	if len(req.URL.Path)+len(req.URL.RawQuery) <= maxAddressBytes {
		return nil
	}
	return fault.TooLarge("address_too_long", "The address is longer than the limit of %d characters.",
		"L'indirizzo supera il limite di %d caratteri.", maxAddressBytes)
}

func checkFields(fields map[string][]string) error {
	for name, values := range fields {
		for _, value := range values {
			if utf8.RuneCountInString(value) > maxFieldLength {
				return fault.TooLarge("field_too_long", "The field %.40q is longer than the limit of %d characters.",
					"Il campo %.40q supera il limite di %d caratteri.", name, maxFieldLength)
			}
		}
	}
	return nil
}

// describeParameterLimits states the limit of the whole address on each text in it that has none of its own.
func describeParameterLimits(_ *huma.OpenAPI, op *huma.Operation) {
	for _, p := range op.Parameters {
		if p.In != "header" && p.Schema.Type == huma.TypeString && p.Schema.MaxLength == nil {
			p.Schema.MaxLength = new(maxAddressBytes)
			p.Schema.PrecomputeMessages()
		}
	}
}
