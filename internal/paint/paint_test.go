package paint

import (
	"image/color"
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
)

// inked is the area that drawing covers on a canvas of 100 by 100 pixels.
func inked(draw func(c *Canvas)) (pixels float64) {
	c := NewCanvas(Frame{Width: 100, Height: 100})
	draw(c)
	c.Ink(color.NRGBA{A: 255})
	for i := 3; i < len(c.Image.Pix); i += 4 {
		pixels += float64(c.Image.Pix[i]) / 255
	}
	return pixels
}

func TestShapesCoverTheirArea(t *testing.T) {
	square := func(from, to float64) orb.Ring {
		return orb.Bound{Min: orb.Point{from, from}, Max: orb.Point{to, to}}.ToRing()
	}
	hole := square(40, 60)
	hole.Reverse()
	for name, c := range map[string]struct {
		draw func(*Canvas)
		want float64
	}{
		"a disc":                   {func(c *Canvas) { c.Line(orb.LineString{{50, 50}}, 20) }, 100 * math.Pi},
		"a diagonal, walked back":  {func(c *Canvas) { c.Line(orb.LineString{{20, 10}, {80, 90}, {20, 10}}, 4) }, 400 + 4*math.Pi},
		"a line far past the edge": {func(c *Canvas) { c.Line(orb.LineString{{-1e9, 50}, {1e9, 50}}, 2) }, 200},
		"dashes":                   {func(c *Canvas) { c.Dashes(orb.LineString{{-1e9, 50}, {1e9, 50}}, 2, 10, 10) }, 100 + 5*math.Pi},
		"a square with a hole":     {func(c *Canvas) { c.Polygon(square(10.5, 90.5), hole) }, 6000},
		"a square round the edge":  {func(c *Canvas) { c.Polygon(square(-1e9, 1e9), hole) }, 9600},
		"a square outside":         {func(c *Canvas) { c.Polygon(square(100.5, 200)) }, 0},
	} {
		if got := inked(c.draw); math.Abs(got-c.want) > 0.02*c.want {
			t.Errorf("%s covers %.1f pixels, want %.1f", name, got, c.want)
		}
	}
}

func TestTextGrowsWithItsSize(t *testing.T) {
	area := func(size float64) float64 {
		return inked(func(c *Canvas) {
			c.Write(Label{Text: "Città", Size: size, Centre: orb.Point{50, 50}, Angle: 0.5, Colour: color.NRGBA{A: 255}})
		})
	}
	if small, large := area(12), area(24); small < 20 || math.Abs(large/small-4) > 0.1 {
		t.Errorf("the text covers %.0f and %.0f pixels", small, large)
	}
}

func TestAFrameMapsPlacesToPixelsAndBack(t *testing.T) {
	f := Frame{Width: 200, Height: 100, Box: orb.Bound{Max: orb.Point{2000, 1000}}, Project: project.WGS84.ToMercator, Unproject: project.Mercator.ToWGS84}
	if got := f.Pixel(f.Place(orb.Point{30, 40})); math.Hypot(got[0]-30, got[1]-40) > 1e-6 || f.Pixel(orb.Point{})[1] < 99.999 {
		t.Errorf("came back as %v", got)
	}
	if got := f.MetresPerPixel(); math.Abs(got-10) > 0.01 {
		t.Errorf("%v m a pixel", got)
	}
}
