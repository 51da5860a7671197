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
// It hashes the number of fixes, the first and last second, and a few positions to about 10 m. Any rounding has
// edges, so now and then a copy saved with other decimals gets another key; SamePath has no such edges.
// A timed track and its untimed copy have different keys.
func Fingerprint(t Track) string {
	fixes := allFixes(t)
	start, end := Span(t)
	samples := 4
	if start.IsZero() {
		samples = 16 // the positions alone must tell such tracks apart
	}
	key := fmt.Appendln(nil, len(fixes), start.Unix(), end.Unix())
	for i := 0; i < samples && len(fixes) > 0; i++ {
		f := fixes[i*(len(fixes)-1)/(samples-1)]
		key = fmt.Appendln(key, cell(f.Lon), cell(f.Lat))
	}
	sum := sha256.Sum256(key)
	return hex.EncodeToString(sum[:16])
}

// cell numbers steps of 0.0001°. Their edges lie where rounding to five decimals has its own,
// so that rounding moves no position across one.
func cell(degrees float64) int64 {
	return int64(math.Floor(math.Round(degrees*1e5) / 10))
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
