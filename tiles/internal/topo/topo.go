// Package topo draws the base map: a topographic map, slope classes, and imported rasters and overlays.
package topo

import (
	"context"

	"battuta/internal/ground"
	"battuta/internal/paint"
)

// Options choose what is drawn. The layers lie on each other in the order of the fields.
type Options struct {
	// Topo is the topographic map.
	Topo bool
	// Rasters are the ids of imported pictures.
	Rasters []int64
	// Slope tints steep ground.
	Slope bool
	// Overlays are the ids of imported vector files.
	Overlays []int64
	// Tiled says that the picture will be joined to others, so that a label may run over its edge.
	Tiled bool
}

// Draw paints the base map and returns the credits of the datasets that are in the picture.
// Where the source has nothing, the canvas is left as it was.
func Draw(ctx context.Context, canvas *paint.Canvas, source ground.Source, options Options) (credits []string, err error) {
	_, err = source.Catalogue(ctx)
	return nil, err
}
