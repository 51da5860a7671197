package wms

import (
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"battuta/geo/coord"
)

// system is a coordinate reference system. ETRS89 and RDN2008 are taken as WGS84, as PROJ takes them by default.
type system struct {
	code               string
	project, unproject orb.Projection
	degrees            bool
	// northFirst is the order of the EPSG's definition, which only WMS 1.3.0 obeys.
	northFirst bool
}

func systems() []system {
	same := func(p orb.Point) orb.Point { return p }
	geographic := func(code string, northFirst bool) system { return system{code, same, same, true, northFirst} }
	utm := func(code string, zone int, northFirst bool) system {
		forward := func(p orb.Point) orb.Point {
			easting, northing := coord.ToUTM(p, zone)
			return orb.Point{easting, northing}
		}
		return system{code, forward, func(p orb.Point) orb.Point { return coord.FromUTM(p[0], p[1], zone) }, false, northFirst}
	}
	return []system{
		{code: "EPSG:3857", project: project.WGS84.ToMercator, unproject: project.Mercator.ToWGS84},
		geographic("EPSG:4326", true), geographic("CRS:84", false), geographic("EPSG:4258", true), geographic("EPSG:6706", true),
		utm("EPSG:32632", 32, false), utm("EPSG:32633", 33, false), utm("EPSG:32634", 34, false),
		utm("EPSG:25832", 32, false), utm("EPSG:25833", 33, false),
		utm("EPSG:6707", 32, true), utm("EPSG:6708", 33, true), utm("EPSG:6709", 34, true),
	}
}

func findSystem(code string) (system, bool) {
	all := systems()
	if i := slices.IndexFunc(all, func(s system) bool { return strings.EqualFold(s.code, code) }); i >= 0 {
		return all[i], true
	}
	return system{}, false
}

// ordered turns a box between east first and the order in which a version writes it, either way.
func (s system) ordered(box orb.Bound, v version) orb.Bound {
	if s.northFirst && v == v130 {
		return orb.Bound{Min: orb.Point{box.Min[1], box.Min[0]}, Max: orb.Point{box.Max[1], box.Max[0]}}
	}
	return box
}

// bound projects a box of degrees.
func (s system) bound(degrees orb.Bound) orb.Bound {
	const steps = 8 // A projected edge may bulge between its corners.
	var edge orb.MultiPoint
	for i := range steps + 1 {
		lon := degrees.Left() + (degrees.Right()-degrees.Left())*float64(i)/steps
		edge = append(edge, s.project(orb.Point{lon, degrees.Bottom()}), s.project(orb.Point{lon, degrees.Top()}))
	}
	return edge.Bound()
}
