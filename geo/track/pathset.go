package track

import "slices"

// pathSet finds a path among many without comparing it with each.
type pathSet map[pathKey][][]Fix

type pathKey struct {
	fixes    int
	startLat int64
}

// These bound the time and memory that a contrived file can take. Past them, a copy merely goes unnoticed.
const (
	maxPathKeys    = 100_000
	maxPathsPerKey = 16
)

func (s pathSet) addTrack(t Track) {
	s.add(allFixes(t))
	if len(t.Segments) > 1 {
		for _, segment := range t.Segments {
			s.add(segment)
		}
	}
}

func (s pathSet) add(path []Fix) {
	key := pathKey{len(path), cell(path[0].Lat)}
	if len(s) < maxPathKeys && len(s[key]) < maxPathsPerKey {
		s[key] = append(s[key], path)
	}
}

func (s pathSet) has(path []Fix) bool {
	for near := int64(-1); near <= 1; near++ {
		for _, known := range s[pathKey{len(path), cell(path[0].Lat) + near}] {
			if slices.EqualFunc(known, path, samePlace) {
				return true
			}
		}
	}
	return false
}
