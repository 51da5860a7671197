package paint

import (
	"image/color"
	"math"
	"sync"

	"github.com/paulmach/orb"
	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// Face is a style of lettering.
type Face int

// The faces.
const (
	Regular Face = iota
	Bold
	Italic
)

var fonts = sync.OnceValue(func() (parsed [3]*sfnt.Font) {
	for i, file := range [][]byte{gomedium.TTF, gobold.TTF, goitalic.TTF} {
		var err error
		if parsed[i], err = sfnt.Parse(file); err != nil {
			panic(err) // The fonts are compiled in.
		}
	}
	return parsed
})

// emUnits is the size at which outlines are loaded, before scaling.
const emUnits = 256

// Label is one line of text.
type Label struct {
	Text string
	Face Face
	// Size is the font's size in pixels.
	Size float64
	// Centre is the middle of the text, and Angle its turn clockwise, in radians.
	Centre orb.Point
	Angle  float64
	Colour color.NRGBA
	// Halo, unless transparent, is drawn round the letters.
	Halo color.NRGBA
}

// Width is the length of the text in pixels.
func (l Label) Width() (width float64) {
	var buffer sfnt.Buffer
	for _, letter := range l.Text {
		_, advance := l.glyph(&buffer, letter)
		width += advance
	}
	return width * l.Size / emUnits
}

// glyph finds a letter. One that the font lacks is glyph 0, an empty box.
func (l Label) glyph(buffer *sfnt.Buffer, letter rune) (index sfnt.GlyphIndex, advance float64) {
	face := fonts()[l.Face]
	index, _ = face.GlyphIndex(buffer, letter)
	width, _ := face.GlyphAdvance(buffer, index, fixed.I(emUnits), font.HintingNone)
	return index, float64(width) / 64
}

// Write draws a label. Nothing else may be marked.
func (c *Canvas) Write(l Label) {
	outline := l.outline()
	if l.Halo.A > 0 {
		for _, ring := range outline {
			c.Line(orb.LineString(ring), l.Size/4)
		}
		c.Ink(l.Halo)
	}
	c.Polygon(outline...)
	c.Ink(l.Colour)
}

func (l Label) outline() (rings []orb.Ring) {
	const halfCapital = 0.36 * emUnits
	scale := l.Size / emUnits
	sin, cos := math.Sincos(l.Angle)
	pen := -l.Width() / scale / 2
	place := func(p fixed.Point26_6) orb.Point {
		x, y := (pen+float64(p.X)/64)*scale, (halfCapital+float64(p.Y)/64)*scale
		return orb.Point{l.Centre[0] + x*cos - y*sin, l.Centre[1] + x*sin + y*cos}
	}
	var buffer sfnt.Buffer
	for _, letter := range l.Text {
		index, advance := l.glyph(&buffer, letter)
		segments, _ := fonts()[l.Face].LoadGlyph(&buffer, index, fixed.I(emUnits), nil) // A glyph that fails is left blank.
		for _, s := range segments {
			if s.Op == sfnt.SegmentOpMoveTo {
				rings = append(rings, nil)
			}
			ring := &rings[len(rings)-1]
			if s.Op == sfnt.SegmentOpQuadTo { // TrueType has no cubic curves.
				*ring = appendCurve(*ring, place(s.Args[0]), place(s.Args[1]))
			} else {
				*ring = append(*ring, place(s.Args[0]))
			}
		}
		pen += advance
	}
	return rings
}

func appendCurve(ring orb.Ring, control, end orb.Point) orb.Ring {
	const pieces = 3
	start := ring[len(ring)-1]
	for i := 1; i <= pieces; i++ {
		share := float64(i) / pieces
		ring = append(ring, between(between(start, control, share), between(control, end, share), share))
	}
	return ring
}
