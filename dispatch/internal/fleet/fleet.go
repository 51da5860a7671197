// Package fleet holds the vehicles, their stands, and the hospitals that they go to.
package fleet

import (
	"context"
	"math"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/naming"
)

// Place is a position in WGS84 degrees.
type Place struct {
	Lat float64 `json:"lat" minimum:"-85" maximum:"85"`
	Lon float64 `json:"lon" minimum:"-180" maximum:"180"`
}

// DistanceM is in a straight line, not by road.
func (p Place) DistanceM(to Place) float64 {
	return math.Round(geo.DistanceHaversine(orb.Point{p.Lon, p.Lat}, orb.Point{to.Lon, to.Lat}))
}

// Stand is where vehicles wait.
type Stand struct {
	Code string `json:"code"`
	Name string `json:"name" minLength:"1" maxLength:"200"`
	Place
	NoTransits bool `json:"no_transits,omitempty" doc:"The area's director allows no transit from here"`
	Version    int  `json:"version,omitempty" doc:"The version edited; 0 for a new one"`
}

// Stands lists a room's stands.
func Stands(ctx context.Context, db *database.DB, roomCode string) ([]Stand, error) {
	return database.All[Stand](ctx, db, `SELECT code, name, lat, lon, no_transits, version FROM dispatch.stands WHERE room = $1 ORDER BY code`, roomCode)
}

// GetStand loads one of a room's stands.
func GetStand(ctx context.Context, db *database.DB, roomCode, typed string) (Stand, error) {
	code, _ := naming.Code(typed)
	s, err := database.One[Stand](ctx, db, `SELECT code, name, lat, lon, no_transits, version FROM dispatch.stands WHERE room = $1 AND code = $2`, roomCode, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_stand", "This control room has no stand %.40q.", "Questa SOREU non ha la postazione %.40q.", typed)
	}
	return s, err
}

// checkEdit refuses a version other than the stored one. Loading may have found nothing, which is version 0.
func checkEdit(code string, edited, stored int, loading error) error {
	if loading != nil && fault.CodeOf(loading) == "" {
		return loading
	}
	if edited == 0 && stored > 0 {
		return fault.Conflict("code_taken", "%s exists already.", "%s esiste già.", code)
	}
	return fault.CheckVersion(code, edited, stored)
}

// PutStand adds or replaces a stand.
func PutStand(ctx context.Context, c *room.Change, s Stand) (_ Stand, err error) {
	if s.Code, err = naming.Code(s.Code); err != nil {
		return s, err
	}
	old, err := GetStand(ctx, c.DB, c.Room.Code, s.Code)
	if err := checkEdit(s.Code, s.Version, old.Version, err); err != nil {
		return s, err
	}
	s.Version++
	_, err = c.DB.Exec(ctx, `INSERT INTO dispatch.stands VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (room, code) DO UPDATE SET name = $3, lat = $4, lon = $5, no_transits = $6, version = $7`,
		c.Room.Code, s.Code, s.Name, s.Lat, s.Lon, s.NoTransits, s.Version)
	if err != nil {
		return s, err
	}
	return s, c.Record(ctx, journal.Change{
		Action: "stand.set", Subject: s.Code, Detail: map[string]any{"stand": s}, Text: i18n.T("Stand %s saved", "Postazione %s salvata", s.Code),
	})
}

// Vehicle is an ambulance or a medical car.
type Vehicle struct {
	Code      string   `json:"code"`
	Room      string   `json:"-"`
	Kind      string   `json:"kind" enum:"MSB,MSA"`
	Radio     string   `json:"radio,omitempty" maxLength:"40"`
	Stand     string   `json:"stand" doc:"The code of the stand that it works from now"`
	Operative bool     `json:"operative"`
	Crew      []string `json:"crew,omitempty" maxItems:"20" doc:"Usernames of those aboard, the driver first"`
	Version   int      `json:"version,omitempty" doc:"The version edited; 0 for a new one"`
}

const selectVehicles = `SELECT code, room, kind, radio, stand, operative, crew, version FROM dispatch.vehicles `

// FindVehicle loads a vehicle of any room. Codes are unique on the server.
func FindVehicle(ctx context.Context, db *database.DB, typed string) (Vehicle, error) {
	code, _ := naming.Code(typed)
	v, err := database.One[Vehicle](ctx, db, selectVehicles+`WHERE code = $1`, code)
	if database.IsNoRows(err) {
		err = errNoVehicle(typed)
	}
	return v, err
}

func errNoVehicle(typed string) error {
	return fault.NotFound("no_such_vehicle", "This control room has no vehicle %.40q.", "Questa SOREU non ha il mezzo %.40q.", typed)
}

// GetVehicle loads one of a room's vehicles.
func GetVehicle(ctx context.Context, db *database.DB, roomCode, typed string) (Vehicle, error) {
	v, err := FindVehicle(ctx, db, typed)
	if err == nil && v.Room != roomCode {
		return Vehicle{}, errNoVehicle(typed)
	}
	return v, err
}

// VehicleOf returns the vehicle that a user is aboard.
func VehicleOf(ctx context.Context, db *database.DB, username string) (Vehicle, error) {
	v, err := database.One[Vehicle](ctx, db, selectVehicles+`WHERE $1 = ANY(crew)`, username)
	if database.IsNoRows(err) {
		err = fault.Conflict("not_aboard", "You are in no vehicle's crew. Ask the control room to add you.",
			"Non sei nell'equipaggio di nessun mezzo. Chiedi alla SOREU di aggiungerti.")
	}
	return v, err
}

// PutVehicle adds or replaces a vehicle. Its crew leave any other vehicle of the room.
func PutVehicle(ctx context.Context, c *room.Change, v Vehicle) (_ Vehicle, err error) {
	if v.Code, err = naming.Code(v.Code); err != nil {
		return v, err
	}
	stand, err := GetStand(ctx, c.DB, c.Room.Code, v.Stand)
	if err != nil {
		return v, err
	}
	old, err := GetVehicle(ctx, c.DB, c.Room.Code, v.Code)
	if err := checkEdit(v.Code, v.Version, old.Version, err); err != nil {
		return v, err
	}
	v.Room, v.Stand, v.Crew, v.Version = c.Room.Code, stand.Code, naming.Usernames(v.Crew), v.Version+1
	if err := takeAboard(ctx, c, v); err != nil {
		return v, err
	}
	saved, err := c.DB.Exec(ctx, `INSERT INTO dispatch.vehicles AS v (code, room, kind, radio, stand, operative, crew, version) VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
		ON CONFLICT (code) DO UPDATE SET kind = $3, radio = $4, stand = $5, operative = $6, crew = $7, version = $8 WHERE v.room = $2`,
		v.Code, v.Room, v.Kind, v.Radio, v.Stand, v.Operative, v.Crew, v.Version)
	if err != nil {
		return v, err
	}
	if saved == 0 {
		return v, fault.Conflict("code_taken", "%s belongs to another control room.", "%s appartiene a un'altra SOREU.", v.Code)
	}
	return v, c.Record(ctx, journal.Change{
		Action: "vehicle.set", Subject: v.Code, Detail: map[string]any{"vehicle": v}, Text: i18n.T("Vehicle %s saved", "Mezzo %s salvato", v.Code),
	})
}

func takeAboard(ctx context.Context, c *room.Change, v Vehicle) error {
	elsewhere, err := database.Column[string](ctx, c.DB, `SELECT name FROM dispatch.vehicles, unnest(crew) name WHERE room <> $1 AND name = ANY($2)`, v.Room, v.Crew)
	if len(elsewhere) > 0 {
		return fault.Conflict("crew_elsewhere", "%s is aboard a vehicle of another control room.", "%s è su un mezzo di un'altra SOREU.", elsewhere[0])
	}
	if err == nil {
		_, err = c.DB.Exec(ctx, `UPDATE dispatch.vehicles SET version = version + 1, crew = ARRAY(SELECT name FROM unnest(crew) name WHERE name <> ALL($3))
			WHERE room = $1 AND code <> $2 AND crew && $3`, v.Room, v.Code, v.Crew)
	}
	return err
}

// Locate keeps a vehicle's latest position. It is no record, so the journal has none of it.
func Locate(ctx context.Context, db *database.DB, vehicle string, at Place, when time.Time) error {
	_, err := db.Exec(ctx, `UPDATE dispatch.vehicles SET lat = $2, lon = $3, position_at = least($4, now())
		WHERE code = $1 AND (position_at IS NULL OR position_at <= $4)`, vehicle, at.Lat, at.Lon, when)
	return err
}

// Park puts a vehicle at a stand, operative or not, and forgets its last position.
func Park(ctx context.Context, c *room.Change, vehicle, stand string, operative bool) error {
	_, err := c.DB.Exec(ctx, `UPDATE dispatch.vehicles SET stand = $2, operative = $3, position_at = NULL, lat = NULL, lon = NULL,
		version = version + ((stand, operative) <> ($2, $3))::integer WHERE code = $1`, vehicle, stand, operative)
	return err
}
