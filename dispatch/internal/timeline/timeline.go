// Package timeline holds the rules of a mission's seven states and their times. It knows no database.
package timeline

import (
	"slices"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// The states, by their key on the TETRA radio.
const (
	ToScene = iota + 1
	OnScene
	ToHospital
	AtHospital
	HandedOver
	Returning
	Ended
)

// Name is the procedure's name of a state.
func Name(state int) string {
	return []string{
		"Assegnato", "Diretto intervento", "Arrivato intervento", "Diretto ospedale", "Arrivato ospedale", "Libero ospedale", "Rientro postazione", "Termine attività",
	}[state]
}

// IsTransport tells whether a state belongs to carrying a patient.
func IsTransport(state int) bool { return state >= ToHospital && state <= HandedOver }

// The colours of a time, weakest first.
const (
	// Blue is provisional: the control room entered it, and the driver must correct it.
	Blue = "blue"
	// Black came from a terminal, the app or the radio.
	Black = "black"
	// Red was entered or corrected by a signed-in user.
	Red = "red"
)

// Stamp is one time given for a state.
type Stamp struct {
	State      int       `json:"state"`
	At         time.Time `json:"at"`
	Colour     string    `json:"colour" enum:"black,blue,red"`
	Channel    string    `json:"channel,omitempty" enum:"ALGIZ,INPRIMIS,TETRA"`
	By         string    `json:"by"`
	RecordedAt time.Time `json:"recorded_at"`
}

// replaces tells whether a stamp takes over from an earlier one for its state. Of two black ones the
// earlier press holds, so that the order in which messages arrive makes no difference.
func (s Stamp) replaces(old Stamp) bool {
	strength := func(s Stamp) int { return slices.Index([]string{Blue, Black, Red}, s.Colour) }
	switch {
	case strength(s) != strength(old):
		return strength(s) > strength(old)
	case s.Colour == Black:
		return s.At.Before(old.At)
	}
	return !s.At.Equal(old.At)
}

// History is every stamp of a mission, as they came.
type History []Stamp

// Current returns the stamp in force for each state that has one, in the order of the states.
func (h History) Current() []Stamp {
	var byState [Ended + 1]Stamp
	for _, s := range h {
		if byState[s.State].State == 0 || s.replaces(byState[s.State]) {
			byState[s.State] = s
		}
	}
	return slices.DeleteFunc(byState[:], func(s Stamp) bool { return s.State == 0 })
}

// Of returns the stamp in force for a state.
func (h History) Of(state int) (Stamp, bool) {
	for _, s := range h.Current() {
		if s.State == state {
			return s, true
		}
	}
	return Stamp{}, false
}

// State is the furthest that has a time, or 0.
func (h History) State() (state int) {
	for _, s := range h {
		state = max(state, s.State)
	}
	return state
}

// Owed tells whether a time is still blue.
func (h History) Owed() bool {
	return slices.ContainsFunc(h.Current(), func(s Stamp) bool { return s.Colour == Blue })
}

// Transported tells whether any state of carrying a patient has a time.
func (h History) Transported() bool {
	return slices.ContainsFunc(h, func(s Stamp) bool { return IsTransport(s.State) })
}

// Missing lists the states that were passed without a time.
func (h History) Missing() []int {
	missing := []int{}
	for state := ToScene; state < h.State(); state++ {
		if _, timed := h.Of(state); !timed && (h.Transported() || !IsTransport(state)) {
			missing = append(missing, state)
		}
	}
	return missing
}

// Add returns the history with a stamp, and whether that changed it. A repeat does not.
// Times must run in the order of the states; a provisional one never holds a certified one back.
func (h History) Add(s Stamp) (History, bool, error) {
	old, timed := h.Of(s.State)
	if timed && s.Colour == Blue && old.Colour != Blue {
		return h, false, fault.Conflict("time_certified", "%s already has a certified time. Correct it by hand instead.",
			"%s ha già un orario certificato. Correggilo a mano.", Name(s.State))
	}
	if timed && !s.replaces(old) {
		return h, false, nil
	}
	for _, other := range h.Current() {
		backwards := (other.State < s.State && other.At.After(s.At)) || (other.State > s.State && other.At.Before(s.At))
		if backwards && (other.Colour != Blue || s.Colour == Blue) {
			return h, false, fault.Conflict("times_out_of_order", "%s at %s does not fit %s at %s: times must be in order.",
				"%s alle %s non è compatibile con %s alle %s: gli orari devono essere in ordine.", Name(s.State), Clock(s.At), Name(other.State), Clock(other.At))
		}
	}
	return append(slices.Clone(h), s), true, nil
}

// Clock writes a time to the second.
func Clock(t time.Time) string { return t.In(i18n.Zone()).Format("02/01/2006 15:04:05") }

// Terminal returns the mission's terminal once a message has come over a channel. The radio goes with either.
func Terminal(used, channel string) (string, error) {
	switch {
	case channel == "TETRA" || channel == "":
		return used, nil
	case used != "" && used != channel:
		return used, fault.Conflict("channels_mixed", "This mission uses %s, and one mission never uses both ALGIZ and InPrimis. Use the TETRA radio, or enter the time by hand.",
			"Questa missione usa %s, e una missione non usa mai sia ALGIZ sia InPrimis. Usa la radio TETRA, o inserisci l'orario a mano.", used)
	}
	return channel, nil
}
