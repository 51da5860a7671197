package topo

import (
	"image/color"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/ground"
	"battuta/internal/i18n"
)

// SlopeClass is ground from a steepness up to the next class's.
type SlopeClass struct {
	FromDegrees float64
	Name        i18n.Text
	Colour      color.NRGBA
}

// slopeClasses lists the tints of the slope layer, gentlest first. Each is darker than the last, for grey prints.
// They are magenta, so that none passes for swept ground, a gap or water.
// The final one, from -1°, is for holes in the model.
func slopeClasses() []SlopeClass {
	class := func(from, to int, colour color.NRGBA) SlopeClass {
		return SlopeClass{float64(from), i18n.T("Slope %d–%d°", "Pendenza %d–%d°", from, to), colour}
	}
	return []SlopeClass{
		class(20, 30, tint(0xe9a0e0, 80)),
		class(30, 40, tint(0xd45cc8, 105)),
		class(40, 50, tint(0xa8209c, 130)),
		{50, i18n.T("Slope over 50°", "Pendenza oltre 50°"), tint(0x62005c, 140)},
		{-1, i18n.T("Slope unknown", "Pendenza ignota"), tint(0x808080, 110)},
	}
}

func (s *sheet) drawSlope() {
	classes := slopeClasses()
	s.drawVoids(classes[len(classes)-1].Colour)
	classes = classes[:len(classes)-1]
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

// drawVoids tints the holes in a model. They are often the steepest walls, and would pass for level ground.
func (s *sheet) drawVoids(colour color.NRGBA) {
	var rise *terrain.Grid
	if s.heights != nil {
		if !slices.ContainsFunc(s.heights.Heights, func(h float32) bool { return !known(h) }) {
			return
		}
		east, north := s.heights.Gradients()
		for i, value := range north.Heights {
			east.Heights[i] += value
		}
		rise = east
	}
	s.within(s.ofKind(ground.ElevationDataset), func(pixel []uint8, place orb.Point) {
		if rise == nil || math.IsNaN(rise.At(place)) {
			blend(pixel, colour)
		}
	})
}
