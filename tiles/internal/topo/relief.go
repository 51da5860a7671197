package topo

import (
	"context"
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/i18n"
)

func (s *sheet) loadHeights(ctx context.Context) error {
	models := s.ofKind("elevation")
	if len(models) == 0 {
		return nil
	}
	// Samples two units apart look smooth. A coarse model seen from close needs fewer.
	cellM := min(max(modelCellM(models, s.around.Center())/8, 2*s.unitM()), 4*s.unitM())
	heights, err := s.source.Elevation(ctx, s.around, cellM)
	if err != nil {
		return err
	}
	if heights != nil && slices.ContainsFunc(heights.Heights, func(h float32) bool { return !math.IsNaN(float64(h)) }) {
		s.heights = heights
		s.credit(models...)
	}
	return nil
}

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
		if value := above + (below-above)*down; !math.IsNaN(float64(value)) {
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

// SlopeClass is ground from a steepness up to the next class's.
type SlopeClass struct {
	FromDegrees float64
	Name        i18n.Text
	Colour      color.NRGBA
}

// SlopeClasses lists the tints of the slope layer, gentlest first. Each is darker than the last, for grey prints.
func SlopeClasses() []SlopeClass {
	class := func(from, to int, colour color.NRGBA) SlopeClass {
		return SlopeClass{float64(from), i18n.T("Slope %d–%d°", "Pendenza %d–%d°", from, to), colour}
	}
	return []SlopeClass{
		class(20, 30, tint(0x62c4d8, 80)),
		class(30, 40, tint(0x3f7fd9, 105)),
		class(40, 50, tint(0x6b3fc0, 130)),
		{50, i18n.T("Slope over 50°", "Pendenza oltre 50°"), tint(0x261447, 160)},
	}
}

func (s *sheet) drawSlope() {
	classes := SlopeClasses()
	degrees := func(east, north float64) float64 { return math.Atan(math.Hypot(east, north)) * 180 / math.Pi }
	s.eachPixel(degrees, func(pixel []uint8, slope float32) {
		for i := len(classes) - 1; i >= 0; i-- {
			if float64(slope) >= classes[i].FromDegrees {
				blend(pixel, classes[i].Colour)
				return
			}
		}
	})
}
