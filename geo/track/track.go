// Package track reads the files that GPS units, phones and drones write.
package track

import "github.com/paulmach/orb"

// ExportMark labels what the product exports, so that a plan coming back on a GPS is not taken for a walk.
const ExportMark = "[Battuta]"

// Fix is one recorded position, in WGS84 degrees.
type Fix struct {
	Lon, Lat float64
	// UnixMilli is the time of the fix, or 0 when the file gives none.
	UnixMilli int64
	// ElevationM is NaN when the file gives none.
	ElevationM float32
	// AccuracyM is the horizontal error that the device stated, or 0 when it stated none.
	AccuracyM float32
}

// Track is one recording. Nobody is known to have walked between two of its segments.
type Track struct {
	Name     string
	Segments [][]Fix
	// Drawn is set for a KML LineString, which may be a mere drawing and never has times.
	Drawn bool
	// Planned is set for a TCX or FIT course and for a router's output. Its times may be invented, so it proves no walk.
	Planned bool
	// Exported is set when the track or its file carries ExportMark.
	Exported bool
}

// Waypoint is a single marked place.
type Waypoint struct {
	Name, Description string
	Fix               Fix
	// Exported is set when the waypoint or its file carries ExportMark.
	Exported bool
}

// Shape is a plan that nobody walked: a GPX route (orb.LineString) or a KML area (orb.Polygon or orb.MultiPolygon).
type Shape struct {
	Name, Description string
	Geometry          orb.Geometry
	// Exported is set when the shape or its file carries ExportMark.
	Exported bool
}

// File is what one track file holds. No track or segment in it is empty.
type File struct {
	// Name is the name given to Read, or the member's path within a zip.
	Name string
	// Format is "gpx", "kml", "kmz", "tcx" or "fit".
	Format    string
	Tracks    []Track
	Waypoints []Waypoint
	Shapes    []Shape
	Warnings  []Problem
}
