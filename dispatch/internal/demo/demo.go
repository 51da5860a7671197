// Package demo opens a fictional control room, and plays a day in it through dispatch's own rules.
package demo

import (
	"context"
	"fmt"

	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/identity"
	"battuta/internal/simulate"
)

const (
	roomCode     = "VALFINTA"
	hospitalCode = "VALFINTA"
	// administrator is the account that a new server makes, and signs in.
	administrator = "admin"
)

// Add opens the control room, unless it is there already.
func Add(ctx context.Context, db *database.DB) error {
	ctx = identity.With(ctx, identity.Principal{Username: "esercitazione", Roles: []identity.Role{identity.Dispatcher}})
	return db.Transact(ctx, func(ctx context.Context) error {
		if _, err := room.Get(ctx, db, roomCode); fault.CodeOf(err) == "" {
			return err
		}
		r, err := room.Put(ctx, db, roomCode, room.Settings{
			Name: "SOREU Valfinta (inventata)", NotReceivedS: 60, NotActivatedS: 180,
			TransitRules: "Esercitazione: transiti consentiti a ogni ora, un mezzo alla volta per postazione.",
		})
		if err != nil {
			return err
		}
		_, err = room.ApplyTo(ctx, db, r, func(ctx context.Context, c *room.Change) (struct{}, error) {
			for _, step := range []func(context.Context, *room.Change) error{addHospitals, addStands, addVehicles, playDay, requestTransit} {
				if err := step(ctx, c); err != nil {
					return struct{}{}, err
				}
			}
			return struct{}{}, nil
		})
		return err
	})
}

// place is in metres east and north of the valley's middle.
func place(x, y float64) fleet.Place {
	at := simulate.ValleyPlace(x, y)
	return fleet.Place{Lat: at.Lat(), Lon: at.Lon()}
}

func hospitalPlace() fleet.Place { return place(600, -1500) }

func addHospitals(ctx context.Context, c *room.Change) error {
	for _, h := range []fleet.Hospital{
		{Code: hospitalCode, Name: "Ospedale di Valfinta (inventato)", City: "Valfinta", Place: hospitalPlace()},
		{Code: "BORGOFINTO", Name: "Ospedale di Borgofinto (inventato)", City: "Borgofinto", Place: place(-2200, 3000)},
	} {
		if _, err := fleet.PutHospital(ctx, c.DB, h); err != nil && fault.CodeOf(err) != "code_taken" {
			return err
		}
	}
	return nil
}

func stands() []fleet.Stand {
	return []fleet.Stand{
		{Code: "CENTRO", Name: "Valfinta Centro", Place: place(0, -700)},
		{Code: "NORD", Name: "Borgofinto", Place: place(-1300, 2400)},
		{Code: "EST", Name: "Poggio Inventato", Place: place(2700, 500)},
		{Code: "SUD", Name: "Pian di Prova", Place: place(-900, -3000)},
	}
}

func addStands(ctx context.Context, c *room.Change) error {
	for _, s := range stands() {
		if _, err := fleet.PutStand(ctx, c, s); err != nil {
			return err
		}
	}
	return nil
}

// Vehicles are numbered from 1: first the basic ones, the last of which is out of service, then the advanced ones.
const basicVehicles, vehicles = 9, 12

func vehicleCode(n int) string { return fmt.Sprintf("FINTA%02d", n) }

func addVehicles(ctx context.Context, c *room.Change) error {
	bases := stands()
	for n := 1; n <= vehicles; n++ {
		v := fleet.Vehicle{Code: vehicleCode(n), Kind: "MSB", Radio: fmt.Sprint(9900 + n), Stand: bases[(n-1)%len(bases)].Code, Operative: n != basicVehicles}
		if n > basicVehicles {
			v.Kind = "MSA"
		}
		if _, err := fleet.VehicleOf(ctx, c.DB, administrator); err != nil { // Aboard none so far.
			v.Crew = []string{administrator}
		}
		if _, err := fleet.PutVehicle(ctx, c, v); err != nil {
			return err
		}
	}
	return nil
}
