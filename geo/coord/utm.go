package coord

import (
	"math"

	"github.com/paulmach/orb"
)

// Transverse Mercator on WGS84, by Krüger's series to the fourth power of the third flattening.
const (
	radians      = math.Pi / 180
	flattening   = 1 / 298.257223563
	eccentricity = 0.08181919084262149
	falseEasting = 500_000
	// falseNorthing is added to northings south of the equator.
	falseNorthing = 10_000_000

	n1 = flattening / (2 - flattening)
	n2 = n1 * n1
	n3 = n2 * n1
	n4 = n3 * n1
	// gridRadius is the rectifying radius times UTM's scale factor, in metres.
	gridRadius = 0.9996 * 6_378_137 / (1 + n1) * (1 + n2/4 + n4/64)
)

// Zone returns the 6° UTM zone, 1 to 60, that holds p. The exceptions for Norway are not applied.
func Zone(p orb.Point) int {
	return min(max(int(math.Floor((p.Lon()+180)/6))+1, 1), 60)
}

// ToUTM projects p into a northern zone, in metres; south of the equator the northing is negative.
// It holds to the millimetre 20° either side of the zone's meridian.
func ToUTM(p orb.Point, zone int) (easting, northing float64) {
	sinLat := math.Sin(p.Lat() * radians)
	sinLon, cosLon := math.Sincos((p.Lon() - meridian(zone)) * radians)
	tanConformal := math.Sinh(math.Atanh(sinLat) - eccentricity*math.Atanh(eccentricity*sinLat))
	sphere := complex(math.Atan2(tanConformal, cosLon), math.Asinh(sinLon/math.Hypot(tanConformal, cosLon)))
	grid := sphere + sineSeries(sphere,
		n1/2-2*n2/3+5*n3/16+41*n4/180, 13*n2/48-3*n3/5+557*n4/1440, 61*n3/240-103*n4/140, 49561*n4/161280)
	return falseEasting + gridRadius*imag(grid), gridRadius * real(grid)
}

// FromUTM is the inverse of ToUTM.
func FromUTM(easting, northing float64, zone int) orb.Point {
	grid := complex(northing/gridRadius, (easting-falseEasting)/gridRadius)
	sphere := grid - sineSeries(grid,
		n1/2-2*n2/3+37*n3/96-n4/360, n2/48+n3/15-437*n4/1440, 17*n3/480-37*n4/840, 4397*n4/161280)
	sinNorth, cosNorth := math.Sincos(real(sphere))
	sinhEast := math.Sinh(imag(sphere))
	conformal := math.Atan2(sinNorth, math.Hypot(sinhEast, cosNorth))
	lat := conformal + real(sineSeries(complex(conformal, 0),
		2*n1-2*n2/3-2*n3+116*n4/45, 7*n2/3-8*n3/5-227*n4/45, 56*n3/15-136*n4/35, 4279*n4/630))
	lon := meridian(zone) + math.Atan2(sinhEast, cosNorth)/radians
	if math.Abs(lon) > 180 {
		lon -= math.Copysign(360, lon)
	}
	return orb.Point{lon, lat / radians}
}

func meridian(zone int) float64 { return float64(zone)*6 - 183 }

// sineSeries sums c1·sin 2z + … + c4·sin 8z by Clenshaw's recurrence, for one sine and one exponential.
func sineSeries(z complex128, c1, c2, c3, c4 float64) complex128 {
	sin, cos := math.Sincos(2 * real(z))
	exp := math.Exp(2 * imag(z))
	sinh, cosh := (exp-1/exp)/2, (exp+1/exp)/2
	twiceCos := complex(2*cos*cosh, -2*sin*sinh)
	b4 := complex(c4, 0)
	b3 := complex(c3, 0) + twiceCos*b4
	b2 := complex(c2, 0) + twiceCos*b3 - b4
	b1 := complex(c1, 0) + twiceCos*b2 - b3
	return b1 * complex(sin*cosh, cos*sinh)
}
