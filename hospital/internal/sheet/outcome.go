package sheet

import (
	"context"
	"slices"
	"strings"
	"time"

	"battuta/hospital/internal/capacity"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/fault"
	"battuta/internal/identity"
)

// requireDoctor asks for the role itself: being an administrator does not make anyone a doctor.
func requireDoctor(ctx context.Context) error {
	if caller, _ := identity.From(ctx); !slices.Contains(caller.Roles, identity.Doctor) {
		return fault.Forbidden("doctor_only", "Only a doctor records or takes back a death, or moves anyone to or from the morgue.",
			"Solo un medico registra o annulla un decesso, o sposta qualcuno da o verso la camera mortuaria.")
	}
	return nil
}

func isDeath(outcome string) bool {
	return outcome == patient.Death || outcome == patient.DeadOnArrival
}

func hasLeft(p patient.Patient) bool { return p.Outcome != "" && p.Outcome != capacity.Admitted }

func inMorgue(e event.Event, area string) bool {
	a, _ := e.Plan.Area(area)
	return a.Kind == "morgue"
}

// checkMorgue leaves to a doctor whatever touches the morgue.
func checkMorgue(ctx context.Context, e event.Event, area, other string) error {
	if inMorgue(e, area) || inMorgue(e, other) {
		return requireDoctor(ctx)
	}
	return nil
}

func errHasOutcome(p patient.Patient) error {
	return fault.Conflict("has_outcome", "Patient %s already has an outcome. Correct it first.", "Il paziente %s ha già un esito. Prima correggilo.", p.Number)
}

// relocate is the one way in which the sheet changes a patient's area. Nobody in the morgue waits for a bed.
func relocate(ctx context.Context, c *site.Change, e event.Event, p *patient.Patient, area string) error {
	if err := checkMorgue(ctx, e, area, p.Area); err != nil {
		return err
	}
	p.MoveTo(area, c.Now)
	if inMorgue(e, area) && p.Outcome == "" {
		return capacity.Withdraw(ctx, c, *p)
	}
	return nil
}

// Move sends a patient to an area.
type Move struct {
	Area string `json:"area" maxLength:"100"`
}

func move(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, m Move) (Saved, error) {
	to, err := e.Plan.Area(m.Area)
	switch {
	case err != nil:
	case p.Outcome != "" && isDeath(p.Outcome) != (to.Kind == "morgue"):
		err = errHasOutcome(p)
	case to.Kind == "ward" && p.Outcome != capacity.Admitted:
		err = fault.Conflict("no_bed", "Patient %s has no bed yet. Mark them for admission.", "Il paziente %s non ha ancora un letto. Chiedi il ricovero.", p.Number)
	default:
		err = relocate(ctx, c, e, &p, to.Key)
	}
	if err != nil {
		return Saved{}, err
	}
	return saveWithNote(ctx, c, e, p, Note{Kind: "area", Value: to.Key})
}

// Outcome is how a patient leaves. The outcome "ward" comes from a placement.
type Outcome struct {
	Version     int        `json:"version" doc:"The patient's"`
	Outcome     string     `json:"outcome" enum:"transfer,discharge,death,dead_on_arrival,none" doc:"none takes the outcome back"`
	Destination string     `json:"destination,omitempty" maxLength:"200"`
	At          *time.Time `json:"at,omitempty"`
	Reason      string     `json:"reason,omitempty" maxLength:"1000" doc:"Required to replace an outcome"`
}

func (o Outcome) check(ctx context.Context, p patient.Patient) error {
	if isDeath(o.Outcome) || isDeath(p.Outcome) {
		if err := requireDoctor(ctx); err != nil {
			return err
		}
	}
	if err := fault.CheckVersion(p.Number, o.Version, p.Version); err != nil {
		return err
	}
	switch {
	case p.Outcome == "" && o.Outcome == "none":
		return fault.Conflict("no_outcome", "There is no outcome to take back.", "Non c'è un esito da annullare.")
	case p.Outcome != "" && strings.TrimSpace(o.Reason) == "":
		return fault.Invalid("reason_required", "Say why the outcome changes.", "Indica perché l'esito cambia.")
	case o.Outcome == "transfer" && strings.TrimSpace(o.Destination) == "":
		return fault.Invalid("destination_required", "Say where the patient is transferred.", "Indica dove viene trasferito il paziente.")
	}
	return nil
}

func conclude(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, o Outcome) (Saved, error) {
	if err := o.check(ctx, p); err != nil {
		return Saved{}, err
	}
	at, area := c.Time(o.At), e.Plan.AreaOfKind("discharge")
	p.Outcome, p.OutcomeAt, p.Destination = o.Outcome, &at, strings.TrimSpace(o.Destination)
	if isDeath(o.Outcome) {
		area = e.Plan.AreaOfKind("morgue")
	}
	if o.Outcome == "none" {
		p.Outcome, p.OutcomeAt, p.Destination, area = "", nil, "", e.Plan.AreaFor(p.Colour)
	} else if err := leaveTheatre(ctx, c, e, p); err != nil {
		return Saved{}, err
	}
	if err := relocate(ctx, c, e, &p, area); err != nil {
		return Saved{}, err
	}
	if err := capacity.Withdraw(ctx, c, p); err != nil {
		return Saved{}, err
	}
	return saveWithNote(ctx, c, e, p, Note{Kind: "outcome", Value: o.Outcome, Text: joined(p.Destination, o.Reason)})
}

// joined lists the parts that are not empty.
func joined(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}
