package recording

import (
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/track"
)

func periodOf(t track.Track) Period {
	from, to := track.Span(t)
	return Period{from, to}
}

func (p Period) shifted(c Corrections) Period {
	if p.From.IsZero() {
		return p
	}
	shift := time.Duration(c.ShiftS) * time.Second
	return Period{p.From.Add(shift), p.To.Add(shift)}
}

// sample returns up to 200 positions spread over a track.
func sample(t track.Track) (points orb.MultiPoint) {
	step, seen := countFixes(t)/200+1, 0
	for _, segment := range t.Segments {
		for _, f := range segment {
			if seen%step == 0 {
				points = append(points, orb.Point{f.Lon, f.Lat})
			}
			seen++
		}
	}
	return points
}

func countFixes(t track.Track) (count int) {
	for _, segment := range t.Segments {
		count += len(segment)
	}
	return count
}

// withoutTimes drops the times that a route planner invented, so that its line counts only on the operator's word.
func withoutTimes(t track.Track) track.Track {
	t.Segments = slices.Clone(t.Segments)
	for i, segment := range t.Segments {
		t.Segments[i] = slices.Clone(segment)
		for j := range segment {
			t.Segments[i][j].UnixMilli = 0
		}
	}
	return t
}

func trackOfRoute(plan track.Shape, route orb.LineString) track.Track {
	fixes := make([]track.Fix, len(route))
	for i, p := range route {
		fixes[i] = track.Fix{Lon: p.Lon(), Lat: p.Lat(), ElevationM: float32(math.NaN())}
	}
	return track.Track{Name: plan.Name, Segments: [][]track.Fix{fixes}, Exported: plan.Exported}
}

// Lines returns the segments of a track as they were recorded.
func Lines(t track.Track) orb.MultiLineString {
	lines := make(orb.MultiLineString, len(t.Segments))
	for i, segment := range t.Segments {
		for _, f := range segment {
			lines[i] = append(lines[i], orb.Point{f.Lon, f.Lat})
		}
		lines[i] = drawable(lines[i])
	}
	return lines
}

// drawable gives a lone fix the second vertex, 1 cm away, that a line needs.
func drawable(line orb.LineString) orb.LineString {
	if len(line) == 1 {
		return orb.LineString{line[0], {line[0][0], line[0][1] + 1/perDegree}}
	}
	return line
}
