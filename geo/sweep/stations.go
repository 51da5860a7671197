package sweep

import (
	"math"
	"sort"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

const maxStations = 1 << 20

// stations are samples along lines. Each stands in the middle of an equal stretch of its line.
type stations struct {
	points []orb.Point
	lines  []stationedLine
}

type stationedLine struct {
	vertices   orb.LineString
	run        []float64 // the distance along the line of each vertex
	first, end int       // its stations are points[first:end]
	step       float64
}

func newStations(lines orb.MultiLineString, maxStep float64) stations {
	var s stations
	for _, vertices := range lines {
		line := stationedLine{vertices: vertices, run: make([]float64, len(vertices)), first: len(s.points)}
		for i := 1; i < len(vertices); i++ {
			line.run[i] = line.run[i-1] + planar.Distance(vertices[i-1], vertices[i])
		}
		length := line.run[len(vertices)-1]
		if length == 0 {
			continue
		}
		n := int(math.Ceil(length / maxStep))
		line.step, line.end = length/float64(n), line.first+n
		for i := range n {
			p, _ := line.at((float64(i) + 0.5) * line.step)
			s.points = append(s.points, p)
		}
		s.lines = append(s.lines, line)
	}
	return s
}

// at gives the point at a distance along the line, and the index of the vertex that follows it.
func (l *stationedLine) at(distance float64) (orb.Point, int) {
	i := min(max(sort.SearchFloat64s(l.run, distance), 1), len(l.run)-1)
	if l.run[i] == l.run[i-1] {
		return l.vertices[i], i
	}
	return between(l.vertices[i-1], l.vertices[i], (distance-l.run[i-1])/(l.run[i]-l.run[i-1])), i
}

// stretch is the part of the line for which the stations from first up to end stand.
func (l *stationedLine) stretch(first, end int) orb.LineString {
	from, i := l.at(float64(first-l.first) * l.step)
	to, j := l.at(float64(end-l.first) * l.step)
	return append(append(orb.LineString{from}, l.vertices[i:j]...), to)
}

// reached tells for each station whether a pass sweeps it.
func (s stations) reached(t trails) []bool {
	// Noting only where each range ends makes a wide stroke as cheap as a narrow one.
	ends := make([]int32, len(s.points))
	for step := range t.sweeps() {
		s.within(&step, func(first, end int) { ends[first] = max(ends[first], int32(end)) })
	}
	reached, end := make([]bool, len(s.points)), int32(0)
	for i := range reached {
		end = max(end, ends[i])
		reached[i] = int32(i) < end
	}
	return reached
}

// within visits the ranges of stations that a stroke covers.
func (s stations) within(step *stroke, visit func(first, end int)) {
	for i := range s.lines {
		line := &s.lines[i]
		// The distance to the stroke changes by at most line.step from one station to the next.
		for at := line.first; at < line.end; {
			outside := step.distance(vecOf(s.points[at])) - step.radius
			next := min(at+1+int(math.Abs(outside)/line.step), line.end)
			if outside <= 0 {
				visit(at, next)
			}
			at = next
		}
	}
}
