// Package fleet holds the vehicles, their stands, and the hospitals that they go to.
package fleet

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Place is a position in WGS84 degrees.
type Place struct {
	Lat float64 `json:"lat" minimum:"-85" maximum:"85"`
	Lon float64 `json:"lon" minimum:"-180" maximum:"180"`
}

// DistanceM is in a straight line, not by road.
func (p Place) DistanceM(to Place) float64 {
	return math.Round(geo.DistanceHaversine(orb.Point{p.Lon, p.Lat}, orb.Point{to.Lon, to.Lat}))
}

// nearItaly leaves room for the hospitals across the border.
func (p Place) nearItaly() bool { return p.Lat >= 34 && p.Lat <= 49 && p.Lon >= 5 && p.Lon <= 20 }
