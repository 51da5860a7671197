package topo

import (
	"context"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
)

func (s *sheet) loadHeights(ctx context.Context) error {
	models := s.ofKind(ground.ElevationDataset)
	if len(models) == 0 {
		return nil
	}
	// Samples two units apart look smooth. A coarse model seen from close needs fewer.
	cellM := min(max(modelCellM(models, s.around.Center())/8, 2*s.unitM()), 4*s.unitM())
	heights, err := s.source.Elevation(ctx, s.around, cellM)
	if err != nil {
		return err
	}
	if heights != nil && slices.ContainsFunc(heights.Heights, known) {
		s.heights = heights
		s.credit(models...)
	}
	return nil
}

func known(value float32) bool { return !math.IsNaN(float64(value)) }

// eachPixel visits the pixels under the model with a value that is worked out at each sample, from its gradients.
func (s *sheet) eachPixel(measure func(east, north float64) float64, visit func(pixel []uint8, value float32)) {
	if s.heights == nil {
		return
	}
	east, north := s.heights.Gradients()
	values, cols, rows := east.Heights, east.Cols, east.Rows
	for i := range values {
		values[i] = float32(measure(float64(values[i]), float64(north.Heights[i])))
	}
	cell := func(p orb.Point) orb.Point {
		col, row := east.Cell(p)
		return orb.Point{col, row}
	}
	s.warp(cell, func(pixel []uint8, col, row float64) {
		if !(col >= 0 && row >= 0 && col < float64(cols-1) && row < float64(rows-1)) {
			return
		}
		i, right, down := int(row)*cols+int(col), float32(col-float64(int(col))), float32(row-float64(int(row)))
		above, below := values[i]+(values[i+1]-values[i])*right, values[i+cols]+(values[i+cols+1]-values[i+cols])*right
		if value := above + (below-above)*down; known(value) {
			visit(pixel, value)
		}
	})
}

// drawShade lights the relief from the north-west.
func (s *sheet) drawShade() {
	sheetColour := solid(paper)
	s.eachPixel(shadow, func(pixel []uint8, depth float32) {
		if bare := uint32(255 - pixel[3]); bare > 0 {
			for i, value := range [4]uint8{sheetColour.R, sheetColour.G, sheetColour.B, 255} {
				pixel[i] += uint8(uint32(value) * bare / 255)
			}
		}
		if depth < 0 {
			blend(pixel, tint(white, uint8(-depth*255)))
		} else {
			blend(pixel, tint(0x2c3648, uint8(depth*255)))
		}
	})
}

// shadow is how much darker than level ground a slope is drawn, from -1 to 1. Steepness counts as well as the light,
// so that slopes which the light grazes do not look flat.
func shadow(east, north float64) float64 {
	const sunUp, sunAside = math.Sqrt2 / 2, 0.5
	upright := 1 / math.Sqrt(1+east*east+north*north)
	lit := (sunUp + sunAside*(east-north)) * upright
	return 0.27*(sunUp-lit) + 0.10*(1-upright)
}

func blend(pixel []uint8, c color.NRGBA) {
	alpha := uint32(c.A)
	for i, value := range [4]uint8{c.R, c.G, c.B, 255} {
		pixel[i] = uint8((uint32(value)*alpha + uint32(pixel[i])*(255-alpha) + 127) / 255)
	}
}
