// Package topo draws the base map: a topographic map, slope classes, and imported rasters and overlays.
//
// Pictures drawn apart join without seams: lines, dashes and symbols depend on the ground and the scale alone, and
// each label lies whole inside the picture that holds what it names.
package topo

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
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
}

// Draw paints the base map and returns the credits of the datasets that are in the picture.
// Where the source has nothing, the canvas is left as it was.
func Draw(ctx context.Context, canvas *paint.Canvas, source ground.Source, options Options) (credits []string, err error) {
	catalogue, err := source.Catalogue(ctx)
	if err != nil {
		return nil, err
	}
	s := newSheet(canvas, source, catalogue)
	if err := s.draw(ctx, options); err != nil {
		return nil, err
	}
	return s.credits, nil
}

// reach is how far outside the picture, in units of style, a thing may lie and still show in it.
const reach = 12

// sheet is one picture being drawn.
type sheet struct {
	*paint.Canvas
	source ground.Source
	zoom   int
	// around is the picture and its reach, in degrees, and datasets those that touch it.
	around   orb.Bound
	datasets []ground.Dataset
	// heights is nil where there is no model.
	heights *terrain.Grid
	labels  *labeller
	credits []string
}

func newSheet(canvas *paint.Canvas, source ground.Source, catalogue ground.Catalogue) *sheet {
	s := &sheet{
		Canvas: canvas, source: source, zoom: styleZoom(canvas.Frame),
		around: canvas.Bound(reach * canvas.Density), labels: newLabeller(canvas.Frame),
	}
	for _, dataset := range catalogue.Datasets {
		if dataset.Bound.Intersects(s.around) {
			s.datasets = append(s.datasets, dataset)
		}
	}
	return s
}

func (s *sheet) draw(ctx context.Context, options Options) error {
	if len(s.datasets) == 0 {
		return nil
	}
	if options.Topo || options.Slope {
		if err := s.loadHeights(ctx); err != nil {
			return err
		}
	}
	// On the map alone, the tints go under its lines and names.
	underLines := options.Slope && options.Topo && len(options.Rasters) == 0
	if options.Topo {
		if err := s.drawTopo(ctx, underLines); err != nil {
			return err
		}
	}
	if err := s.drawEach(ctx, ground.RasterDataset, options.Rasters, s.drawRaster); err != nil {
		return err
	}
	if options.Slope && !underLines {
		s.drawSlope()
	}
	return s.drawEach(ctx, ground.OverlayDataset, options.Overlays, s.drawOverlay)
}

func (s *sheet) drawEach(ctx context.Context, kind string, ids []int64, draw func(context.Context, ground.Dataset) error) error {
	for _, id := range ids {
		if i := slices.IndexFunc(s.datasets, func(d ground.Dataset) bool { return d.ID == id && d.Kind == kind }); i >= 0 {
			if err := draw(ctx, s.datasets[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *sheet) drawTopo(ctx context.Context, slope bool) error {
	var things shapes
	extracts := s.ofKind(ground.OSMDataset)
	if len(extracts) > 0 {
		var err error
		if things, err = s.loadShapes(ctx, kindsAt(s.zoom), 0); err != nil {
			return err
		}
	}
	if len(things) > 0 {
		s.credit(extracts...)
	}
	var indexContours []shape
	for _, step := range []func(){
		func() { s.drawPaper(extracts) },
		func() { s.drawAreas(things, covers()) },
		func() {
			if s.drawShade(); slope {
				s.drawSlope()
			}
		},
		func() { indexContours = s.drawContours() },
		func() { s.drawLines(things, waterways()) },
		func() { s.drawAreas(things, solids()) },
		func() { s.drawLines(things, ways()) },
		func() { s.drawSymbols(things) },
		func() { s.writeLabels(things, indexContours) },
	} {
		if err := ctx.Err(); err != nil {
			return err
		}
		step()
	}
	return nil
}

func (s *sheet) ofKind(kind string) []ground.Dataset {
	return slices.DeleteFunc(slices.Clone(s.datasets), func(d ground.Dataset) bool { return d.Kind != kind })
}

func (s *sheet) credit(datasets ...ground.Dataset) {
	for _, d := range datasets {
		if source := cmp.Or(d.Credit, d.Name); source != "" && !slices.Contains(s.credits, source) {
			s.credits = append(s.credits, source)
		}
	}
}

// equatorPixelM is the size of a Web Mercator pixel at zoom 0.
const equatorPixelM = 156_543.034

// zoomOf is the Web Mercator zoom at which a pixel has a size at the frame's latitude.
func zoomOf(frame paint.Frame, pixelM float64) float64 {
	middle := frame.Place(orb.Point{float64(frame.Width) / 2, float64(frame.Height) / 2})
	return math.Log2(equatorPixelM * math.Cos(middle.Lat()*math.Pi/180) / pixelM)
}

// styleZoom chooses styles by zoom rather than by metres, so that all tiles of one zoom get the same.
func styleZoom(frame paint.Frame) int {
	zoom := zoomOf(frame, frame.MetresPerPixel()*frame.Density)
	if !(zoom > 0) {
		return 0
	}
	return int(min(math.Round(zoom), 24))
}

// unitM is about the ground size of one unit of style in Italy. It is equal in neighbouring tiles, as the true size is not.
func (s *sheet) unitM() float64 { return math.Ldexp(0.7*equatorPixelM, -s.zoom) }
