package mission

import (
	"context"
	"log/slog"
	"time"

	"battuta/dispatch/internal/alarm"
	"battuta/dispatch/internal/room"
	"battuta/internal/database"
)

type overdue struct {
	Room, Type, Vehicle string
	ID                  int64
}

const selectOverdue = `SELECT m.room, late.type, vehicle, m.id
	FROM dispatch.missions m JOIN dispatch.rooms r ON r.code = m.room,
		LATERAL (VALUES ('MISS_NR', received_at IS NULL, not_received_s), ('MISS_NA', true, not_activated_s)) late (type, holds, seconds)
	WHERE busy AND state = 0 AND holds AND sent_at < now() - seconds * interval '1 second' AND $1 IN ('', m.room)
		AND NOT EXISTS (SELECT FROM dispatch.alarms a WHERE a.type = late.type AND a.subject = m.id) ORDER BY m.id, late.type DESC`

// RaiseOverdue raises MISS_NR and MISS_NA where their time has passed. Any number of servers may run it at once.
func RaiseOverdue(ctx context.Context, db *database.DB) error {
	rooms, err := database.Column[string](ctx, db, `SELECT DISTINCT room FROM (`+selectOverdue+`) late`, "")
	if err != nil {
		return err
	}
	for _, code := range rooms {
		_, err := room.ApplyTo(ctx, db, room.Room{Code: code}, func(ctx context.Context, c *room.Change) ([]overdue, error) {
			late, err := database.All[overdue](ctx, db, selectOverdue, code) // Again, now that nothing can change.
			for _, m := range late {
				if err := alarm.Raise(ctx, c, m.Type, m.ID, m.Vehicle); err != nil {
					return nil, err
				}
			}
			return late, err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// Watch raises the alarms that fall due, until the context ends.
func Watch(ctx context.Context, db *database.DB) {
	for {
		if err := RaiseOverdue(ctx, db); err != nil && ctx.Err() == nil {
			slog.WarnContext(ctx, "looking for overdue missions", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(2 * time.Second):
		}
	}
}
