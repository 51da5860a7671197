package walk

import "slices"

const (
	// A spike is over within this many fixes and seconds.
	spikeFixes, spikeS = 30, 300
	// The habit of a log is taken from this many steps on either side.
	habitSteps = 8
	// A step is unusual at so many times the habit's length or duration.
	unusualLength, unusualWait = 3, 4
	// No wait under shortSilenceS is a silence, and every wait over longSilenceS is one.
	shortSilenceS, longSilenceS = 15, 180
	// With no times to go by, a step must be this many times the habit to be absurd.
	absurdLength = 10
)

// habit returns the median length and duration of the steps round step i, which tell a sparse log from
// a dense one that went silent. With no other step to go by, it is the step's own.
func habit(segment []fix, i int) (lengthM, seconds float64) {
	var lengthBuffer, waitBuffer [2 * habitSteps]float64
	lengths, waits := lengthBuffer[:0], waitBuffer[:0]
	for k := max(i-habitSteps, 0); k <= min(i+habitSteps, len(segment)-2); k++ {
		if k != i || len(segment) == 2 {
			lengths = append(lengths, metres(&segment[k], &segment[k+1]))
			waits = append(waits, segment[k+1].clock-segment[k].clock)
		}
	}
	slices.Sort(lengths)
	slices.Sort(waits)
	return lengths[len(lengths)/2], waits[len(waits)/2]
}

// leaps reports whether step i is more than the team could have moved by itself.
func (l limits) leaps(segment []fix, i int) bool {
	a, b := &segment[i], &segment[i+1]
	length, timed := metres(a, b), a.timed() && b.timed()
	switch {
	case length <= l.leapM:
		return false
	case timed && speed(a, b) > l.leapSpeed:
		return true
	case timed && !a.is(estimated) && !b.is(estimated), length <= l.longestStepM/3:
		return false
	}
	usual, _ := habit(segment, i)
	return length > absurdLength*usual
}

// markSpikes marks the fixes that leap away and leap back to near where the track was.
func (l limits) markSpikes(segment []fix) {
	for i := 0; i < len(segment)-1; i++ {
		if !l.leaps(segment, i) {
			continue
		}
		if back := l.returnFrom(segment, i); back > 0 {
			markAll(segment[i+1:back], astray)
			i = back - 1
		} else {
			markStranded(segment, i)
		}
	}
}

// returnFrom finds the fix at which the track is back after the leap at step i, or 0.
func (l limits) returnFrom(segment []fix, i int) int {
	out := metres(&segment[i], &segment[i+1])
	for k := i + 2; k < min(i+2+spikeFixes, len(segment)) && segment[k-1].clock-segment[i+1].clock <= spikeS; k++ {
		away, back := metres(&segment[i], &segment[k-1]), metres(&segment[i], &segment[k])
		if metres(&segment[k-1], &segment[k]) > out/2 && back < away/2 && l.leaps(segment, k-1) {
			return k
		}
	}
	return 0
}

// markStranded marks the few fixes that an impossible leap at step i cuts off at an end of the segment:
// a receiver starts from where it was last switched off.
func markStranded(segment []fix, i int) {
	if !segment[i].timed() || !segment[i+1].timed() || speed(&segment[i], &segment[i+1]) <= impossibleSpeed {
		return
	}
	stranded := segment[:i+1]
	if rest := segment[i+1:]; len(rest) < len(stranded) {
		stranded = rest
	}
	if len(stranded) <= spikeFixes {
		markAll(stranded, astray)
	}
}

func markAll(fixes []fix, m mark) {
	for i := range fixes {
		fixes[i].marks |= m
	}
}

// gaps finds the steps along which the way is unknown, and marks those that are no movement at all.
func (l limits) gaps(segment []fix) (found []span) {
	for i := range len(segment) - 1 {
		a, b := &segment[i], &segment[i+1]
		if a.is(astray) || b.is(astray) || metres(a, b) <= l.leapM {
			continue
		}
		gap, jump := l.judgeStep(segment, i)
		if jump {
			a.marks |= jumps
		}
		if gap || jump {
			found = append(found, span{i, i + 1})
		}
	}
	return found
}

func (l limits) judgeStep(segment []fix, i int) (gap, jump bool) {
	a, b := &segment[i], &segment[i+1]
	length, wait := metres(a, b), b.clock-a.clock
	if !a.timed() || !b.timed() {
		return length > 2*l.longestStepM || l.leaps(segment, i), false
	}
	usualLength, usualWait := habit(segment, i)
	unusual := length > unusualLength*usualLength
	leap := unusual && l.leaps(segment, i)
	silent := unusual && length > l.bridgeM && wait > max(shortSilenceS, unusualWait*usualWait)
	tooCoarse := length > l.longestStepM || wait > longSilenceS && length > 2*l.bridgeM
	jump = leap && wait < shortSilenceS && sudden(segment, i) || speed(a, b) > impossibleSpeed
	return leap || silent || tooCoarse, jump
}

// sudden reports whether step i is far faster than both its neighbours, as no vehicle can be.
func sudden(segment []fix, i int) bool {
	limit := speed(&segment[i], &segment[i+1]) / unusualLength
	return (i == 0 || speed(&segment[i-1], &segment[i]) < limit) &&
		(i+2 == len(segment) || speed(&segment[i+1], &segment[i+2]) < limit)
}
