// Package simulate invents zones and the tracks that swept them, for benchmarks, tests and the demo.
// The same arguments always give the same result.
package simulate

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/track"
)

// Options describes a search. A field left at zero takes the default in its comment.
type Options struct {
	Seed     uint64
	Zones    int       // 1; they are laid out in a square block, eastwards and northwards
	Tracks   int       // 3 in each zone, walking abreast
	Fixes    int       // 3,600 in each track, one a second
	Hectares float64   // 19 in each zone, roughly
	SpacingM float64   // 24 between neighbouring searchers
	Centre   orb.Point // of the first zone; 11.10° E, 46.20° N
	Start    time.Time // a June morning
}

func (o Options) withDefaults() Options {
	o.Zones, o.Tracks, o.Fixes = cmp.Or(o.Zones, 1), cmp.Or(o.Tracks, 3), cmp.Or(o.Fixes, 3600)
	o.Hectares, o.SpacingM = cmp.Or(o.Hectares, 19), cmp.Or(o.SpacingM, 24)
	o.Centre = cmp.Or(o.Centre, orb.Point{11.10, 46.20})
	if o.Start.IsZero() {
		o.Start = time.Date(2026, time.June, 10, 7, 0, 0, 0, time.UTC)
	}
	return o
}

// Zone is a mission and the tracks of its team, named by the procedure: Z2, Z2_SAR2_GPS1.
type Zone struct {
	Name    string
	Outline orb.Polygon
	Tracks  []track.Track
}

// Search invents zones that do not overlap, each with its tracks.
func Search(o Options) []Zone {
	const pitch = 1.15 // between the centres of zones, in sides
	o = o.withDefaults()
	sideM := math.Sqrt(o.Hectares * 10_000)
	perRow := int(math.Ceil(math.Sqrt(float64(o.Zones))))
	zones := make([]Zone, o.Zones)
	for i := range zones {
		random := rand.New(rand.NewPCG(o.Seed, uint64(i)))
		place := siteAt(siteAt(o.Centre).position(float64(i%perRow)*pitch*sideM, float64(i/perRow)*pitch*sideM))
		zones[i] = Zone{Name: fmt.Sprintf("Z%d", i+1), Outline: outline(random, place, sideM)}
		for searcher := range o.Tracks {
			zones[i].Tracks = append(zones[i].Tracks, track.Track{
				Name:     fmt.Sprintf("Z%d_SAR%[1]d_GPS%d", i+1, searcher+1),
				Segments: [][]track.Fix{record(random, place, newWalker(o, sideM, searcher), o)},
			})
		}
	}
	return zones
}

// site turns metres east and north of a centre into degrees, closely enough for invented ground.
type site struct {
	centre      orb.Point
	east, north float64 // metres in a degree
}

func siteAt(centre orb.Point) site {
	const degreeM = 111_200
	return site{centre: centre, east: degreeM * math.Cos(centre.Lat()*math.Pi/180), north: degreeM}
}

// position rounds to seven decimals, as a GPX file does.
func (s site) position(x, y float64) orb.Point {
	round := func(degrees float64) float64 { return math.Round(degrees*1e7) / 1e7 }
	return orb.Point{round(s.centre.Lon() + x/s.east), round(s.centre.Lat() + y/s.north)}
}

// outline is a square with rounded corners and wavy sides.
func outline(random *rand.Rand, place site, sideM float64) orb.Polygon {
	const vertices, ripple = 60, 0.02
	phases := [...]float64{random.Float64(), random.Float64(), random.Float64()}
	ring := make(orb.Ring, vertices, vertices+1)
	for i := range ring {
		turn := float64(i) / vertices
		sin, cos := math.Sincos(2 * math.Pi * turn)
		radius := 0.52 * sideM / math.Pow(math.Pow(sin, 4)+math.Pow(cos, 4), 0.25)
		for wave, phase := range phases {
			radius *= 1 + ripple*math.Sin(2*math.Pi*(float64(wave+2)*turn+phase))
		}
		ring[i] = place.position(radius*cos, radius*sin)
	}
	return orb.Polygon{append(ring, ring[0])}
}
