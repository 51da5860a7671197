package sweep

import (
	"math"

	"github.com/paulmach/orb"
)

// The WGS84 ellipsoid.
const (
	equatorM      = 6378137.0
	eccentricity2 = 6.69437999014e-3
	radian        = math.Pi / 180
)

func metresPerDegree(lat float64) (east, north float64) {
	sin, cos := math.Sincos(lat * radian)
	w := 1 - eccentricity2*sin*sin
	normal := equatorM / math.Sqrt(w)
	return normal * cos * radian, normal * (1 - eccentricity2) / w * radian
}

// lengthM measures a line on the ellipsoid.
func lengthM(line orb.LineString) float64 {
	var sum float64
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		east, north := metresPerDegree((a[1] + b[1]) / 2)
		sum += math.Hypot(east*(b[0]-a[0]), north*(b[1]-a[1]))
	}
	return sum
}

// areaM2 measures polygons on the ellipsoid, whichever way their rings turn.
func areaM2(polygons orb.MultiPolygon) float64 {
	var sum float64
	for _, polygon := range polygons {
		sum += ringAreaM2(polygon[0])
		for _, hole := range polygon[1:] {
			sum -= ringAreaM2(hole)
		}
	}
	return sum
}

func ringAreaM2(ring orb.Ring) float64 {
	base := bandArea(ring[0][1])
	var sum float64
	a := ring[len(ring)-1]
	for _, b := range ring {
		simpson := (bandArea(a[1]) + 4*bandArea((a[1]+b[1])/2) + bandArea(b[1])) / 6
		sum += (b[0] - a[0]) * (simpson - base)
		a = b
	}
	return math.Abs(sum)
}

// bandArea is the m² between the equator and a latitude, for one degree of longitude.
func bandArea(lat float64) float64 {
	sin, e := math.Sin(lat*radian), math.Sqrt(eccentricity2)
	return equatorM * equatorM * (1 - eccentricity2) / 2 * radian * (sin/(1-eccentricity2*sin*sin) + math.Atanh(e*sin)/e)
}
