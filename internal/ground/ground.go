// Package ground is the one interface through which the base map is read, by the renderer and by the planner.
package ground

import (
	"context"
	"image"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
)

// Kind is what a feature is on the ground. The values are stored, so they never change.
type Kind string

// Polygons.
const (
	Forest   Kind = "forest"
	Scrub    Kind = "scrub"
	Meadow   Kind = "meadow"
	Farmland Kind = "farmland"
	Orchard  Kind = "orchard" // and vineyards
	Rock     Kind = "rock"    // and scree
	Glacier  Kind = "glacier"
	Wetland  Kind = "wetland"
	Built    Kind = "built" // residential and industrial land
	Water    Kind = "water"
	Building Kind = "building"
)

// Lines.
const (
	River    Kind = "river"
	Stream   Kind = "stream" // and canals
	Ditch    Kind = "ditch"
	Motorway Kind = "motorway"
	MainRoad Kind = "main_road"
	Road     Kind = "road"
	Lane     Kind = "lane" // service roads
	Track    Kind = "track"
	Path     Kind = "path"
	Footway  Kind = "footway" // pavements, steps and cycleways in towns
	// Trail is a waymarked route, whose Ref is its number. It runs along other lines.
	Trail     Kind = "trail"
	Railway   Kind = "railway"
	Cableway  Kind = "cableway"
	PowerLine Kind = "power_line"
	Cliff     Kind = "cliff" // the low side is on its right
	Ridge     Kind = "ridge"
	Border    Kind = "border"
)

// Points. One that is mapped as an outline is given as a point as well.
const (
	Town     Kind = "town"
	Village  Kind = "village"
	Hamlet   Kind = "hamlet"
	Locality Kind = "locality"
	Peak     Kind = "peak"
	Saddle   Kind = "saddle"
	Hut      Kind = "hut" // and shelters
	Church   Kind = "church"
	Ruin     Kind = "ruin"
	Cave     Kind = "cave" // and mine entrances
	Well     Kind = "well"
	Spring   Kind = "spring"
	Helipad  Kind = "helipad"
)

// Overlay is any geometry of a vector file that the user imported.
const Overlay Kind = "overlay"

// Feature is one thing on the base map, in WGS84. Readers do not change it.
type Feature struct {
	// ID is the same in every query, while the map's version is.
	ID             int64
	Kind           Kind
	Name, Ref      string
	Bridge, Tunnel bool
	// ElevationM is 0 where it is not given.
	ElevationM float64
	Geometry   orb.Geometry
}

// The kinds of dataset.
const (
	OSMDataset       = "osm"
	ElevationDataset = "elevation"
	RasterDataset    = "raster"
	OverlayDataset   = "overlay"
)

// Dataset is one imported file.
type Dataset struct {
	ID   int64
	Kind string
	// Name and Credit are what a map says of its sources.
	Name, Credit string
	Bound        orb.Bound
	// CellM is the size of a sample or pixel; 0 for vectors.
	CellM float64
}

// Catalogue is what the base map holds.
type Catalogue struct {
	// Version changes, on every server, with each import or removal.
	Version  string
	Datasets []Dataset
}

// Query picks features that may touch a box. They come whole, not clipped to it, unless they are very large.
type Query struct {
	Bound orb.Bound
	Kinds []Kind
	// Dataset limits the answer to one file; 0 is all of them.
	Dataset int64
	// ToleranceM allows lines to be simplified by so much, and polygons much smaller than it to be left out.
	ToleranceM float64
}

// Source reads the base map.
type Source interface {
	Catalogue(ctx context.Context) (Catalogue, error)
	Features(ctx context.Context, q Query) ([]Feature, error)
	// Elevation samples a box about cellM apart, smoothly, from the finest model at each place. It is nil where no model reaches.
	Elevation(ctx context.Context, bound orb.Bound, cellM float64) (*terrain.Grid, error)
	// RasterTile returns a 256-pixel Web Mercator tile of an imported picture at any zoom, or nil where it has nothing.
	RasterTile(ctx context.Context, dataset int64, z, x, y int) (image.Image, error)
}
