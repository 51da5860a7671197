package recording

import (
	"encoding/binary"
	"errors"
	"math"

	"battuta/geo/track"
)

// Fixes are stored as a format byte, then each segment's length and its fixes. A fix is five signed
// varints, each the change from the fix before: longitude and latitude in 1e-7°, time in ms, height
// and stated accuracy in dm. That is about 7 bytes a fix, and keeps what a LINESTRING ZM cannot:
// lone fixes, missing times and accuracy.
const (
	codecFormat = 1
	perDegree   = 1e7
	perMetre    = 10
	noElevation = math.MinInt32
)

var errDamagedFixes = errors.New("the stored fixes of a track are damaged")

func encodeFixes(segments [][]track.Fix) []byte {
	data := []byte{codecFormat}
	var previous [5]int64
	for _, segment := range segments {
		data = binary.AppendUvarint(data, uint64(len(segment)))
		for _, f := range segment {
			// Accuracy rounds up, so that a fix just past the limit stays past it.
			fields := [5]int64{
				int64(math.Round(f.Lon * perDegree)), int64(math.Round(f.Lat * perDegree)), f.UnixMilli,
				noElevation, int64(math.Ceil(min(float64(f.AccuracyM), 1e6) * perMetre)),
			}
			if elevation := float64(f.ElevationM); math.Abs(elevation) < 1e6 {
				fields[3] = int64(math.Round(elevation * perMetre))
			}
			for i, value := range fields {
				data = binary.AppendVarint(data, value-previous[i])
			}
			previous = fields
		}
	}
	return data
}

func decodeFixes(data []byte) (segments [][]track.Fix, err error) {
	if len(data) == 0 || data[0] != codecFormat {
		return nil, errDamagedFixes
	}
	var fields [5]int64
	for data = data[1:]; len(data) > 0; {
		count, size := binary.Uvarint(data)
		if size <= 0 || count > uint64(len(data)) {
			return nil, errDamagedFixes
		}
		data = data[size:]
		segment := make([]track.Fix, count)
		for i := range segment {
			for j := range fields {
				delta, size := binary.Varint(data)
				if size <= 0 {
					return nil, errDamagedFixes
				}
				fields[j], data = fields[j]+delta, data[size:]
			}
			segment[i] = fixOf(fields)
		}
		segments = append(segments, segment)
	}
	return segments, nil
}

func fixOf(fields [5]int64) track.Fix {
	f := track.Fix{
		Lon: float64(fields[0]) / perDegree, Lat: float64(fields[1]) / perDegree, UnixMilli: fields[2],
		ElevationM: float32(fields[3]) / perMetre, AccuracyM: float32(fields[4]) / perMetre,
	}
	if fields[3] == noElevation {
		f.ElevationM = float32(math.NaN())
	}
	return f
}
