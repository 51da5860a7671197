package overlay

import (
	"image"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/paint"
	"battuta/internal/picture"
)

// Legend explains all that the layers can show.
func Legend(layers []picture.Layer) (entries []picture.LegendEntry) {
	for _, s := range styles() {
		if slices.Contains(layers, s.layer) {
			entries = append(entries, s.entry())
		}
	}
	return entries
}

func (s style) entry() picture.LegendEntry {
	return picture.LegendEntry{Layer: s.layer, Label: s.label, Swatch: s.swatch}
}

func (s style) swatch(density float64) *image.RGBA {
	const width, height, margin = picture.SwatchWidth, picture.SwatchHeight, 3
	sample := orb.Ring{{width / 2, height / 2}}
	switch s.geometry {
	case "LineString":
		sample = orb.Ring{{margin + 4, height / 2}, {width - margin - 4, height / 2}}
	case "Polygon":
		sample = orb.Bound{Max: orb.Point{width, height}}.Pad(-margin).ToRing()
	}
	for i, p := range sample {
		sample[i] = orb.Point{p[0] * density, p[1] * density}
	}
	frame := paint.Frame{Width: int(math.Round(width * density)), Height: int(math.Round(height * density)), Density: density}
	frame.Box = whole(frame)
	canvas := paint.NewCanvas(frame)
	for _, c := range slices.SortedStableFunc(slices.Values(s.coats), func(a, b coat) int { return a.z - b.z }) {
		c.apply(canvas, []figure{{{sample}}})
	}
	return canvas.Image
}
