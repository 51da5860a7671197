// Package crew is the vehicle's side of dispatch. It stands in for the InPrimis app, and shows a crew only its own work.
package crew

import (
	"cmp"
	"context"
	"time"

	"battuta/dispatch/internal/call"
	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/mission"
	"battuta/dispatch/internal/room"
	"battuta/dispatch/internal/transit"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// View is all that a crew sees.
type View struct {
	Now          time.Time         `json:"now"`
	User         string            `json:"user" doc:"Whose view it is"`
	Vehicle      *fleet.Vehicle    `json:"vehicle,omitempty" doc:"Absent for a user who is aboard none"`
	Stand        *fleet.Stand      `json:"stand,omitempty"`
	TransitRules string            `json:"transit_rules,omitempty"`
	Mission      *mission.Mission  `json:"mission,omitempty"`
	Call         *call.Call        `json:"call,omitempty"`
	Hospital     *fleet.Hospital   `json:"hospital,omitempty"`
	Transit      *transit.Transit  `json:"transit,omitempty"`
	Owed         []mission.Mission `json:"owed" doc:"The user's missions with a blue time to correct"`
}

type service struct{ db *database.DB }

func username(ctx context.Context) string {
	caller, _ := identity.From(ctx)
	return caller.Username
}

func (s service) view(ctx context.Context, _ *struct{}) (view View, err error) {
	err = s.db.Snapshot(ctx, func(ctx context.Context) error {
		view = View{Now: time.Now(), User: username(ctx), Owed: []mission.Mission{}}
		rooms, err := room.All(ctx, s.db)
		if err != nil {
			return err
		}
		for _, r := range rooms {
			owed, err := mission.Where(ctx, s.db, r.Code, `AND owed AND $2 = ANY(crew) ORDER BY id LIMIT 100`, username(ctx))
			if err != nil {
				return err
			}
			view.Owed = append(view.Owed, owed...)
		}
		v, r, err := s.aboard(ctx)
		if fault.CodeOf(err) == "not_aboard" {
			return nil
		} else if err != nil {
			return err
		}
		view.Vehicle, view.TransitRules = &v, r.TransitRules
		return s.addWork(ctx, &view, v)
	})
	return view, err
}

func (s service) addWork(ctx context.Context, view *View, v fleet.Vehicle) error {
	stand, err := fleet.GetStand(ctx, s.db, v.Room, v.Stand)
	if err != nil {
		return err
	}
	view.Stand = &stand
	if view.Transit, err = transit.Of(ctx, s.db, v); err != nil {
		return err
	}
	open, err := mission.Where(ctx, s.db, v.Room, `AND vehicle = $2 AND open`, v.Code)
	if err != nil || len(open) == 0 {
		return err
	}
	c, err := call.Get(ctx, s.db, v.Room, open[0].Call)
	if view.Mission, view.Call = &open[0], &c; err != nil || open[0].Hospital == "" {
		return err
	}
	hospital, err := fleet.GetHospital(ctx, s.db, open[0].Hospital)
	view.Hospital = &hospital
	return err
}

func (s service) aboard(ctx context.Context) (fleet.Vehicle, room.Room, error) {
	v, err := fleet.VehicleOf(ctx, s.db, username(ctx))
	if err != nil {
		return v, room.Room{}, err
	}
	r, err := room.Get(ctx, s.db, v.Room)
	return v, r, err
}

type request[B any] struct {
	ID   int64 `path:"id"`
	Body B
}

// onMission changes a mission that the user was sent on, or that is open on the vehicle they are now aboard.
func onMission[B any](s service, fn func(context.Context, *room.Change, mission.Mission, B) (mission.Mission, error)) func(context.Context, *request[B]) (mission.Mission, error) {
	return func(ctx context.Context, in *request[B]) (mission.Mission, error) {
		rooms, err := database.Column[string](ctx, s.db, `SELECT m.room FROM dispatch.missions m JOIN dispatch.vehicles v ON v.code = m.vehicle
			WHERE m.id = $1 AND ($2 = ANY(m.crew) OR (m.open AND $2 = ANY(v.crew)))`, in.ID, username(ctx))
		if err != nil || len(rooms) == 0 {
			return mission.Mission{}, cmp.Or(err, mission.ErrUnknown())
		}
		return room.ApplyTo(ctx, s.db, room.Room{Code: rooms[0]}, func(ctx context.Context, c *room.Change) (mission.Mission, error) {
			m, err := mission.Get(ctx, s.db, rooms[0], in.ID)
			if err != nil {
				return m, err
			}
			return fn(ctx, c, m, in.Body)
		})
	}
}

func (s service) onTransit(ctx context.Context, fn func(context.Context, *room.Change, fleet.Vehicle) (transit.Transit, error)) (transit.Transit, error) {
	v, r, err := s.aboard(ctx)
	if err != nil {
		return transit.Transit{}, err
	}
	return room.ApplyTo(ctx, s.db, r, func(ctx context.Context, c *room.Change) (transit.Transit, error) { return fn(ctx, c, v) })
}

// Scene is what the crew reports from the scene. The hospital is the control room's to name.
type Scene struct {
	NoTransport string `json:"no_transport,omitempty" enum:"treated_on_scene,refused,not_found,dead,other_vehicle"`
	Severity    *int   `json:"severity,omitempty" minimum:"0" maximum:"4"`
}

// Fix is where the vehicle is.
type Fix struct {
	fleet.Place
	At time.Time `json:"at"`
}

// Routes declares the crew's routes.
func Routes(api *httpapi.API, db *database.DB) {
	s, crews := service{db}, identity.Only(identity.Crew)
	httpapi.JSON(api, "GET /dispatch/crew", "Show the user's vehicle and its mission", crews, s.view)
	httpapi.JSON(api, "POST /dispatch/crew/missions/{id}/state", "Send a state, as the app does", crews,
		onMission(s, func(ctx context.Context, c *room.Change, m mission.Mission, press mission.Press) (mission.Mission, error) {
			return mission.Signal(ctx, c, m, "INPRIMIS", press)
		}))
	httpapi.JSON(api, "POST /dispatch/crew/missions/{id}/times", "Enter or correct a time by hand", crews,
		onMission(s, func(ctx context.Context, c *room.Change, m mission.Mission, press mission.Press) (mission.Mission, error) {
			return mission.Enter(ctx, c, m, mission.Entry{Press: press})
		}))
	httpapi.JSON(api, "POST /dispatch/crew/missions/{id}/scene", "Report the severity on scene, or that nobody is carried", crews,
		onMission(s, func(ctx context.Context, c *room.Change, m mission.Mission, scene Scene) (mission.Mission, error) {
			return mission.Direct(ctx, c, m, mission.Outcome{NoTransport: scene.NoTransport, Severity: scene.Severity})
		}))
	httpapi.JSON(api, "POST /dispatch/crew/transits", "Ask for a transit", crews, func(ctx context.Context, _ *struct{}) (transit.Transit, error) {
		return s.onTransit(ctx, transit.Request)
	}, httpapi.Created())
	httpapi.JSON(api, "POST /dispatch/crew/transits/{id}/step", "Send a transit's state", crews, func(ctx context.Context, in *request[transit.Step]) (transit.Transit, error) {
		return s.onTransit(ctx, func(ctx context.Context, c *room.Change, v fleet.Vehicle) (transit.Transit, error) {
			t, err := transit.Get(ctx, db, v.Room, in.ID)
			if err == nil && t.Vehicle != v.Code {
				err = fault.NotFound("no_such_transit", "Your vehicle has no such transit.", "Il tuo mezzo non ha questo transito.")
			}
			if err != nil {
				return transit.Transit{}, err
			}
			return transit.Advance(ctx, c, t, in.Body)
		})
	})
	httpapi.JSON(api, "POST /dispatch/crew/position", "Send the vehicle's position", crews, func(ctx context.Context, in *struct{ Body Fix }) (struct{}, error) {
		v, err := fleet.VehicleOf(ctx, db, username(ctx))
		if err != nil {
			return struct{}{}, err
		}
		return struct{}{}, fleet.Locate(ctx, db, v.Code, in.Body.Place, in.Body.At)
	}, httpapi.Replayable(false))
}
