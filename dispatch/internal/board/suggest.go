package board

import (
	"cmp"
	"context"
	"slices"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/chain"
	"battuta/dispatch/internal/fleet"
	"battuta/internal/database"
	"battuta/internal/handover"
)

const (
	mostOfAKind   = 5
	mostHospitals = 10
)

// Suggestions are the nearest choices for a call. The dispatcher may take any other.
type Suggestions struct {
	Kind      string           `json:"kind" enum:"MSB,MSA" doc:"The kind listed first: MSA for RED_ADVANCED"`
	Vehicles  []NearVehicle    `json:"vehicles" doc:"The nearest available ones of each kind"`
	Hospitals []NearbyHospital `json:"hospitals"`
}

// NearVehicle is an available vehicle.
type NearVehicle struct {
	Vehicle
	StraightLineM *float64 `json:"straight_line_m,omitempty" doc:"Not by road. Absent for a call with no position"`
}

// NearbyHospital is a possible destination.
type NearbyHospital struct {
	fleet.Hospital
	StraightLineM *float64           `json:"straight_line_m,omitempty"`
	Capacity      *handover.Capacity `json:"capacity,omitempty" doc:"For a hospital on this server"`
}

type adviser struct{ hospitals *chain.Link }

func (a adviser) suggest(ctx context.Context, db *database.DB, roomCode string, id int64) (s Suggestions, err error) {
	c, err := call.Get(ctx, db, roomCode, id)
	if err != nil {
		return s, err
	}
	fleetNow, err := vehicles(ctx, db, roomCode)
	if err != nil {
		return s, err
	}
	hospitals, err := fleet.Hospitals(ctx, db)
	if err != nil {
		return s, err
	}
	capacities, err := a.hospitals.Capacities(ctx)
	if err != nil {
		return s, err
	}
	kinds := []string{"MSB", "MSA"}
	if c.Code == "RED_ADVANCED" {
		slices.Reverse(kinds)
	}
	s = Suggestions{Kind: kinds[0], Vehicles: []NearVehicle{}, Hospitals: []NearbyHospital{}}
	at := c.Details.Position
	for _, kind := range kinds {
		free := slices.DeleteFunc(slices.Clone(fleetNow), func(v Vehicle) bool { return v.Kind != kind || !v.available() })
		for _, v := range nearest(free, at, mostOfAKind) {
			s.Vehicles = append(s.Vehicles, NearVehicle{v, distance(v, at)})
		}
	}
	for _, h := range nearest(slices.DeleteFunc(hospitals, func(h fleet.Hospital) bool { return h.Retired }), at, mostHospitals) {
		s.Hospitals = append(s.Hospitals, NearbyHospital{h, distance(h, at), capacityOf(capacities, h.Code)})
	}
	return s, nil
}

func capacityOf(all []handover.Capacity, hospital string) *handover.Capacity {
	if i := slices.IndexFunc(all, func(c handover.Capacity) bool { return c.Hospital == hospital }); i >= 0 {
		return &all[i]
	}
	return nil
}

type placed interface{ DistanceM(to fleet.Place) float64 }

func distance(from placed, to *fleet.Place) *float64 {
	if to == nil {
		return nil
	}
	return new(from.DistanceM(*to))
}

// nearest sorts things in place, and returns the first few.
func nearest[T placed](things []T, to *fleet.Place, most int) []T {
	if to != nil {
		slices.SortStableFunc(things, func(a, b T) int { return cmp.Compare(a.DistanceM(*to), b.DistanceM(*to)) })
	}
	return things[:min(len(things), most)]
}
