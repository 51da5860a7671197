package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"battuta/geo/coord"

	"github.com/paulmach/orb"
)

type coordCmd struct {
	JSON bool     `help:"Print JSON."`
	Near string   `help:"A position whose zone serves for UTM written without one." placeholder:"POSITION"`
	Text []string `arg:"" help:"Degrees, degrees and minutes, DMS, UTM, MGRS or a map link. Put -- before a leading minus."`
}

func (c coordCmd) Run(stdout io.Writer) error {
	var near *orb.Point
	if c.Near != "" {
		position, err := coord.Parse(c.Near, nil)
		if err != nil {
			return fmt.Errorf("--near: %w", err)
		}
		near = &position.Point
	}
	position, err := coord.Parse(strings.Join(c.Text, " "), near)
	if err != nil {
		return err
	}
	p := position.Point
	if c.JSON {
		return json.NewEncoder(stdout).Encode(map[string]any{
			"lat": p.Lat(), "lon": p.Lon(), "form": position.Form, "dms": coord.DMS(p), "utm": coord.UTM(p),
		})
	}
	_, err = fmt.Fprintf(stdout, "Read as  %s\nDegrees  %.6f, %.6f\nDMS      %s\nUTM      %s\n",
		position.Form, p.Lat(), p.Lon(), coord.DMS(p), coord.UTM(p))
	return err
}
