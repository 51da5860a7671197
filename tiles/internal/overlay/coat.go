package overlay

import (
	"math"

	"github.com/paulmach/orb"

	"battuta/internal/paint"
)

// apply draws the coat on the figures.
func (c coat) apply(canvas *paint.Canvas, figures []figure) {
	width := c.width * canvas.Density
	for _, f := range figures {
		for _, part := range f {
			switch {
			case c.symbol != "":
				drawSymbol(canvas, c, part[0][0])
			case width == 0:
				canvas.Polygon(part...)
			default:
				for _, path := range part {
					if c.gap > 0 {
						canvas.Dashes(orb.LineString(path), width, c.dash*canvas.Density, c.gap*canvas.Density)
					} else {
						canvas.Line(orb.LineString(path), width)
					}
				}
			}
		}
	}
	canvas.InkThrough(c.colour, c.pattern.on(canvas.Frame))
}

// pattern gives the distance from a place in a square cell to the edge of its nearest mark; negative inside one.
type pattern func(x, y float64) float64

const cellSide = 12

func hatched(x, y float64) float64 { return math.Abs(math.Remainder(x+y, cellSide))/math.Sqrt2 - 0.6 }

func crossed(x, y float64) float64 { return min(hatched(x, y), hatched(x, -y)) }

func dotted(x, y float64) float64 { return min(math.Hypot(x-3, y-3), math.Hypot(x-9, y-9)) - 1.2 }

// on repeats the pattern from the origin of the frame's system, so that neighbouring tiles join.
func (p pattern) on(frame paint.Frame) func(x, y int) uint8 {
	if p == nil {
		return nil
	}
	side := max(int(math.Round(cellSide*frame.Density)), 1)
	scale := float64(side) / cellSide
	phase := func(edge, extent float64, pixels int) float64 {
		return math.Mod(edge/extent*float64(pixels), float64(side)) + float64(side) + 0.5
	}
	box := frame.Box
	left, top := phase(box.Left(), box.Right()-box.Left(), frame.Width), phase(-box.Top(), box.Top()-box.Bottom(), frame.Height)
	cell := make([]uint8, side*side)
	for i := range cell {
		distance := p(math.Mod((left+float64(i%side))/scale, cellSide), math.Mod((top+float64(i/side))/scale, cellSide))
		cell[i] = uint8(255 * min(max(0.5-distance*scale, 0), 1))
	}
	return func(x, y int) uint8 { return cell[y%side*side+x%side] }
}

// symbolSide is that of the square in which outlines are given.
const symbolSide = 24

func symbolOutline(name string) orb.Ring {
	switch name {
	case "square":
		return orb.Ring{{4.5, 4.5}, {19.5, 4.5}, {19.5, 19.5}, {4.5, 19.5}}
	case "diamond":
		return orb.Ring{{12, 2}, {22, 12}, {12, 22}, {2, 12}}
	case "triangle":
		return orb.Ring{{12, 2.5}, {22, 19.5}, {2, 19.5}}
	case "flag":
		return orb.Ring{{4, 2.5}, {21, 2.5}, {17, 8}, {21, 13.5}, {8, 13.5}, {8, 21.5}, {4, 21.5}}
	case "house":
		return orb.Ring{{12, 2.5}, {22, 11.5}, {19, 11.5}, {19, 21}, {5, 21}, {5, 11.5}, {2, 11.5}}
	case "cross":
		return orb.Ring{
			{8.5, 2.5}, {15.5, 2.5}, {15.5, 8.5}, {21.5, 8.5}, {21.5, 15.5}, {15.5, 15.5},
			{15.5, 21.5}, {8.5, 21.5}, {8.5, 15.5}, {2.5, 15.5}, {2.5, 8.5}, {8.5, 8.5},
		}
	}
	circle := make(orb.Ring, 32)
	for i := range circle {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(circle)))
		circle[i] = orb.Point{12 + 8*cos, 12 + 8*sin}
	}
	return circle
}

// drawSymbol inks one symbol whole, with a white edge that shows on any ground.
func drawSymbol(canvas *paint.Canvas, c coat, at orb.Point) {
	scale := c.width * canvas.Density / symbolSide
	ring := symbolOutline(c.symbol)
	for i, p := range ring {
		ring[i] = orb.Point{at[0] + (p[0]-symbolSide/2)*scale, at[1] + (p[1]-symbolSide/2)*scale}
	}
	ring = append(ring, ring[0])
	canvas.Line(orb.LineString(ring), 5*scale)
	canvas.Ink(tone(inkColour, 0.6))
	canvas.Line(orb.LineString(ring), 3.5*scale)
	canvas.Ink(tone(white, 1))
	canvas.Polygon(ring)
	canvas.Ink(c.colour)
}
