package paint

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

// Line marks a line of a width, with round ends and joins. A single point is a disc.
func (c *Canvas) Line(line orb.LineString, width float64) {
	if len(line) == 1 {
		c.step(line[0], line[0], width)
	}
	for i := 1; i < len(line); i++ {
		c.step(line[i-1], line[i], width)
	}
}

// Dashes marks a line as dashes of one length, with gaps of another.
func (c *Canvas) Dashes(line orb.LineString, width, dash, gap float64) {
	period, travelled := dash+gap, 0.0
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		length := planar.Distance(a, b)
		// Only the visible part is walked, since at a large scale a step may be millions of pixels long.
		if enter, leave, visible := crossing(a, b, c.padded(width+1)); visible && length > 0 {
			from, to := travelled+enter*length, travelled+leave*length
			for start := math.Floor(from/period) * period; start < to; start += period {
				if first, last := max(start, from), min(start+dash, to); first <= last {
					c.step(between(a, b, (first-travelled)/length), between(a, b, (last-travelled)/length), width)
				}
			}
		}
		travelled += length
	}
}

func between(a, b orb.Point, share float64) orb.Point {
	return orb.Point{a[0] + (b[0]-a[0])*share, a[1] + (b[1]-a[1])*share}
}

// crossing returns the shares of the way from a to b between which it is inside a box.
func crossing(a, b orb.Point, box orb.Bound) (enter, leave float64, visible bool) {
	enter, leave = 0, 1
	for axis := range 2 {
		change := b[axis] - a[axis]
		if change == 0 {
			if !(a[axis] >= box.Min[axis] && a[axis] <= box.Max[axis]) {
				return 0, 0, false
			}
			continue
		}
		first, second := (box.Min[axis]-a[axis])/change, (box.Max[axis]-a[axis])/change
		enter, leave = max(enter, min(first, second)), min(leave, max(first, second))
	}
	return enter, leave, enter <= leave
}

// step marks each pixel by its distance from a segment.
func (c *Canvas) step(a, b orb.Point, width float64) {
	reach, strength := max(width, 1)/2+0.5, 255*min(width, 1)
	enter, leave, visible := crossing(a, b, c.padded(reach))
	if !visible {
		return
	}
	a, b = between(a, b, enter), between(a, b, leave)
	dx, dy := b[0]-a[0], b[1]-a[1]
	inverse := 1 / max(dx*dx+dy*dy, 1e-12)
	for y := max(0, int(min(a[1], b[1])-reach)); y < min(c.Height, int(max(a[1], b[1])+reach)+1); y++ {
		py := float64(y) + 0.5 - a[1]
		left, right := a[0], b[0]
		if math.Abs(dy) > 2*reach {
			left, right = a[0]+dx*unit((py-reach)/dy), a[0]+dx*unit((py+reach)/dy)
		}
		from, to := max(0, int(min(left, right)-reach)), min(c.Width, int(max(left, right)+reach)+1)
		if from >= to {
			continue
		}
		c.touch(y, from, to)
		row := c.mask[y*c.Width:]
		for x := from; x < to; x++ {
			px := float64(x) + 0.5 - a[0]
			along := unit((px*dx + py*dy) * inverse)
			ex, ey := px-along*dx, py-along*dy
			if squared := ex*ex + ey*ey; squared < reach*reach {
				row[x] = max(row[x], uint8(unit(reach-math.Sqrt(squared))*strength))
			}
		}
	}
}

// unit clamps to between 0 and 1, faster than min and max, which must mind NaN.
func unit(value float64) float64 {
	switch {
	case value < 0:
		return 0
	case value > 1:
		return 1
	}
	return value
}
