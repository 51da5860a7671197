// Package incoming is the hospital's side of the hand-over with dispatch: the ambulances on their way, and the room that is left for them.
package incoming

import (
	"context"
	"slices"
	"strconv"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/handover"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// keptFor is how long an ambulance stays listed after a hand-over whose two times agree, for a triage entered late.
const keptFor = 30 * time.Minute

// Link leads to dispatch, if there is one.
type Link struct{ Dispatch handover.Dispatch }

// Ambulance is one that is coming, or has just come.
type Ambulance struct {
	handover.Transport
	Stretcher handover.Stretcher `json:"stretcher"`
	Numbers   []string           `json:"numbers,omitempty" doc:"The kits of those triaged from it in the open event"`
}

// Freeing records "libero barella", or corrects its time.
type Freeing struct {
	At *time.Time `json:"at,omitempty" doc:"If absent, now; but a time already recorded then stays"`
}

// Routes declares the routes of incoming ambulances.
func (l *Link) Routes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET "+site.Base+"/incoming", "List the incoming ambulances", site.Clinicians(), func(ctx context.Context, in *site.Path) ([]Ambulance, error) {
		s, err := site.Enter(ctx, db, in.Site)
		if err != nil {
			return nil, err
		}
		return l.list(ctx, db, s)
	})
	type request struct {
		site.Path
		Mission int64 `path:"mission"`
		Body    Freeing
	}
	httpapi.JSON(api, "POST "+site.Base+"/incoming/{mission}/stretcher", "Record libero barella", site.Clinicians(), func(ctx context.Context, in *request) (handover.Stretcher, error) {
		return site.Apply(ctx, db, in.Site, func(ctx context.Context, c *site.Change) (handover.Stretcher, error) {
			return l.free(ctx, c, in.Mission, in.Body)
		})
	})
}

func (l *Link) transports(ctx context.Context, s site.Site) ([]handover.Transport, error) {
	if l.Dispatch == nil {
		return nil, nil
	}
	return l.Dispatch.Transports(ctx, s.Code)
}

func (l *Link) list(ctx context.Context, db *database.DB, s site.Site) ([]Ambulance, error) {
	ambulances := []Ambulance{}
	transports, err := l.transports(ctx, s)
	if err != nil || len(transports) == 0 {
		return ambulances, err
	}
	for _, t := range transports {
		a := Ambulance{Transport: t}
		var freed *time.Time
		err := db.QueryRow(ctx, `SELECT (SELECT at FROM hospital.stretchers WHERE site = $1 AND mission = $2),
			ARRAY(SELECT number FROM hospital.patients p JOIN hospital.events e ON e.id = p.event
				WHERE e.site = $1 AND e.ended_at IS NULL AND merged_into IS NULL AND (arrival->>'mission')::bigint = $2 ORDER BY arrived_at)`,
			s.Code, t.Mission).Scan(&freed, &a.Numbers)
		if err != nil {
			return nil, err
		}
		a.Stretcher = handover.Compare(freed, t.HandedOverAt)
		if a.Stretcher.Result != handover.Agree || time.Since(*freed) < keptFor {
			ambulances = append(ambulances, a)
		}
	}
	// Those still on the road come first.
	slices.SortStableFunc(ambulances, func(a, b Ambulance) int { return a.State - b.State })
	return ambulances, logReading(ctx, db, s, ambulances)
}

// logReading notes the reader of each ambulance's data and, during an event, does so in its log too.
func logReading(ctx context.Context, db *database.DB, s site.Site, ambulances []Ambulance) error {
	caller, _ := identity.From(ctx)
	var missions []int64
	for _, a := range ambulances {
		missions = append(missions, a.Mission)
	}
	return db.Transact(ctx, func(ctx context.Context) error {
		fresh, err := db.Exec(ctx, `INSERT INTO hospital.incoming_readings (site, mission, by) SELECT $1, unnest($2::bigint[]), $3 ON CONFLICT DO NOTHING`,
			s.Code, missions, caller.Username)
		if err != nil || fresh == 0 {
			return err
		}
		open, err := event.Current(ctx, db, s.Code)
		if err != nil || open == nil {
			return err
		}
		return patient.LogReading(ctx, db, open.ID, "", "incoming")
	})
}

func (l *Link) free(ctx context.Context, c *site.Change, mission int64, freeing Freeing) (none handover.Stretcher, _ error) {
	transports, err := l.transports(ctx, c.Site)
	if err != nil {
		return none, err
	}
	i := slices.IndexFunc(transports, func(t handover.Transport) bool { return t.Mission == mission })
	if i < 0 {
		return none, fault.NotFound("not_incoming", "This ambulance is not bound for this hospital.", "Questa ambulanza non è diretta a questo ospedale.")
	}
	t, at := transports[i], c.Time(freeing.At)
	recorded, _, err := Desk{c.DB}.StretcherFreed(ctx, c.Site.Code, mission)
	if err != nil || (recorded != nil && freeing.At == nil) {
		return handover.Compare(recorded, t.HandedOverAt), err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.stretchers VALUES ($1, $2, $3) ON CONFLICT (site, mission) DO UPDATE SET at = $3`, c.Site.Code, mission, at)
	if err != nil {
		return none, err
	}
	return handover.Compare(&at, t.HandedOverAt), c.Record(ctx, journal.Change{
		Action: "stretcher.freed", Subject: "mission/" + strconv.FormatInt(mission, 10),
		Text: i18n.T("Libero barella for %s: %s", "Libero barella per %s: %s", t.Vehicle, i18n.DateTime(at)),
	})
}
