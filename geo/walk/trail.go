package walk

// trail is the timed and reliable fixes of a segment, by which its motion is judged.
type trail struct {
	segment []fix
	index   []int32
}

func trailOf(segment []fix) trail {
	index := make([]int32, 0, len(segment))
	for i := range segment {
		if segment[i].timed() && !segment[i].is(unreliable) {
			index = append(index, int32(i))
		}
	}
	return trail{segment, index}
}

func (t trail) last() int                    { return len(t.index) - 1 }
func (t trail) at(i int) *fix                { return &t.segment[t.index[i]] }
func (t trail) seconds(from, to int) float64 { return t.at(to).clock - t.at(from).clock }

// speed goes by the straight line, to which a receiver's noise adds little.
func (t trail) speed(from, to int) float64 { return speed(t.at(from), t.at(to)) }

// reach returns the nearest fix so many seconds from i in the direction ±1, or the end of the trail.
func (t trail) reach(i, direction int, seconds float64) int {
	// The bound keeps a stuck clock from making the search quadratic; it allows ten fixes a second.
	k := i
	for n := 10 * seconds; n > 0 && k+direction >= 0 && k+direction <= t.last(); n-- {
		if k += direction; t.seconds(min(i, k), max(i, k)) >= seconds {
			break
		}
	}
	return k
}

// pace is the speed over so many seconds from i in the direction ±1; it is 0 at the end of the trail.
func (t trail) pace(i, direction int, seconds float64) float64 {
	k := t.reach(i, direction, seconds)
	return t.speed(min(i, k), max(i, k))
}

// inSegment turns spans of the trail into spans of its segment, in place.
func (t trail) inSegment(spans []span) []span {
	for i, s := range spans {
		spans[i] = span{int(t.index[s.from]), int(t.index[s.to])}
	}
	return spans
}
