package capacity

import (
	"context"
	"slices"
	"time"

	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Kit is a stock of the plan in force, with its checks.
type Kit struct {
	Key         string     `json:"key"`
	Name        string     `json:"name"`
	CheckMonths int        `json:"check_months"`
	Due         bool       `json:"due" doc:"Never checked, found incomplete, or past due_at"`
	DueAt       *time.Time `json:"due_at,omitempty"`
	Checks      []Check    `json:"checks" doc:"The latest 20, newest first"`
}

// Check is one look at a kit.
type Check struct {
	Complete bool      `json:"complete"`
	Note     string    `json:"note,omitempty"`
	At       time.Time `json:"at"`
	By       string    `json:"by"`
}

// NewCheck is a check to record.
type NewCheck struct {
	Kit      string     `json:"kit" maxLength:"100"`
	Complete bool       `json:"complete"`
	Note     string     `json:"note,omitempty" maxLength:"1000"`
	At       *time.Time `json:"at,omitempty"`
}

func kitRoutes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET "+site.Base+"/kits", "List the kits, and which are due for a check", site.Staff(), func(ctx context.Context, in *site.Path) ([]Kit, error) {
		return site.Read(ctx, db, in.Site, func(ctx context.Context, s site.Site) ([]Kit, error) { return kits(ctx, db, s, time.Now()) })
	})
	httpapi.JSON(api, "POST "+site.Base+"/kit-checks", "Record the check of a kit", site.Staff(), func(ctx context.Context, in *site.Request[NewCheck]) ([]Kit, error) {
		return site.Apply(ctx, db, in.Site, func(ctx context.Context, c *site.Change) ([]Kit, error) { return check(ctx, c, in.Body) })
	})
}

func kits(ctx context.Context, db *database.DB, s site.Site, now time.Time) ([]Kit, error) {
	loaded, err := site.Plan(ctx, db, s.Code, 0)
	if err != nil {
		return nil, err
	}
	all := make([]Kit, len(loaded.Plan.Kits))
	for i, planned := range loaded.Plan.Kits {
		k := Kit{Key: planned.Key, Name: planned.Name, CheckMonths: planned.CheckMonths, Due: true}
		k.Checks, err = database.All[Check](ctx, db, `SELECT complete, note, at, by FROM hospital.kit_checks WHERE site = $1 AND kit = $2 ORDER BY at DESC, id DESC LIMIT 20`, s.Code, k.Key)
		if err != nil {
			return nil, err
		}
		if len(k.Checks) > 0 && k.Checks[0].Complete {
			due := k.Checks[0].At.AddDate(0, k.CheckMonths, 0)
			k.Due, k.DueAt = !now.Before(due), &due
		}
		all[i] = k
	}
	return all, nil
}

func check(ctx context.Context, c *site.Change, n NewCheck) ([]Kit, error) {
	all, err := kits(ctx, c.DB, c.Site, c.Now)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(all, func(k Kit) bool { return k.Key == n.Kit })
	if i < 0 {
		return nil, fault.Invalid("unknown_kit", "The plan has no kit %.40q.", "Il piano non prevede il kit %.40q.", n.Kit)
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.kit_checks VALUES (DEFAULT, $1, $2, $3, $4, $5, $6)`, c.Site.Code, n.Kit, n.Complete, n.Note, c.Time(n.At), c.By)
	if err != nil {
		return nil, err
	}
	err = c.Record(ctx, journal.Change{
		Action: "kit.checked", Subject: n.Kit, Private: n.Note, Detail: map[string]any{"complete": n.Complete}, Text: i18n.T("Checked: %s", "Controllo eseguito: %s", all[i].Name),
	})
	if err != nil {
		return nil, err
	}
	return kits(ctx, c.DB, c.Site, c.Now)
}
