package shape

import (
	"math"

	"github.com/paulmach/orb"
)

const (
	// WorldUnits is the side of the Web Mercator square. A unit is under a centimetre.
	WorldUnits = 1 << 32
	// PerDegree is the scale of a vertex's longitude and latitude: seven decimals.
	PerDegree = 10_000_000
)

// Vertex is a position in both of the systems that outputs need.
type Vertex struct {
	// Lon and Lat are degrees times PerDegree.
	Lon, Lat int32
	// X and Y are world units, east and south of Web Mercator's north-west corner.
	X, Y uint32
}

func newVertex(p orb.Point) Vertex {
	sin := math.Sin(p.Lat() * math.Pi / 180)
	return Vertex{
		Lon: int32(math.Round(p.Lon() * PerDegree)),
		Lat: int32(math.Round(p.Lat() * PerDegree)),
		X:   worldUnits(0.5 + p.Lon()/360),
		Y:   worldUnits(0.5 - math.Log((1+sin)/(1-sin))/(4*math.Pi)),
	}
}

// worldUnits scales a share of the world's side. What lies past the edge, near the poles, is put on it.
func worldUnits(share float64) uint32 {
	return uint32(min(max(share*WorldUnits+0.5, 0), WorldUnits-1))
}

// World returns the position in world units.
func (v Vertex) World() orb.Point { return orb.Point{float64(v.X), float64(v.Y)} }

// Degrees turns world units into longitude and latitude.
func Degrees(world orb.Point) orb.Point {
	return orb.Point{360*world[0]/WorldUnits - 180, math.Atan(math.Sinh(math.Pi*(1-2*world[1]/WorldUnits))) * 180 / math.Pi}
}
