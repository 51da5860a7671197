package track

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
)

// Fingerprint is a key for recognising the same fixes saved again, under any name and in any format.
//
// It hashes the number of fixes, the first and last second, and the mean position of each half to about 5 m.
// Rounding errors cancel in a mean, but any grid has edges: rarely, a copy saved with few decimals gets another
// key. SamePath has no such edges. A timed track and its untimed copy have different keys.
func Fingerprint(t Track) string {
	fixes := allFixes(t)
	start, end := Span(t)
	key := fmt.Appendln(nil, len(fixes), start.Unix(), end.Unix())
	for half := range slices.Chunk(fixes, max(1, (len(fixes)+1)/2)) {
		var lon, lat float64
		for _, f := range half {
			lon, lat = lon+f.Lon, lat+f.Lat
		}
		key = fmt.Appendln(key, cell(lon/float64(len(half))), cell(lat/float64(len(half))))
	}
	sum := sha256.Sum256(key)
	return hex.EncodeToString(sum[:16])
}

// cell numbers steps of 0.00005°. The offset keeps their edges off round numbers.
func cell(degrees float64) int64 {
	return int64(math.Floor(degrees/5e-5 + 0.4987))
}

// SamePath reports whether two tracks hold the same positions in the same order, to five decimals (about 1 m),
// whatever their times and segments.
func SamePath(a, b Track) bool {
	return slices.EqualFunc(allFixes(a), allFixes(b), samePlace)
}

func samePlace(a, b Fix) bool {
	const toleranceDeg = 1.1e-5
	return math.Abs(a.Lon-b.Lon) < toleranceDeg && math.Abs(a.Lat-b.Lat) < toleranceDeg
}

func allFixes(t Track) []Fix {
	if len(t.Segments) == 1 {
		return t.Segments[0]
	}
	return slices.Concat(t.Segments...)
}
