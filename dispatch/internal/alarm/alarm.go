// Package alarm holds what the fleet console must notice. Alarms are rows, so they outlive a restart.
package alarm

import (
	"context"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// TransitRequested is the type of the alarm that a transit raises. Missions raise MISS_NA and MISS_NR.
const TransitRequested = "RQ_STAZ"

// Alarm is one thing to notice.
type Alarm struct {
	ID             int64      `json:"id"`
	Type           string     `json:"type" enum:"RQ_STAZ,MISS_NA,MISS_NR"`
	Subject        int64      `json:"subject" doc:"The transit or the mission"`
	Vehicle        string     `json:"vehicle"`
	Radio          string     `json:"radio"`
	RaisedAt       time.Time  `json:"raised_at"`
	AcknowledgedAt *time.Time `json:"acknowledged_at,omitempty"`
	AcknowledgedBy string     `json:"acknowledged_by,omitempty"`
}

const selectAlarms = `SELECT id, type, subject, vehicle, radio, raised_at, acknowledged_at, acknowledged_by
	FROM dispatch.alarms a JOIN dispatch.vehicles v ON v.code = a.vehicle WHERE a.room = $1 `

// Open lists the alarms that nobody has acknowledged, oldest first.
func Open(ctx context.Context, db *database.DB, roomCode string) ([]Alarm, error) {
	return database.All[Alarm](ctx, db, selectAlarms+`AND acknowledged_at IS NULL ORDER BY id`, roomCode)
}

// Raise raises an alarm, once for each subject.
func Raise(ctx context.Context, c *room.Change, alarmType string, subject int64, vehicle string) error {
	raised, err := c.DB.Exec(ctx, `INSERT INTO dispatch.alarms (room, type, subject, vehicle, raised_at) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING`,
		c.Room.Code, alarmType, subject, vehicle, c.Now)
	if err != nil || raised == 0 {
		return err
	}
	return c.Record(ctx, journal.Change{Action: "alarm.raised", Subject: vehicle, Text: i18n.T("Alarm %s, vehicle %s", "Allarme %s, mezzo %s", alarmType, vehicle)})
}

// Answer acknowledges an alarm in the caller's name, and tells whether it was open.
func Answer(ctx context.Context, c *room.Change, alarmType string, subject int64) (bool, error) {
	caller, _ := identity.From(ctx)
	answered, err := c.DB.Exec(ctx, `UPDATE dispatch.alarms SET acknowledged_at = $3, acknowledged_by = $4
		WHERE type = $1 AND subject = $2 AND acknowledged_at IS NULL`, alarmType, subject, c.Now, caller.Username)
	return answered > 0, err
}

func get(ctx context.Context, db *database.DB, roomCode string, id int64) (Alarm, error) {
	a, err := database.One[Alarm](ctx, db, selectAlarms+`AND id = $2`, roomCode, id)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_alarm", "There is no such alarm.", "Questo allarme non esiste.")
	}
	return a, err
}

func acknowledge(ctx context.Context, c *room.Change, a Alarm, _ struct{}) (Alarm, error) {
	answered, err := Answer(ctx, c, a.Type, a.Subject)
	if err == nil && answered {
		err = c.Record(ctx, journal.Change{
			Action: "alarm.acknowledged", Subject: a.Vehicle, Text: i18n.T("Alarm %s of %s acknowledged", "Allarme %s di %s preso in carico", a.Type, a.Vehicle),
		})
	}
	if err != nil {
		return a, err
	}
	return get(ctx, c.DB, c.Room.Code, a.ID)
}

// Routes declares the routes of alarms.
func Routes(api *httpapi.API, db *database.DB) {
	type filter struct {
		room.Path
		Type string    `query:"type" enum:"RQ_STAZ,MISS_NA,MISS_NR"`
		From time.Time `query:"from"`
		To   time.Time `query:"to"`
	}
	httpapi.JSON(api, "GET "+room.Base+"/alarms", "List the latest 500 alarms of a type and period", room.Dispatchers(), func(ctx context.Context, in *filter) ([]Alarm, error) {
		return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) ([]Alarm, error) {
			return database.All[Alarm](ctx, db, selectAlarms+`AND $2 IN ('', type) AND raised_at >= $3 AND ($5 OR raised_at < $4) ORDER BY raised_at DESC LIMIT 500`,
				r.Code, in.Type, in.From, in.To, in.To.IsZero())
		})
	})
	room.OnItem(api, db, "POST", "/alarms/{id}/acknowledge", "Acknowledge an alarm", get, acknowledge)
}
