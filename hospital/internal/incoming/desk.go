package incoming

import (
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/handover"
)

// Desk answers dispatch, with nothing about any one patient.
type Desk struct{ DB *database.DB }

// StretcherFreed returns the time of "libero barella", if any, and whether the hospital is on this server.
func (d Desk) StretcherFreed(ctx context.Context, hospital string, mission int64) (at *time.Time, known bool, err error) {
	err = d.DB.QueryRow(ctx, `SELECT (SELECT at FROM hospital.stretchers WHERE site = $1 AND mission = $2), EXISTS (SELECT FROM hospital.sites WHERE code = $1)`,
		hospital, mission).Scan(&at, &known)
	return at, known, err
}

// Capacities lists every hospital's level and free places.
func (d Desk) Capacities(ctx context.Context) ([]handover.Capacity, error) {
	sites, err := site.All(ctx, d.DB)
	if err != nil {
		return nil, err
	}
	capacities := make([]handover.Capacity, len(sites))
	for i, s := range sites {
		if capacities[i], err = d.capacity(ctx, s.Code); err != nil {
			return nil, err
		}
	}
	return capacities, nil
}

func (d Desk) capacity(ctx context.Context, code string) (handover.Capacity, error) {
	c := handover.Capacity{Hospital: code, State: "BASE", Places: []handover.Places{}}
	e, err := event.Current(ctx, d.DB, code)
	if err != nil || e == nil {
		return c, err
	}
	c.State, c.Level, c.Drill = e.State, e.Level, e.Drill
	whereabouts, err := database.Column[string](ctx, d.DB, `SELECT area FROM hospital.patients WHERE event = $1 AND merged_into IS NULL AND outcome = ''`, e.ID)
	occupied := map[string]int{}
	for _, area := range whereabouts {
		occupied[area]++
	}
	for _, area := range e.Plan.Areas {
		if len(area.Colours) > 0 {
			c.Places = append(c.Places, placesOf(area, occupied[area.Key]))
		}
	}
	return c, err
}

func placesOf(area plan.Area, occupied int) handover.Places {
	places := handover.Places{Occupied: occupied}
	for _, colour := range area.Colours {
		places.Colours = append(places.Colours, string(colour))
	}
	if area.Places > 0 {
		places.Free = new(max(0, area.Places-occupied))
	}
	return places
}
