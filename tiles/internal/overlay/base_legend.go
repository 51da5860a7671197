package overlay

import (
	"image"

	"github.com/paulmach/orb"

	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/topo"
)

// BaseLegend implements picture.Drawer.
func (Drawer) BaseLegend() (entries []picture.LegendEntry) {
	for _, sign := range topo.Legend() {
		entries = append(entries, picture.LegendEntry{Label: sign.Name, Swatch: func(density float64) *image.RGBA {
			width, height := picture.SwatchWidth*density, picture.SwatchHeight*density
			canvas := paint.NewCanvas(paint.Frame{Width: int(width), Height: int(height), Density: density})
			sign.Draw(canvas, orb.Bound{Max: orb.Point{width, height}}.Pad(-3*density))
			return canvas.Image
		}})
	}
	return entries
}
