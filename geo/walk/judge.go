package walk

import (
	"battuta/geo/track"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Judge sorts a track into what counts and what does not. It applies no cleaning rule yet.
func Judge(t track.Track, _ Options) Result {
	var result Result
	for _, segment := range t.Segments {
		line := make(orb.LineString, len(segment))
		for i, fix := range segment {
			line[i] = orb.Point{fix.Lon, fix.Lat}
		}
		result.Day = append(result.Day, Leg{Line: line})
		result.DayM += geo.Length(line)
	}
	return result
}
