// Package walk decides which parts of a recording count as walked. Where in doubt it counts less, and
// it says what it left out and why. It never alters its input.
package walk

import (
	"time"

	"battuta/geo/track"

	"github.com/paulmach/orb"
)

// Mode is how the team moves; it selects the thresholds.
type Mode int

// The modes.
const (
	Foot  Mode = iota // SAR and SAF
	Dog               // the receiver may be on the dog
	Water             // boats, divers and swimmers
	Air               // drones and helicopters
)

// Reason is why a stretch does not count.
type Reason string

// The reasons.
const (
	Spike         Reason = "spike"          // the position leapt away and came back
	Gap           Reason = "gap"            // nothing is known of the way between two fixes
	Vehicle       Reason = "vehicle"        // a ride, with its slow moments and short stops
	Rest          Reason = "rest"           // the wandering of a receiver that stood still
	Inaccurate    Reason = "inaccurate"     // the device stated an error over 30 m
	EarlierDay    Reason = "earlier_day"    // an older outing left on the device; only when From is zero
	OutsideSortie Reason = "outside_sortie" // before From or after To
	Trimmed       Reason = "trimmed"        // outside TrimFrom and TrimTo, or inside a Cut
	Untimed       Reason = "untimed"        // no times, and no word from the operator
	Duplicate     Reason = "duplicate"      // already counted
)

// Span is a period, both ends included.
type Span struct{ From, To time.Time }

// Recording is a track with the shift that corrects its clock.
type Recording struct {
	Track track.Track
	Shift time.Duration
	// From and To, if set, bound the part of it that was counted, so that one log can serve two sorties.
	From, To time.Time
}

// Options is what is known beside the track. Its times are compared with the shifted times of the fixes.
type Options struct {
	Mode Mode
	// Raw turns off every rule, the daylight rule too: each segment is one leg of Day.
	Raw bool
	// Shift is added to every time first.
	Shift time.Duration
	// TrimFrom and TrimTo are the operator's trim; zero is open.
	TrimFrom, TrimTo time.Time
	// From and To are the sortie's times; zero is open.
	From, To time.Time
	// WalkedByDay is the operator's word for fixes that have no time.
	WalkedByDay bool
	// Restored holds the IDs of dropped stretches that the operator counts after all.
	Restored []string
	// Cut holds further periods that the operator drops, such as a slow ride.
	Cut []Span
	// Earlier holds the tracks already counted. The same fixes, even in another format or as part of
	// a longer log, add nothing again.
	Earlier []Recording
}

// Leg is an unbroken piece of the way that counts.
type Leg struct {
	// Line has at least two points, except at rest or for a lone fix under Raw, where it has one.
	Line orb.LineString
	// AtRest marks the centre of a stop: the ground round it was seen, but it adds no effort.
	AtRest bool
	// Start and End are zero where the fixes have no time.
	Start, End time.Time
}

// Stretch is a piece of the recording that a rule dropped.
type Stretch struct {
	// ID stays the same whatever the times, shift, cuts and other restored stretches.
	ID         string
	Reason     Reason
	Start, End time.Time
	LengthM    float64
	Line       orb.LineString
	// Restorable says that Options.Restored can overrule the rule; Restored, that it did. A restored
	// stretch stays in Result.Dropped, and is in Day or Night as well.
	Restorable, Restored bool
}

// Result is the judgement of one track.
type Result struct {
	Day, Night   []Leg
	Dropped      []Stretch
	DayM, NightM float64
	// Start and End bound all timed fixes, shifted; they are zero if there are none.
	Start, End time.Time
	// LatestOuting is the first fix of the last day's work: where a sortie fitted to the track starts.
	LatestOuting time.Time
}
