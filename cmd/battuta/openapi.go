package main

import (
	"encoding/json"
	"io"
)

type openAPICmd struct{}

func (openAPICmd) Run(stdout io.Writer) error {
	encoder := json.NewEncoder(stdout)
	encoder.SetIndent("", "  ")
	return encoder.Encode(wire(nil).api.OpenAPI())
}
