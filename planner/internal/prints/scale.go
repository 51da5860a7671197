package prints

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"battuta/geo/coord"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/paint"
	"battuta/internal/pdf"
)

// scales are the denominators of the standard scales, the largest scale first.
func scales() []int {
	return []int{2_500, 5_000, 10_000, 25_000, 50_000, 100_000, 250_000, 500_000, 1_000_000}
}

// parseScale reads "10000" or "1:10.000". No text is 0, which stands for the scale that fits.
func parseScale(text string) (int, error) {
	if text == "" {
		return 0, nil
	}
	scale, _ := strconv.Atoi(strings.NewReplacer(".", "", ",", "", " ", "").Replace(strings.TrimPrefix(text, "1:")))
	if !slices.Contains(scales(), scale) {
		return 0, fault.Invalid("unknown_scale", "The scale must be one of %v.", "La scala deve essere una tra %v.", scales())
	}
	return scale, nil
}

func scaleText(scale int) i18n.Text {
	digits := strconv.Itoa(scale)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return i18n.Text{En: "1:" + digits, It: "1:" + strings.ReplaceAll(digits, ",", ".")}
}

// window is the ground that a box on paper shows.
type window struct {
	paper       pdf.Box
	zone, scale int
	// ground is in UTM metres.
	ground orb.Bound
	// cropped says that some of the subject lies outside.
	cropped bool
}

// windowOn centres a subject in a box. A scale of 0 picks the largest that holds it.
func windowOn(subject orb.Geometry, paper pdf.Box, scale int) window {
	const clearMM = 3 // between the subject and the edge
	w := window{paper: paper, zone: coord.Zone(subject.Bound().Center()), scale: scale}
	bound := project.Geometry(orb.Clone(subject), w.project).Bound()
	needed := func(clearance float64) float64 {
		return 1000 * max((bound.Right()-bound.Left())/(paper.W-2*clearance), (bound.Top()-bound.Bottom())/(paper.H-2*clearance))
	}
	if scale == 0 {
		for _, w.scale = range scales() {
			if float64(w.scale) >= needed(clearMM) {
				break
			}
		}
	}
	w.cropped = float64(w.scale) < needed(0)
	centre, halfWidth, halfHeight := bound.Center(), paper.W*w.metresPerMM()/2, paper.H*w.metresPerMM()/2
	w.ground = orb.Bound{Min: orb.Point{centre[0] - halfWidth, centre[1] - halfHeight}, Max: orb.Point{centre[0] + halfWidth, centre[1] + halfHeight}}
	return w
}

func (w window) metresPerMM() float64 { return float64(w.scale) / 1000 }

func (w window) project(p orb.Point) orb.Point {
	east, north := coord.ToUTM(p, w.zone)
	return orb.Point{east, north}
}

// gridStep is the shortest round distance, in metres, that leaves room between the grid's lines.
func (w window) gridStep() float64 {
	const leastMM = 35
	for power := 100.0; ; power *= 10 {
		for _, step := range []float64{power, 2 * power, 5 * power} {
			if step >= leastMM*w.metresPerMM() {
				return step
			}
		}
	}
}

// frame is about 200 dpi, and coarser on a wall map, which is read from further away and would take too much memory.
func (w window) frame() paint.Frame {
	const mostPixels, styleUnitsPerMM = 10e6, 4.2
	perMM := min(8, math.Sqrt(mostPixels/(w.paper.W*w.paper.H)))
	return paint.Frame{
		Width: int(w.paper.W * perMM), Height: int(w.paper.H * perMM), Density: perMM / styleUnitsPerMM, Box: w.ground,
		Project: w.project, Unproject: func(p orb.Point) orb.Point { return coord.FromUTM(p[0], p[1], w.zone) },
	}
}
