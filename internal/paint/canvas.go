package paint

import (
	"image"
	"image/color"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"golang.org/x/image/vector"
)

// Canvas is a transparent picture to draw on, in pixels. It is not for use by several goroutines.
//
// Shapes are first gathered in a mask, then Ink colours them all at once, so that overlapping shapes of one
// style do not darken each other. General 2D libraries outline each stroke as a polygon, which is far too
// slow for tracks of many thousand short steps.
type Canvas struct {
	Frame
	Image *image.RGBA

	mask []uint8
	// spans bound the marked pixels of each row.
	spans      []span
	rasteriser vector.Rasterizer
	scratch    []uint8
}

type span struct{ from, to int }

// NewCanvas returns an empty picture of a frame.
func NewCanvas(frame Frame) *Canvas {
	return &Canvas{
		Frame: frame, Image: image.NewRGBA(image.Rect(0, 0, frame.Width, frame.Height)),
		mask: make([]uint8, frame.Width*frame.Height), spans: make([]span, frame.Height),
	}
}

func (c *Canvas) touch(y, from, to int) {
	if s := &c.spans[y]; s.to == 0 {
		*s = span{from, to}
	} else {
		s.from, s.to = min(s.from, from), max(s.to, to)
	}
}

func (c *Canvas) padded(margin float64) orb.Bound {
	return orb.Bound{Max: orb.Point{float64(c.Width), float64(c.Height)}}.Pad(margin)
}

// Polygon marks the inside of rings, which it does not change. A hole runs against the ring round it.
func (c *Canvas) Polygon(rings ...orb.Ring) {
	if len(rings) == 0 {
		return
	}
	bound := rings[0].Bound()
	for _, ring := range rings[1:] {
		bound = bound.Union(ring.Bound())
	}
	visible := c.padded(1)
	if !bound.Intersects(visible) {
		return
	}
	box := image.Rect(int(max(bound.Min[0], 0)), int(max(bound.Min[1], 0)),
		int(math.Ceil(min(bound.Max[0], float64(c.Width)))), int(math.Ceil(min(bound.Max[1], float64(c.Height))))).Intersect(c.Image.Rect)
	if box.Empty() {
		return
	}
	c.rasteriser.Reset(box.Dx(), box.Dy())
	for _, ring := range rings {
		if !visible.Contains(bound.Min) || !visible.Contains(bound.Max) {
			ring = clip.Ring(visible, ring.Clone())
		}
		c.trace(ring, box.Min)
	}
	c.gather(box)
}

func (c *Canvas) trace(ring orb.Ring, origin image.Point) {
	for i, p := range ring {
		if x, y := float32(p[0]-float64(origin.X)), float32(p[1]-float64(origin.Y)); i == 0 {
			c.rasteriser.MoveTo(x, y)
		} else {
			c.rasteriser.LineTo(x, y)
		}
	}
	if len(ring) > 0 {
		c.rasteriser.ClosePath()
	}
}

// gather adds what the rasteriser holds to the mask. Adding leaves no seam between polygons that share an edge.
func (c *Canvas) gather(box image.Rectangle) {
	width := box.Dx()
	c.scratch = append(c.scratch[:0], make([]uint8, width*box.Dy())...)
	shape := &image.Alpha{Pix: c.scratch, Stride: width, Rect: image.Rect(0, 0, width, box.Dy())}
	c.rasteriser.Draw(shape, shape.Rect, image.Opaque, image.Point{})
	for y := box.Min.Y; y < box.Max.Y; y++ {
		row := c.mask[y*c.Width+box.Min.X:]
		for x, cover := range c.scratch[(y-box.Min.Y)*width:][:width] {
			row[x] = uint8(min(int(row[x])+int(cover), 255))
		}
		c.touch(y, box.Min.X, box.Max.X)
	}
}

// Ink colours all that is marked, and clears the marks.
func (c *Canvas) Ink(colour color.NRGBA) { c.InkThrough(colour, nil) }

// InkThrough is Ink through a pattern, such as hatching, that gives each pixel a strength from 0 to 255.
func (c *Canvas) InkThrough(colour color.NRGBA, pattern func(x, y int) uint8) {
	source := [4]uint32{uint32(colour.R), uint32(colour.G), uint32(colour.B), 255}
	for y, s := range c.spans {
		marks, pixels := c.mask[y*c.Width:], c.Image.Pix[y*c.Image.Stride:]
		for x := s.from; x < s.to; x++ {
			if marks[x] == 0 {
				continue
			}
			alpha := uint32(marks[x]) * uint32(colour.A) / 255
			if marks[x] = 0; pattern != nil {
				alpha = alpha * uint32(pattern(x, y)) / 255
			}
			pixel := pixels[4*x : 4*x+4]
			for i, value := range source {
				pixel[i] = uint8((value*alpha + uint32(pixel[i])*(255-alpha) + 127) / 255)
			}
		}
	}
	clear(c.spans)
}
