package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/paulmach/orb/geojson"

	"battuta/geo/sweep"
)

type coverageReport struct {
	sweep.Result
	dimensions int // of the mission: 2 for a zone, 1 for a line, 0 for a point
	warnings   []string
}

// sizes gives an area and a length for the mission or a gap; those that it does not have are 0.
func (r coverageReport) sizes(size float64) map[string]any {
	if r.dimensions == 2 {
		return map[string]any{"area_ha": size / 10_000, "length_m": 0}
	}
	return map[string]any{"area_ha": 0, "length_m": size}
}

func (r coverageReport) writeJSON(w io.Writer) error {
	gaps := geojson.NewFeatureCollection()
	for _, gap := range r.Gaps {
		feature := geojson.NewFeature(gap.Geometry)
		feature.Properties = r.sizes(gap.Size)
		gaps.Append(feature)
	}
	fields := r.sizes(r.Size)
	fields["covered"], fields["pod"], fields["cell_m"] = r.Covered, r.POD, r.CellM
	fields["gaps"], fields["warnings"] = gaps, append([]string{}, r.warnings...)
	return json.NewEncoder(w).Encode(fields)
}

func (r coverageReport) writeText(w io.Writer) error {
	const gapsShown = 10
	var b strings.Builder
	fmt.Fprintf(&b, "Mission  %s\n", r.describeSize(r.Size))
	fmt.Fprintf(&b, "Covered  %s\n", percentRoundedDown(r.Covered))
	fmt.Fprintf(&b, "POD      %s (an estimate)\n", percentRoundedDown(r.POD))
	fmt.Fprintf(&b, "Gaps     %d\n", len(r.Gaps))
	for _, gap := range r.Gaps[:min(len(r.Gaps), gapsShown)] {
		centre := gap.Geometry.Bound().Center()
		fmt.Fprintf(&b, "  %10s  around %.5f, %.5f\n", r.describeSize(gap.Size), centre.Lat(), centre.Lon())
	}
	if more := len(r.Gaps) - gapsShown; more > 0 {
		fmt.Fprintf(&b, "  and %d smaller; --json gives them all\n", more)
	}
	for _, warning := range r.warnings {
		fmt.Fprintf(&b, "Warning  %s\n", warning)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r coverageReport) describeSize(size float64) string {
	switch r.dimensions {
	case 2:
		return fmt.Sprintf("%.2f ha", size/10_000)
	case 1:
		return fmt.Sprintf("%.0f m", size)
	}
	return "a point"
}

// percentRoundedDown never shows 100 % while any ground is left.
func percentRoundedDown(share float64) string {
	return fmt.Sprintf("%.1f %%", math.Floor(share*1000)/10)
}
