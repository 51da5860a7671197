package fleet

import (
	"context"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/workplace"
)

// Stand is where vehicles wait.
type Stand struct {
	Code string `json:"code" maxLength:"100"`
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

// PutStand adds or replaces a stand.
func PutStand(ctx context.Context, c *room.Change, s Stand) (_ Stand, err error) {
	if s.Code, err = naming.Code(s.Code); err != nil {
		return s, err
	}
	old, err := GetStand(ctx, c.DB, c.Room.Code, s.Code)
	if err := workplace.CheckEdit(s.Code, s.Version, old.Version, err); err != nil {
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
