package mission

import (
	"context"
	"strings"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/dispatch/internal/transit"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Order sends a vehicle to a call.
type Order struct {
	Vehicle       string `json:"vehicle" maxLength:"100"`
	StartLocality string `json:"start_locality,omitempty" maxLength:"120" doc:"Required, with the address, for a vehicle in transit"`
	StartAddress  string `json:"start_address,omitempty" maxLength:"200"`
}

// Send starts a mission. A call may have several.
func Send(ctx context.Context, c *room.Change, to call.Call, order Order) (Mission, error) {
	if to.Status == call.Closed {
		return Mission{}, fault.Conflict("call_closed", "Call %d is closed. Reopen it first.", "La chiamata %d è chiusa. Prima riaprila.", to.ID)
	}
	if to.Code == "" {
		return Mission{}, call.ErrNoCode(to)
	}
	v, err := fleet.GetVehicle(ctx, c.DB, c.Room.Code, order.Vehicle)
	if err != nil {
		return Mission{}, err
	}
	startPlace, err := take(ctx, c, v, order)
	if err != nil {
		return Mission{}, err
	}
	var id int64
	err = c.DB.QueryRow(ctx, `INSERT INTO dispatch.missions (room, call, vehicle, crew, sent_at, start_place, busy, open)
		VALUES ($1, $2, $3, $4, $5, $6, true, true) RETURNING id`, c.Room.Code, to.ID, v.Code, v.Crew, c.Now, startPlace).Scan(&id)
	if err != nil {
		return Mission{}, err
	}
	to.Status = call.Served
	err = call.Commit(ctx, c, &to, journal.Change{
		Action: "mission.sent", Detail: map[string]any{"mission": id}, Text: i18n.T("%s sent to call %d, as mission %d", "%s inviato sulla chiamata %d, missione %d", v.Code, to.ID, id),
	})
	if err != nil {
		return Mission{}, err
	}
	return Get(ctx, c.DB, c.Room.Code, id)
}

// take checks that a vehicle is available, and ends its return or its transit.
func take(ctx context.Context, c *room.Change, v fleet.Vehicle, order Order) (startPlace string, err error) {
	running, err := Where(ctx, c.DB, v.Room, `AND vehicle = $2 AND busy`, v.Code)
	switch {
	case err != nil:
		return "", err
	case len(running) > 0:
		return "", fault.Conflict("vehicle_busy", "%s is not available: it is on call %d (%s).", "%s non è disponibile: è sulla chiamata %d (%s).",
			v.Code, running[0].Call, timeline.Name(running[0].State))
	case !v.Operative:
		return "", fault.Conflict("vehicle_not_operative", "%s is not operative.", "%s non è operativo.", v.Code)
	}
	if _, err := c.DB.Exec(ctx, `UPDATE dispatch.missions SET open = false WHERE room = $1 AND vehicle = $2 AND open`, v.Room, v.Code); err != nil {
		return "", err
	}
	t, err := transit.Of(ctx, c.DB, v)
	if err != nil || t == nil {
		return "", err
	}
	if t.Status == transit.Moving {
		locality, address := strings.TrimSpace(order.StartLocality), strings.TrimSpace(order.StartAddress)
		if locality == "" || address == "" {
			return "", fault.Invalid("start_place_required", "%s is in transit: record the locality and the address that it starts from.",
				"%s è in transito: registra la località e l'indirizzo da cui parte.", v.Code)
		}
		startPlace = locality + ", " + address
	}
	return startPlace, transit.Interrupt(ctx, c, *t)
}

// Cancellation takes a vehicle off its call.
type Cancellation struct {
	Reason    string `json:"reason" minLength:"1" maxLength:"1000"`
	CloseCall bool   `json:"close_call,omitempty" doc:"The call needs no vehicle. Otherwise it waits again, unless another is on it"`
	DivertTo  int64  `json:"divert_to,omitempty" doc:"Send the vehicle straight to this other call"`
}

// cancel frees the vehicle at once. It returns the new mission of a diversion, or else the cancelled one.
func cancel(ctx context.Context, c *room.Change, m Mission, order Cancellation) (Mission, error) {
	if !m.Busy || m.Stamps.Transported() || order.DivertTo == m.Call {
		return m, fault.Conflict("forbidden_transition", "A mission can be cancelled, or diverted to another call, only until it leaves the scene.",
			"Una missione si può annullare, o deviare su un'altra chiamata, solo finché non lascia il luogo.")
	}
	m.CancelledAt = &c.Now
	m, err := commit(ctx, c, m, journal.Change{Action: "mission.cancelled", Private: order.Reason, Text: i18n.T("Mission %d of %s cancelled", "Missione %d di %s annullata", m.ID, m.Vehicle)})
	if err != nil {
		return m, err
	}
	if err := release(ctx, c, m.Call, order.CloseCall); err != nil || order.DivertTo == 0 {
		return m, err
	}
	other, err := call.Get(ctx, c.DB, c.Room.Code, order.DivertTo)
	if err != nil {
		return m, err
	}
	return Send(ctx, c, other, Order{Vehicle: m.Vehicle})
}

// release puts a call that has lost its last vehicle back in the queue, unless the operator closes it.
func release(ctx context.Context, c *room.Change, id int64, closing bool) error {
	others, err := Where(ctx, c.DB, c.Room.Code, `AND call = $2 AND cancelled_at IS NULL`, id)
	if err != nil || len(others) > 0 {
		return err
	}
	left, err := call.Get(ctx, c.DB, c.Room.Code, id)
	if err != nil {
		return err
	}
	left.Status = call.Waiting
	entry := journal.Change{Action: "call.waiting", Text: i18n.T("Call %d waits again", "La chiamata %d torna in attesa", id)}
	if closing {
		left.Status, entry = call.Closed, journal.Change{Action: "call.closed", Text: i18n.T("Call %d closed with no vehicle", "Chiamata %d chiusa senza mezzo", id)}
	}
	return call.Commit(ctx, c, &left, entry)
}

// Outcome is what follows the scene: a hospital, which may change until the vehicle arrives, or nobody carried.
type Outcome struct {
	Version     *int   `json:"version,omitempty"`
	Hospital    string `json:"hospital,omitempty" maxLength:"100"`
	NoTransport string `json:"no_transport,omitempty" enum:"treated_on_scene,refused,not_found,dead,other_vehicle"`
	Severity    *int   `json:"severity,omitempty" minimum:"0" maximum:"4"`
}

// Direct records an outcome.
func Direct(ctx context.Context, c *room.Change, m Mission, o Outcome) (Mission, error) {
	if o.Version != nil {
		if err := fault.CheckVersion(m.Vehicle, *o.Version, m.Version); err != nil {
			return m, err
		}
	}
	if m.CancelledAt != nil {
		return m, errCancelled()
	}
	if o.Severity != nil {
		m.Severity = o.Severity
	}
	text := i18n.T("%s: severity on scene recorded", "%s: gravità sul posto registrata", m.Vehicle)
	switch {
	case o.NoTransport != "" && (o.Hospital != "" || m.Stamps.Transported()):
		return m, fault.Conflict("patient_carried", "This mission carries a patient to hospital.", "Questa missione trasporta un paziente in ospedale.")
	case o.NoTransport != "":
		m.NoTransport, m.Hospital, m.HospitalName, text = o.NoTransport, "", "", i18n.T("%s carries nobody", "%s non trasporta", m.Vehicle)
	case o.Hospital != "":
		h, err := fleet.GetHospital(ctx, c.DB, o.Hospital)
		if err != nil {
			return m, err
		}
		if m.State >= timeline.AtHospital && m.Hospital != "" && m.Hospital != h.Code {
			return m, fault.Conflict("already_arrived", "%s has already reached %s.", "%s ha già raggiunto %s.", m.Vehicle, m.HospitalName)
		}
		if text = i18n.T("%s goes to %s", "%s va a %s", m.Vehicle, h.Name); m.Hospital != "" && m.Hospital != h.Code {
			text = i18n.T("%s is diverted from %s to %s", "%s è deviato da %s a %s", m.Vehicle, m.HospitalName, h.Name)
		}
		m.NoTransport, m.Hospital, m.HospitalName = "", h.Code, h.Name
	}
	return commit(ctx, c, m, journal.Change{Action: "mission.directed", Text: text})
}

func errCancelled() error {
	return fault.Conflict("mission_cancelled", "The mission was cancelled: only its return is left to record.", "La missione è stata annullata: resta da registrare solo il rientro.")
}
