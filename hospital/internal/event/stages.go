package event

import (
	"context"
	"time"

	"battuta/hospital/internal/site"
	"battuta/internal/database"
)

// Stage is a state and a level that an event entered.
type Stage struct {
	State string
	Level int
	At    time.Time
}

// Stages are in the order in which they came.
type Stages []Stage

// Stages loads the event's past.
func (e Event) Stages(ctx context.Context, db *database.DB) (Stages, error) {
	return database.All[Stage](ctx, db, `SELECT state, level, at FROM hospital.stages WHERE event = $1 ORDER BY version`, e.ID)
}

func recordStage(ctx context.Context, c *site.Change, e Event) error {
	_, err := c.DB.Exec(ctx, `INSERT INTO hospital.stages VALUES ($1, $2, $3, $4, $5)`, e.ID, e.Version, e.State, e.Level, c.Now)
	return err
}

// Deadline is so many minutes after the alarm first reached a level, or nil if it never did.
func (stages Stages) Deadline(level, minutes int) *time.Time {
	for _, s := range stages {
		if s.State == Allarme && s.Level >= level {
			due := s.At.Add(time.Duration(minutes) * time.Minute)
			return &due
		}
	}
	return nil
}

// Late tells whether something done then, or still not done, missed its deadline. None falls due after the all-clear.
func (e Event) Late(due, done *time.Time, now time.Time) bool {
	if due == nil || (e.EndedAt != nil && due.After(*e.EndedAt)) {
		return false
	}
	if done != nil {
		now = *done
	}
	return now.After(*due)
}
