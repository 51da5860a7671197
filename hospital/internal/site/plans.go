package site

import (
	"context"
	"strconv"
	"time"

	"battuta/hospital/internal/plan"
	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Loaded is one version of a site's plan.
type Loaded struct {
	Version  int       `json:"version"`
	LoadedAt time.Time `json:"loaded_at"`
	LoadedBy string    `json:"loaded_by"`
	Plan     plan.Plan `json:"plan"`
}

// Plan returns a version of a site's plan, or for 0 the one in force. Every site has one.
func Plan(ctx context.Context, db *database.DB, code string, version int) (Loaded, error) {
	return database.One[Loaded](ctx, db, `SELECT version, loaded_at, loaded_by, document AS plan FROM hospital.plans
		WHERE site = $1 AND $2 IN (version, 0) ORDER BY version DESC LIMIT 1`, code, version)
}

// storePlan puts a valid plan in force. An event under way keeps the one that it began with.
func storePlan(ctx context.Context, c *Change, p plan.Plan) (Loaded, error) {
	l := Loaded{LoadedAt: c.Now, LoadedBy: c.By, Plan: p}
	err := c.DB.QueryRow(ctx, `INSERT INTO hospital.plans SELECT $1, coalesce(max(version), 0) + 1, $2, $3, $4
		FROM hospital.plans WHERE site = $1 RETURNING version`, c.Site.Code, p, c.Now, c.By).Scan(&l.Version)
	if err != nil {
		return l, err
	}
	return l, c.Record(ctx, journal.Change{
		Action: "plan.loaded", Subject: strconv.Itoa(l.Version), Text: i18n.T("Plan version %d in force", "In vigore la versione %d del piano", l.Version),
	})
}
