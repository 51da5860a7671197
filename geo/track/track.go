// Package track reads the files that GPS units, phones and drones write.
package track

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
}
