package sweep

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const (
	minGapM2  = 100
	minZoneM2 = 1

	// A zone is sampled every metre: closer if it is small, further apart if its box would pass maxSamples.
	usualCellM    = 1
	minCellM      = 0.1
	wantedSamples = 100_000
	maxSamples    = 128 << 20 // 16 MB a bitmap

	// Effort varies slowly, so it is counted at every third sample or fewer.
	minEffortStride  = 3
	maxEffortSamples = 4 << 20
)

// zone is an area on a grid. The grid depends on the mission alone, so more tracks never give a lower figure.
type zone struct {
	plane               *plane
	mission, restricted orb.MultiPolygon // on the plane
	trails              trails
	open, swept         *bitmap // open is the mission less restricted ground
	openCount           int
	sampleM2            float64
}

func sweepZone(mission, restricted orb.MultiPolygon, passes []Pass) (*zone, error) {
	area := areaM2(mission)
	if area < minZoneM2 {
		return nil, errors.New("mission: its outline encloses less than 1 m²")
	}
	pl, width, height := layGrid(mission, area)
	box := mission.Bound()
	z := &zone{
		plane: pl, trails: newTrails(pl, box, passes),
		mission: pl.projectPolygons(mission, box), restricted: pl.projectPolygons(restricted, box),
		open: newBitmap(width, height), swept: newBitmap(width, height),
	}
	z.markOpen(area)
	z.markSwept()
	return z, nil
}

// layGrid leaves a border of unset samples round the mission, so that tracing never steps off the grid.
func layGrid(mission orb.MultiPolygon, area float64) (_ *plane, width, height int) {
	const border = 2
	centre := mission.Bound().Center()
	metres := newPlane(centre, 1)
	box := metres.projectPolygons(mission, mission.Bound()).Bound()
	size := sub(vecOf(box.Max), vecOf(box.Min))
	cell := max(clamp(math.Sqrt(area/wantedSamples), minCellM, usualCellM), math.Sqrt(size.x*size.y/maxSamples))
	pl := newPlane(centre, cell)
	pl.shift = orb.Point{border + 0.5 - box.Min[0]/cell, border + 0.5 - box.Min[1]/cell}
	return &pl, int(size.x/cell) + 2*border + 2, int(size.y/cell) + 2*border + 2
}

func (z *zone) markOpen(area float64) {
	samples := 0
	for _, polygon := range z.mission {
		for _, s := range polygonSpans(polygon, z.open.width-1, z.open.height-1) {
			// Only a hole that strays outside its polygon can reach the border.
			if s.first = max(s.first, 1); s.y > 0 && s.first <= s.last {
				z.open.set(s.y, s.first, s.last)
				samples += s.last - s.first + 1
			}
		}
	}
	for _, polygon := range z.restricted {
		for _, s := range polygonSpans(polygon, z.open.width, z.open.height) {
			z.open.unset(s.y, s.first, s.last)
		}
	}
	z.openCount, z.sampleM2 = z.open.count(), area/float64(max(samples, 1))
}

func (z *zone) markSwept() {
	var spans []span
	for step := range z.trails.sweeps() {
		spans = step.appendSpans(spans[:0], z.swept.width, z.swept.height)
		for _, s := range spans {
			z.swept.set(s.y, s.first, s.last)
		}
	}
	z.swept.intersect(z.open)
}

func (z *zone) covered() float64 {
	if z.openCount == 0 {
		return 0
	}
	swept := float64(z.swept.count())
	if swept == 0 && z.grazed() {
		swept = grazedSamples
	}
	return swept / float64(z.openCount)
}

// grazedSamples is the credit for a touch that falls between the samples.
const grazedSamples = 0.01

// grazed tells whether a pass touches open ground: it must then start on it, or come within reach of its edge.
func (z *zone) grazed() bool {
	if len(z.trails.passes) == 0 {
		return false
	}
	for _, pass := range z.trails.passes {
		if z.isOpen(z.plane.project(&pass.Line[0]).point()) {
			return true
		}
	}
	var edges orb.MultiLineString
	for _, polygon := range slices.Concat(z.mission, z.restricted) {
		for _, ring := range polygon {
			edges = append(edges, orb.LineString(ring))
		}
	}
	edge := newStations(edges, max(0.05, planar.Length(edges)/maxStations))
	for i, reached := range edge.reached(z.trails) {
		if reached && z.isOpenBeside(edge.points[i]) {
			return true
		}
	}
	return false
}

func (z *zone) isOpenBeside(p orb.Point) bool {
	const nudge = 1e-3
	return z.isOpen(orb.Point{p[0] - nudge, p[1]}) || z.isOpen(orb.Point{p[0] + nudge, p[1]}) ||
		z.isOpen(orb.Point{p[0], p[1] - nudge}) || z.isOpen(orb.Point{p[0], p[1] + nudge})
}

func (z *zone) isOpen(p orb.Point) bool {
	return planar.MultiPolygonContains(z.mission, p) && !planar.MultiPolygonContains(z.restricted, p)
}

func (z *zone) pod() float64 {
	stride := max(minEffortStride, int(math.Ceil(math.Sqrt(float64(z.open.width*z.open.height)/maxEffortSamples))))
	width, height := (z.open.width-1)/stride+1, (z.open.height-1)/stride+1
	efforts := z.efforts(float64(stride), width, height)
	sum, samples := 0.0, 0
	for y := range height {
		for x := range width {
			if z.open.has(x*stride, y*stride) {
				samples++
			}
			if z.swept.has(x*stride, y*stride) {
				sum += efforts[y*width+x].detection()
			}
		}
	}
	return sum / float64(max(samples, 1))
}

func (z *zone) efforts(stride float64, width, height int) []effort {
	efforts := make([]effort, width*height)
	var spans []span
	for step := range z.trails.efforts() {
		step.from = vec{step.from.x / stride, step.from.y / stride}
		step.length, step.radius = step.length/stride, step.radius/stride
		spans = step.appendSpans(spans[:0], width, height)
		for _, s := range spans {
			for x := s.first; x <= s.last; x++ {
				efforts[s.y*width+x].add(step.effort(vec{float64(x), float64(s.y)}))
			}
		}
	}
	return efforts
}

func (z *zone) result() Result {
	r := Result{Covered: z.covered(), Size: float64(z.openCount) * z.sampleM2, CellM: z.plane.unitM}
	var beside sync.WaitGroup
	beside.Go(func() { r.POD = min(z.pod(), r.Covered) })
	fence := newFence(slices.Concat(z.mission, z.restricted), z.open)
	if swept, _ := outline(z.swept, sweptSide(), fence, z.plane); len(swept) > 0 {
		r.Swept = swept
	}
	unswept, samples := outline(z.open.without(z.swept), unsweptSide(), fence, z.plane)
	if len(unswept) > 0 {
		r.Unswept = unswept
	}
	for i, piece := range unswept {
		if size := float64(samples[i]) * z.sampleM2; size >= minGapM2 {
			r.Gaps = append(r.Gaps, Gap{Geometry: piece, Size: size})
		}
	}
	sortGaps(r.Gaps)
	beside.Wait()
	return r
}

func sortGaps(gaps []Gap) {
	slices.SortStableFunc(gaps, func(a, b Gap) int { return cmp.Compare(b.Size, a.Size) })
}
