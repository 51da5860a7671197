// Package picture is the one interface through which a search is drawn, for WMS and for prints. Tiles fills it.
package picture

import (
	"context"
	"image"

	"battuta/internal/i18n"
	"battuta/internal/layer"
	"battuta/internal/paint"
)

// Layer is a part of the search that can be drawn or left out. The values are the names of WMS layers.
type Layer string

// The layers. Those of a state hold zones, routes and points alike.
const (
	Areas     Layer = "areas"
	DaBattere Layer = "da_battere"
	InBattuta Layer = "in_battuta"
	Battuta   Layer = "battuta"
	// Swept leaves BATTUTA zones yellow when they are in the same picture.
	Swept      Layer = "swept"
	Gaps       Layer = "gaps"
	Restricted Layer = "restricted"
	Tracks     Layer = "tracks"
	Waypoints  Layer = "waypoints"
	Places     Layer = "places"
)

// Layers returns them all.
func Layers() []Layer {
	return []Layer{Areas, DaBattere, InBattuta, Battuta, Swept, Gaps, Restricted, Tracks, Waypoints, Places}
}

// Request is a picture to draw. Its labels are in the language of the context.
type Request struct {
	View    layer.View
	Frame   paint.Frame
	BaseMap bool
	// Layers may come in any order. With none, the view is not read.
	Layers []Layer
	// Emphasis is the code of a mission that gets a glow and no fill, and the first place for its label.
	Emphasis string
	// Tiled says that the picture may be joined to others: labels then keep their place on the ground, even across its edge.
	Tiled bool
}

// Picture is what was drawn.
type Picture struct {
	// Canvas is transparent where there is nothing, and may be drawn on further.
	Canvas *paint.Canvas
	// Credits name the sources of the base map.
	Credits []string
	// Legend explains the features that reach the picture, and no others.
	Legend []LegendEntry
}

// LegendEntry explains one look.
type LegendEntry struct {
	Layer Layer
	Label i18n.Text
	// Swatch draws a sample on a transparent ground, SwatchWidth by SwatchHeight times the density.
	Swatch func(density float64) *image.RGBA
}

// The size of a swatch at density 1, in pixels.
const (
	SwatchWidth  = 44
	SwatchHeight = 26
)

// Drawer draws pictures. It is safe for use by several goroutines, and each call takes about 10 bytes a pixel.
type Drawer interface {
	Draw(ctx context.Context, request Request) (Picture, error)
	// Legend explains all that the layers can show.
	Legend(layers []Layer) []LegendEntry
	// BaseLegend explains the topographic map, the signs that matter most on foot first.
	BaseLegend() []LegendEntry
}
