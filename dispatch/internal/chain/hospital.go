package chain

import (
	"context"
	"time"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/timeline"
	"battuta/internal/database"
	"battuta/internal/handover"
	"battuta/internal/httpapi"
)

// Link leads to the hospitals, if there are any.
type Link struct{ Hospitals handover.Hospitals }

// Capacities lists the levels and free places of the hospitals on this server.
func (l *Link) Capacities(ctx context.Context) ([]handover.Capacity, error) {
	if l.Hospitals == nil {
		return []handover.Capacity{}, nil
	}
	return l.Hospitals.Capacities(ctx)
}

// Reception is the hospital's side of a mission.
type Reception struct {
	Stretcher *handover.Stretcher `json:"stretcher,omitempty" doc:"Absent unless the patient goes to a hospital on this server"`
}

// Routes declares what dispatchers see of hospitals.
func (l *Link) Routes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET /dispatch/capacities", "List the hospitals' levels and free places", room.Dispatchers(),
		func(ctx context.Context, _ *struct{}) ([]handover.Capacity, error) { return l.Capacities(ctx) })
	room.Show(api, db, "/missions/{id}/reception", "Check state 5 against the hospital's libero barella", l.reception)
}

func (l *Link) reception(ctx context.Context, db *database.DB, roomCode string, id int64) (Reception, error) {
	m, err := mission.Get(ctx, db, roomCode, id)
	if err != nil || l.Hospitals == nil || !m.Stamps.Transported() {
		return Reception{}, err
	}
	freed, known, err := l.Hospitals.StretcherFreed(ctx, m.Hospital, m.ID)
	if err != nil || !known {
		return Reception{}, err
	}
	return Reception{new(handover.Compare(freed, timeOf(m.Stamps, timeline.HandedOver)))}, nil
}

func timeOf(stamps timeline.History, state int) *time.Time {
	if stamp, timed := stamps.Of(state); timed {
		return &stamp.At
	}
	return nil
}

type journey struct {
	ID, Call int64
	Vehicle  string
	Severity *int
	Stamps   timeline.History
	Code     string
	Details  call.Details
	Rescue   *handover.Rescue
}

// Transports lists, oldest first, the missions that have left for a hospital: those still open, and those of the last 12 hours.
func (d Desk) Transports(ctx context.Context, hospital string) ([]handover.Transport, error) {
	journeys, err := database.All[journey](ctx, d.DB, `SELECT m.id, m.call, vehicle, severity, stamps, code, details, rescue
		FROM dispatch.missions m JOIN dispatch.calls c ON c.id = m.call
		WHERE hospital = $1 AND cancelled_at IS NULL AND (open OR sent_at > now() - interval '12 hours') ORDER BY m.id`, hospital)
	var transports []handover.Transport
	for _, j := range journeys {
		if j.Stamps.Transported() {
			transports = append(transports, j.transport())
		}
	}
	return transports, err
}

func (j journey) transport() handover.Transport {
	if j.Rescue != nil && j.Rescue.Person.String() != j.Details.Patient {
		j.Rescue.Person = handover.Person{} // The dispatcher corrected who it is, and the later word holds.
	}
	state := j.Stamps.State()
	return handover.Transport{
		Mission: j.ID, Call: j.Call, Vehicle: j.Vehicle, State: state, StateName: timeline.Name(state),
		LeftAt: timeOf(j.Stamps, timeline.ToHospital), HandedOverAt: timeOf(j.Stamps, timeline.HandedOver),
		FieldColour: j.Code, Severity: j.Severity, Rescue: j.Rescue,
		Place: j.Details.Place, Condition: j.Details.Condition, Patient: j.Details.Patient, Notes: j.Details.Notes,
	}
}
