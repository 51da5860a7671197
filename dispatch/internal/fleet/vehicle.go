package fleet

import (
	"context"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/workplace"
)

// Vehicle is an ambulance or a medical car.
type Vehicle struct {
	Code      string   `json:"code" maxLength:"100"`
	Room      string   `json:"-"`
	Kind      string   `json:"kind" enum:"MSB,MSA"`
	Radio     string   `json:"radio,omitempty" maxLength:"40"`
	Stand     string   `json:"stand" maxLength:"100" doc:"The code of the stand that it works from now"`
	Operative bool     `json:"operative"`
	Crew      []string `json:"crew,omitempty" maxItems:"20" maxLength:"100" doc:"Usernames of those aboard, the driver first"`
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
	if err := workplace.CheckEdit(v.Code, v.Version, old.Version, err); err != nil {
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

// Locate keeps a vehicle's latest position, unless it is over a day old. It is no record, so the journal has none of it.
func Locate(ctx context.Context, db *database.DB, vehicle string, at Place, when time.Time) error {
	_, err := db.Exec(ctx, `UPDATE dispatch.vehicles SET lat = $2, lon = $3, position_at = least($4, now())
		WHERE code = $1 AND $4 > now() - interval '1 day' AND (position_at IS NULL OR position_at <= $4)`, vehicle, at.Lat, at.Lon, when)
	return err
}

// Park puts a vehicle at a stand, operative or not, and forgets its last position.
func Park(ctx context.Context, c *room.Change, vehicle, stand string, operative bool) error {
	_, err := c.DB.Exec(ctx, `UPDATE dispatch.vehicles SET stand = $2, operative = $3, position_at = NULL, lat = NULL, lon = NULL,
		version = version + ((stand, operative) <> ($2, $3))::integer WHERE code = $1`, vehicle, stand, operative)
	return err
}
