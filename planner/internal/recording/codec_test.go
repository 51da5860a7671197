package recording

import (
	"encoding/hex"
	"fmt"
	"math"
	"testing"

	"battuta/geo/track"
)

func TestStoredFixesKeepTheirFormat(t *testing.T) {
	segments := [][]track.Fix{
		{{Lon: 11.0932101, Lat: 46.21234, UnixMilli: 1781074800123, ElevationM: 912.5, AccuracyM: 30.5}, {Lon: -0.5, Lat: -33, ElevationM: float32(math.NaN())}},
		{{Lon: 11, Lat: 46, UnixMilli: 1781074801000, ElevationM: -3}},
	}
	const stored = "01028ac2e56990c6dbb803f6b7a585d667ca8e01e20489efc76e8fe0b6f305f5b7a585d667c98e818010e10401808bd66d80c6b3f105d0c5a585d667c4ffffff0f00"
	if got := hex.EncodeToString(encodeFixes(segments)); got != stored {
		t.Errorf("encoded as %s", got)
	}
	data, _ := hex.DecodeString(stored)
	if got, err := decodeFixes(data); err != nil || fmt.Sprint(got) != fmt.Sprint(segments) {
		t.Errorf("decoded as %v, %v", got, err)
	}
	if _, err := decodeFixes(data[:len(data)-2]); err == nil {
		t.Error("fixes that are cut short were read")
	}
}
