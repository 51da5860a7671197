package transit

import (
	"cmp"
	"context"
	"strings"
	"time"

	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
)

func errChanged(t Transit) error {
	return fault.Conflict("forbidden_transition", "The transit of %s is not at a point that allows this.", "Il transito di %s non è in uno stato che lo consente.", t.Vehicle)
}

// Assignment lets a transit go.
type Assignment struct {
	Stand     string `json:"stand,omitempty" maxLength:"100" doc:"The one that it left, if absent"`
	PhoneCall string `json:"phone_call,omitempty" maxLength:"500" doc:"Required for another stand: what was agreed by phone"`
}

func assign(ctx context.Context, c *room.Change, t Transit, a Assignment) (Transit, error) {
	if t.EndedAt != nil {
		return t, errChanged(t)
	}
	stand, err := fleet.GetStand(ctx, c.DB, c.Room.Code, cmp.Or(a.Stand, t.Origin))
	if err != nil {
		return t, err
	}
	t.Stand, t.PhoneCall, t.Reason = stand.Code, strings.TrimSpace(a.PhoneCall), ""
	if t.Stand != t.Origin && t.PhoneCall == "" {
		return t, fault.Invalid("phone_call_required", "A stand other than the one it left needs a phone call. Record it.",
			"Una postazione diversa da quella di partenza richiede una telefonata. Registrala.")
	}
	if t.Status != Moving {
		t.Status = Assigned
	}
	text := i18n.T("%s is assigned the stand %s", "A %s è assegnata la postazione %s", t.Vehicle, t.Stand)
	if t.Uncovers {
		text = i18n.T("%s, leaving %s with no free vehicle", "%s, lasciando %s senza mezzi liberi", text, t.Origin)
	}
	return commit(ctx, c, t, text)
}

// Postponement holds a transit back.
type Postponement struct {
	Reason string `json:"reason" enum:"calls_waiting,too_many_in_transit,zone_uncovered"`
}

func postpone(ctx context.Context, c *room.Change, t Transit, p Postponement) (Transit, error) {
	if t.EndedAt != nil || t.Status == Moving {
		return t, errChanged(t)
	}
	t.Status, t.Reason = Postponed, p.Reason
	why := map[string]i18n.Text{
		"calls_waiting":       i18n.T("calls are waiting", "eventi in attesa"),
		"too_many_in_transit": i18n.T("too many vehicles are in transit", "troppi mezzi in transito"),
		"zone_uncovered":      i18n.T("its zone would be uncovered", "la zona resterebbe scoperta"),
	}[p.Reason]
	return commit(ctx, c, t, i18n.T("Transit of %s postponed: %s", "Transito di %s rinviato: %s", t.Vehicle, why))
}

// Step is what the driver says of a transit.
type Step struct {
	Step string     `json:"step" enum:"DIRETTO_IN_STAZIONAMENTO,LIBERO_IN_STAZIONAMENTO,withdraw"`
	At   *time.Time `json:"at,omitempty" doc:"When it was pressed; now if absent"`
}

// Advance applies a step. A repeat changes nothing, nor does a press that arrives after a call interrupted the transit.
func Advance(ctx context.Context, c *room.Change, t Transit, s Step) (Transit, error) {
	at, err := c.Time(s.At)
	if err != nil || t.EndedAt != nil {
		return t, err
	}
	switch {
	case s.Step == "withdraw" && t.Status != Moving:
		t.Status, t.EndedAt = "withdrawn", &at
		return commit(ctx, c, t, i18n.T("Transit of %s withdrawn", "Transito di %s ritirato", t.Vehicle))
	case s.Step == "DIRETTO_IN_STAZIONAMENTO" && t.Status == Moving:
		return t, nil
	case s.Step == "DIRETTO_IN_STAZIONAMENTO" && t.Status == Assigned:
		t.Status, t.LeftAt = Moving, &at
	case s.Step == "LIBERO_IN_STAZIONAMENTO" && t.Status == Moving && !at.Before(*t.LeftAt):
		t.Status, t.EndedAt = "done", &at
		v, err := fleet.GetVehicle(ctx, c.DB, c.Room.Code, t.Vehicle)
		if err != nil {
			return t, err
		}
		if err := fleet.Park(ctx, c, v.Code, t.Stand, v.Operative); err != nil {
			return t, err
		}
	default:
		return t, errChanged(t)
	}
	return commit(ctx, c, t, i18n.T("%s: %s, %s", "%s: %s, %s", t.Vehicle, strings.ReplaceAll(s.Step, "_", " "), i18n.DateTime(at)))
}

// Routes declares the console's routes of transits.
func Routes(api *httpapi.API, db *database.DB) {
	type asked struct {
		Vehicle string `json:"vehicle" maxLength:"100"`
	}
	room.Post(api, db, "/transits", "Record a transit that a crew asked for by voice", func(ctx context.Context, c *room.Change, in asked) (Transit, error) {
		v, err := fleet.GetVehicle(ctx, c.DB, c.Room.Code, in.Vehicle)
		if err != nil {
			return Transit{}, err
		}
		return Request(ctx, c, v)
	}, httpapi.Created())
	room.OnItem(api, db, "POST", "/transits/{id}/assign", "Assign the stand of a transit", Get, assign)
	room.OnItem(api, db, "POST", "/transits/{id}/postpone", "Postpone a transit", Get, postpone)
	room.OnItem(api, db, "POST", "/transits/{id}/step", "Enter a transit's state for its crew", Get, Advance)
}
