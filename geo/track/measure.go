package track

import (
	"math"
	"time"
)

// Span returns the earliest and latest times of a track in UTC, both zero if it has none.
func Span(t Track) (start, end time.Time) {
	first, last := int64(math.MaxInt64), int64(0)
	for _, segment := range t.Segments {
		for i := range segment {
			if ms := segment[i].UnixMilli; ms != 0 {
				first, last = min(first, ms), max(last, ms)
			}
		}
	}
	if last == 0 {
		return time.Time{}, time.Time{}
	}
	return time.UnixMilli(first).UTC(), time.UnixMilli(last).UTC()
}

// LengthM is the length of a track before any cleaning, without the jumps between its segments.
func LengthM(t Track) float64 {
	total := 0.0
	for _, segment := range t.Segments {
		for i := 1; i < len(segment); i++ {
			total += stepM(segment[i-1], segment[i])
		}
	}
	return total
}

// stepM measures on the WGS84 ellipsoid's curvature midway between two fixes, which suits steps up to tens of km.
func stepM(a, b Fix) float64 {
	const (
		equatorM      = 6378137.0
		eccentricity2 = 0.00669437999014
		radians       = math.Pi / 180
	)
	sin, cos := math.Sincos((a.Lat + b.Lat) / 2 * radians)
	w := 1 - eccentricity2*sin*sin
	primeM := equatorM / math.Sqrt(w)
	east := math.Remainder(b.Lon-a.Lon, 360) * radians * primeM * cos
	north := (b.Lat - a.Lat) * radians * primeM * (1 - eccentricity2) / w
	return math.Hypot(east, north)
}
