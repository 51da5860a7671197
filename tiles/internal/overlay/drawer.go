package overlay

import (
	"context"
	"fmt"
	"slices"

	"battuta/internal/ground"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/topo"
)

// coarsestBaseM is the largest pixel at which the base map is drawn. Beyond it a frame may reach off the Earth.
const coarsestBaseM = 2000

// Drawer is the picture.Drawer: a search over the base map.
type Drawer struct {
	Scenes *scene.Store
	Ground ground.Source
}

// Draw implements picture.Drawer.
func (d Drawer) Draw(ctx context.Context, request picture.Request) (drawn picture.Picture, err error) {
	frame := request.Frame
	if frame.Width < 1 || frame.Height < 1 || !(frame.Density > 0 && frame.Box.Left() < frame.Box.Right() && frame.Box.Bottom() < frame.Box.Top()) {
		return drawn, fmt.Errorf("a frame of %d by %d pixels at density %g over %v is empty", frame.Width, frame.Height, frame.Density, frame.Box)
	}
	drawn.Canvas = paint.NewCanvas(frame)
	if request.BaseMap && frame.MetresPerPixel() <= coarsestBaseM {
		if drawn.Credits, err = d.drawBase(ctx, drawn.Canvas); err != nil {
			return drawn, err
		}
	}
	if len(request.Layers) == 0 {
		return drawn, nil
	}
	shown, err := d.Scenes.Scene(ctx, request.View)
	if err == nil {
		drawn.Legend, err = Draw(ctx, drawn.Canvas, shown, request)
	}
	return drawn, err
}

// Legend implements picture.Drawer.
func (Drawer) Legend(layers []picture.Layer) []picture.LegendEntry { return Legend(layers) }

// drawBase draws the topographic map. Imported rasters would hide it, so they only stand in for a missing one.
func (d Drawer) drawBase(ctx context.Context, canvas *paint.Canvas) ([]string, error) {
	catalogue, err := d.Ground.Catalogue(ctx)
	if err != nil || len(catalogue.Datasets) == 0 {
		return nil, err
	}
	options, bound := topo.Options{Topo: true}, canvas.Bound(0)
	if !slices.ContainsFunc(catalogue.Datasets, func(set ground.Dataset) bool { return set.Kind == ground.OSMDataset && set.Bound.Intersects(bound) }) {
		for _, set := range catalogue.Datasets {
			if set.Kind == ground.RasterDataset {
				options.Rasters = append(options.Rasters, set.ID)
			}
		}
	}
	return topo.Draw(ctx, canvas, d.Ground, options)
}
