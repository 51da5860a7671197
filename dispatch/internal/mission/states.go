package mission

import (
	"context"
	"time"

	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// Press is a state as a device sends it, or as a user enters it.
type Press struct {
	State     int        `json:"state" minimum:"0" maximum:"7" doc:"1 to 7; from a device, 0 says only that the mission was received"`
	At        *time.Time `json:"at,omitempty" doc:"When it was pressed; now if absent"`
	Operative *bool      `json:"operative,omitempty" doc:"With state 7: whether the vehicle stays in service, as it does if absent"`
}

// Signal applies a state that came over a channel, in black. Repeats and late arrivals change nothing twice.
func Signal(ctx context.Context, c *room.Change, m Mission, channel string, press Press) (_ Mission, err error) {
	if press.State == 0 {
		return receive(ctx, c, m)
	}
	used, version := m.Terminal, m.Version
	if m.Terminal, err = timeline.Terminal(used, channel); err != nil {
		return m, err
	}
	m, err = stamp(ctx, c, m, press, timeline.Stamp{Colour: timeline.Black, Channel: channel})
	if err != nil || m.Version != version || m.Terminal == used {
		return m, err
	}
	// A repeat of a state adds no time, but it does choose the terminal.
	return commit(ctx, c, m, journal.Change{Action: "mission.terminal", Text: i18n.T("%s uses %s", "%s usa %s", m.Vehicle, channel)})
}

// receive neither chooses the terminal nor depends on it: both may show the mission.
func receive(ctx context.Context, c *room.Change, m Mission) (Mission, error) {
	if m.ReceivedAt != nil {
		return m, nil
	}
	m.ReceivedAt = &c.Now
	return commit(ctx, c, m, journal.Change{Action: "mission.received", Text: i18n.T("%s has received mission %d", "%s ha ricevuto la missione %d", m.Vehicle, m.ID)})
}

// Entry is a time entered by hand.
type Entry struct {
	Press
	Provisional bool `json:"provisional,omitempty" doc:"Blue, for the driver to correct; otherwise red"`
}

// Enter applies a time that a user gave.
func Enter(ctx context.Context, c *room.Change, m Mission, e Entry) (Mission, error) {
	if e.State == 0 {
		return m, fault.Invalid("state_required", "Give a state from 1 to 7.", "Indica uno stato da 1 a 7.")
	}
	s := timeline.Stamp{Colour: timeline.Red}
	if e.Provisional {
		s.Colour = timeline.Blue
	}
	return stamp(ctx, c, m, e.Press, s)
}

func stamp(ctx context.Context, c *room.Change, m Mission, press Press, s timeline.Stamp) (_ Mission, err error) {
	caller, _ := identity.From(ctx)
	s.State, s.By, s.RecordedAt = press.State, caller.Username, c.Now
	if s.At, err = c.Time(press.At); err != nil {
		return m, err
	}
	if err := m.admit(s); err != nil {
		return m, err
	}
	var changed bool
	if m.Stamps, changed, err = m.Stamps.Add(s); err != nil || !changed {
		return m, err
	}
	if m.ReceivedAt == nil {
		m.ReceivedAt = &c.Now
	}
	if s.State == timeline.Ended {
		if err := park(ctx, c, m, press.Operative); err != nil {
			return m, err
		}
	}
	how := map[string]i18n.Text{timeline.Black: i18n.T("%s", "%s", s.Channel), timeline.Blue: i18n.T("provisional", "provvisorio"), timeline.Red: i18n.T("by hand", "a mano")}[s.Colour]
	return commit(ctx, c, m, journal.Change{
		Action: "mission.state", Text: i18n.T("%s: %d %s, %s (%s)", "%s: %d %s, %s (%s)", m.Vehicle, s.State, timeline.Name(s.State), timeline.Clock(s.At), how),
	})
}

// admit checks a stamp against the mission. A time by hand may come before the sending, since the
// paperwork of a blackout is typed in afterwards.
func (m Mission) admit(s timeline.Stamp) error {
	carrying := timeline.IsTransport(s.State)
	switch {
	case m.CancelledAt != nil && carrying:
		return errCancelled()
	case carrying && m.NoTransport != "":
		return fault.Conflict("no_transport", "This mission carries nobody: after the scene comes state 6.", "Questa missione non trasporta: dopo il luogo viene lo stato 6.")
	case carrying && s.State != timeline.HandedOver && s.Colour == timeline.Black && m.Hospital == "":
		return fault.Conflict("no_destination", "The control room has named no hospital. Until it does, states 3 and 4 are entered by hand.",
			"La SOREU non ha indicato l'ospedale. Fino ad allora gli stati 3 e 4 si inseriscono a mano.")
	case s.Colour == timeline.Black && s.At.Before(m.SentAt.Add(-room.ClockSlack)):
		return fault.Conflict("times_out_of_order", "%s is before the mission was sent, at %s.", "%s precede l'invio della missione, alle %s.", timeline.Clock(s.At), timeline.Clock(m.SentAt))
	}
	return nil
}

// park applies state 7 to the vehicle. Where a blue time closed the mission first, the crew's word
// that it is out of service still counts, unless it has been sent out since.
func park(ctx context.Context, c *room.Change, m Mission, operative *bool) error {
	if !m.Open {
		if operative == nil || *operative {
			return nil
		}
		if latest, err := ofVehicleAt(ctx, c.DB, c.Room.Code, m.Vehicle, c.Now); err != nil || latest.ID != m.ID {
			return err
		}
	}
	v, err := fleet.GetVehicle(ctx, c.DB, c.Room.Code, m.Vehicle)
	if err != nil {
		return err
	}
	return fleet.Park(ctx, c, v.Code, v.Stand, v.Operative && (operative == nil || *operative))
}
