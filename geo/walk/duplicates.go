package walk

import (
	"cmp"
	"math"
	"slices"
	"time"

	"battuta/geo/track"

	"github.com/paulmach/orb"
)

const (
	// Another format may round a position to five decimals, and a time to the second.
	sameDegrees, sameMs = 0.6e-5, 999
	// copiedFixes in a row, or a whole shorter segment, make a copy; two receivers match only now and then.
	copiedFixes = 10
	// mostCandidates bounds a look-up among the fixes of a stuck clock or a frozen position.
	mostCandidates = 64
)

// entry places a fix in a sorted index.
type entry struct {
	key int64
	fix int
}

// matcher marks the fixes that other recordings hold too. Only the judged track is indexed, so memory
// does not grow with the number of earlier ones.
type matcher struct {
	fixes           []fix
	shift           time.Duration
	bound           orb.Bound
	hasUntimed      bool
	byTime, byPlace []entry
}

// markSeen marks the fixes that are in an earlier recording, or earlier in this one.
func markSeen(fixes []fix, o Options) {
	if len(fixes) == 0 || len(o.Earlier) == 0 && inTimeOrder(fixes) {
		return
	}
	m := matcher{fixes: fixes, shift: o.Shift, bound: fixes[0].at.Bound()}
	for i := range fixes {
		m.bound = m.bound.Extend(fixes[i].at)
		m.hasUntimed = m.hasUntimed || !fixes[i].timed()
	}
	m.bound = m.bound.Pad(sameDegrees)
	m.byTime = m.index(func(f *fix) int64 { return f.ms })
	m.markRepeats()
	for _, earlier := range o.Earlier {
		for _, segment := range earlier.Track.Segments {
			m.markSegment(segment, earlier)
		}
	}
}

func inTimeOrder(fixes []fix) bool {
	return slices.IsSortedFunc(fixes, func(a, b fix) int { return cmp.Compare(a.ms, b.ms) })
}

func (m *matcher) index(key func(*fix) int64) []entry {
	entries := make([]entry, len(m.fixes))
	for i := range entries {
		entries[i] = entry{key(&m.fixes[i]), i}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.key, b.key), a.fix-b.fix) })
	return entries
}

// markRepeats marks what the track itself holds twice, as when a device saves its log beside the live one.
func (m *matcher) markRepeats() {
	for i, e := range m.byTime {
		for k := i - 1; k >= max(i-mostCandidates, 0) && e.key != 0 && m.byTime[k].key == e.key; k-- {
			if other := m.byTime[k].fix; e.fix-other >= copiedFixes && m.fixes[other].at == m.fixes[e.fix].at {
				m.fixes[e.fix].marks |= seen
			}
		}
	}
}

// markSegment marks the matches of an earlier segment, and the fixes between them if it is a thinned copy.
func (m *matcher) markSegment(segment []track.Fix, earlier Recording) {
	counted := between(earlier.From, earlier.To)
	var run span
	matched := 0
	endRun := func() {
		if matched >= copiedFixes {
			markAll(m.fixes[run.from:run.to+1], seen)
		}
		matched = 0
	}
	for _, f := range segment {
		found := -1
		if f.UnixMilli == 0 || counted.holds(f.UnixMilli+earlier.Shift.Milliseconds()) {
			found = m.markFix(f, earlier.Shift)
		}
		if found < 0 {
			endRun()
			continue
		}
		if matched++; matched == 1 {
			run = span{found, found}
		}
		run = span{min(run.from, found), max(run.to, found)}
	}
	endRun()
}

// markFix marks the matches of one earlier fix, and returns one that matched by time too, or -1.
func (m *matcher) markFix(f track.Fix, shift time.Duration) int {
	at := orb.Point{f.Lon, f.Lat}
	if !m.bound.Contains(at) {
		return -1
	}
	if f.UnixMilli == 0 || m.hasUntimed {
		m.markByPlace(at, f.UnixMilli != 0)
	}
	if f.UnixMilli == 0 {
		return -1
	}
	ms := f.UnixMilli + shift.Milliseconds()
	found := m.mark(m.byTime, period{ms - sameMs, ms + sameMs}, at, false)
	if found < 0 && shift != m.shift {
		// The clock may have been corrected in only one of two copies.
		ms = f.UnixMilli + m.shift.Milliseconds()
		found = m.mark(m.byTime, period{ms - sameMs, ms + sameMs}, at, false)
	}
	return found
}

func (m *matcher) markByPlace(at orb.Point, onlyUntimed bool) {
	if m.byPlace == nil {
		m.byPlace = m.index(func(f *fix) int64 { return placeKey(f.at.Lon(), f.at.Lat()) })
	}
	for _, lat := range [...]float64{at.Lat() - sameDegrees, at.Lat() + sameDegrees} {
		m.mark(m.byPlace, period{placeKey(at.Lon()-sameDegrees, lat), placeKey(at.Lon()+sameDegrees, lat)}, at, onlyUntimed)
	}
}

// placeKey orders positions by rows as high as the tolerance is wide, then from west to east.
func placeKey(lon, lat float64) int64 {
	return int64((lat+90)/(2*sameDegrees))<<32 + int64((lon+180)*1e7)
}

// mark marks the fixes with keys in a range that lie at a place, and returns the last of them, or -1.
func (m *matcher) mark(index []entry, keys period, at orb.Point, onlyUntimed bool) int {
	first, _ := slices.BinarySearchFunc(index, keys.from, func(e entry, key int64) int { return cmp.Compare(e.key, key) })
	found := -1
	for _, e := range index[first:min(first+mostCandidates, len(index))] {
		if e.key > keys.to {
			break
		}
		f := &m.fixes[e.fix]
		if math.Abs(f.at[0]-at[0]) <= sameDegrees && math.Abs(f.at[1]-at[1]) <= sameDegrees && (!onlyUntimed || !f.timed()) {
			f.marks |= seen
			found = e.fix
		}
	}
	return found
}

// copies returns the runs of seen fixes that are too long to be chance.
func copies(segment []fix) []span {
	return slices.DeleteFunc(
		runs(segment, func(a, b *fix) bool { return a.is(seen) && b.is(seen) }),
		func(s span) bool { return s.to-s.from+1 < min(copiedFixes, len(segment)) },
	)
}
