package zoning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"

	"battuta/geo/terrain"
	"battuta/internal/ground"
	"battuta/planner/internal/shape"
)

const (
	// vertexStepM is the longest piece of a line, so that a link finds a vertex to end on.
	vertexStepM = 40
	// besideM is how near to a feature a border still follows it.
	besideM = 8
	// mostVertices bounds the work in a city. The least useful kinds of line are left out first.
	mostVertices = 250_000
	// A crest or gully stands reliefM above or below the ground flankM away on both sides.
	reliefM, flankM = 5, 60
	steepDegrees    = 40
)

// What a metre of border costs. A barrier pays, since a team should not have to cross it.
const (
	barrierCost  = -0.4
	wayCost      = 0.2
	faintCost    = 0.45
	landformCost = 0.9
	unmarkedCost = 1.8
)

func borderCost(kind ground.Kind) (cost float64, isBorder bool) {
	switch kind {
	case ground.River, ground.Motorway, ground.Railway, ground.Cliff:
		return barrierCost, true
	case ground.MainRoad, ground.Water:
		return wayCost / 2, true
	case ground.Road, ground.Track, ground.Path, ground.Trail, ground.Stream:
		return wayCost, true
	case ground.Lane, ground.Ditch:
		return faintCost, true
	case ground.Ridge, ground.Forest:
		return landformCost, true
	}
	return unmarkedCost, false
}

// stretch is a straight piece of something that can be seen on the ground.
type stretch struct {
	from, to orb.Point
	kind     ground.Kind
	line     int
}

// land is the base map round an area, on a plane.
type land struct {
	plane
	features  []ground.Feature
	heights   *terrain.Grid
	lines     orb.MultiLineString
	stretches buckets[stretch]
	waters    []pool
	// reachM is the distance from the centre to the furthest ground to cut.
	reachM float64
	// thinned says that some lines were left out.
	thinned bool
}

type pool struct {
	bound   orb.Bound
	polygon orb.Polygon
}

func survey(ctx context.Context, base ground.Source, j job) (_ *land, err error) {
	l := &land{plane: planeAt(j.centre), stretches: newBuckets[stretch](vertexStepM)}
	bound := geo.BoundPad(j.area.Orb.Bound(), 200)
	l.features, err = base.Features(ctx, ground.Query{Bound: bound, Kinds: []ground.Kind{
		ground.River, ground.Motorway, ground.Railway, ground.Cliff, ground.MainRoad, ground.Water, ground.Road, ground.Track, ground.Path, ground.Trail,
		ground.Stream, ground.Lane, ground.Ditch, ground.Ridge, ground.Forest,
		ground.Town, ground.Village, ground.Hamlet, ground.Locality, ground.Peak, ground.Saddle, ground.Hut, ground.Ruin, ground.Cave, ground.Well,
	}})
	if err != nil {
		return nil, err
	}
	if l.heights, err = base.Elevation(ctx, bound, 25); err != nil {
		return nil, err
	}
	for _, ring := range shape.Outlines(j.free.Orb) {
		for _, p := range ring {
			l.reachM = max(l.reachM, planar.Distance(l.metres(p), orb.Point{}))
		}
	}
	l.features = slices.SortedFunc(slices.Values(l.features), func(a, b ground.Feature) int {
		costA, _ := borderCost(a.Kind)
		costB, _ := borderCost(b.Kind)
		return cmp.Or(cmp.Compare(costA, costB), cmp.Compare(a.ID, b.ID))
	})
	l.traceBorders()
	return l, nil
}

func (l *land) traceBorders() {
	vertices := 0
	for _, f := range l.features {
		if _, isBorder := borderCost(f.Kind); !isBorder || f.Tunnel {
			continue
		}
		if l.thinned = vertices > mostVertices; l.thinned {
			return
		}
		flat := l.flatten(f.Geometry)
		if f.Kind == ground.Water {
			for _, polygon := range shape.Of(flat).Polygons() {
				l.waters = append(l.waters, pool{polygon.Bound(), polygon})
			}
		}
		for _, line := range shape.Outlines(flat) {
			vertices += l.trace(densify(line, vertexStepM), f.Kind)
		}
	}
}

// trace keeps the parts of a line that are within reach, and counts their vertices.
func (l *land) trace(line orb.LineString, kind ground.Kind) (vertices int) {
	open := false
	for i := 1; i < len(line); i++ {
		if planar.Distance(line[i], orb.Point{}) > l.reachM+2*vertexStepM {
			open = false
			continue
		}
		if !open {
			l.lines, open = append(l.lines, orb.LineString{line[i-1]}), true
		}
		last := len(l.lines) - 1
		l.lines[last] = append(l.lines[last], line[i])
		l.stretches.add(between(line[i-1], line[i], 0.5), stretch{line[i-1], line[i], kind, last})
		vertices++
	}
	return vertices
}

// along returns the best feature that runs beside the middle of a straight border, in its direction. It is empty if none does.
func (l *land) along(a, b orb.Point) (kind ground.Kind) {
	middle, best := between(a, b, 0.5), unmarkedCost
	for s := range l.stretches.around(middle, vertexStepM/2+besideM) {
		cost, _ := borderCost(s.kind)
		reach := float64(besideM)
		if cost < 0 {
			// Or a border would earn twice, on the barrier and on the path beside it.
			reach = 0.1
		}
		if cost >= best || planar.DistanceFromSegmentSquared(s.from, s.to, middle) > reach*reach {
			continue
		}
		dot := (b[0]-a[0])*(s.to[0]-s.from[0]) + (b[1]-a[1])*(s.to[1]-s.from[1])
		if math.Abs(dot) >= 0.9*planar.Distance(a, b)*planar.Distance(s.from, s.to) {
			kind, best = s.kind, cost
		}
	}
	return kind
}

func (l *land) isWater(p orb.Point) bool {
	return slices.ContainsFunc(l.waters, func(w pool) bool { return w.bound.Contains(p) && planar.PolygonContains(w.polygon, p) })
}

// height is NaN where unknown, which fails every comparison.
func (l *land) height(x, y float64) float64 {
	if l.heights == nil {
		return math.NaN()
	}
	return l.heights.At(l.degrees(orb.Point{x, y}))
}

func (l *land) isSteep(p orb.Point) bool {
	const stepM = 25
	east, north := l.height(p[0]+stepM, p[1])-l.height(p[0]-stepM, p[1]), l.height(p[0], p[1]+stepM)-l.height(p[0], p[1]-stepM)
	return math.Hypot(east, north)/(2*stepM) > math.Tan(steepDegrees*math.Pi/180)
}

// relief is how far a place stands above both its flanks, or below both, for someone heading along an angle.
func (l *land) relief(p orb.Point, heading float64) float64 {
	sin, cos := math.Sincos(heading)
	here := l.height(p[0], p[1])
	left, right := here-l.height(p[0]-flankM*sin, p[1]+flankM*cos), here-l.height(p[0]+flankM*sin, p[1]-flankM*cos)
	if left*right > 0 {
		return min(math.Abs(left), math.Abs(right))
	}
	return 0
}

// borderAt says what a straight border follows. Crests and gullies of the elevation model count as ridges.
func (l *land) borderAt(a, b orb.Point) ground.Kind {
	if kind := l.along(a, b); kind != "" {
		return kind
	}
	heading := math.Atan2(b[1]-a[1], b[0]-a[0])
	if min(l.relief(between(a, b, 0.2), heading), l.relief(between(a, b, 0.8), heading)) >= reliefM {
		return ground.Ridge
	}
	return ""
}
