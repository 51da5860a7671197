// Package site is one hospital, who works in it, its plans, and the one way in which anything in it changes.
package site

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/workplace"
)

// Base is the start of a site's routes.
const Base = "/hospital/sites/{site}"

// Site is one hospital.
type Site struct {
	Code string `json:"code" doc:"The code by which dispatch knows it"`
	Settings
}

// Settings are what an administrator sets for a site.
type Settings struct {
	Name    string   `json:"name" minLength:"1" maxLength:"200"`
	Members []string `json:"members,omitempty" maxItems:"5000" maxLength:"100" doc:"Usernames"`
	Version int      `json:"version,omitempty" doc:"The version edited; 0 for a new site"`
}

// Path is the part of a route that names the site.
type Path struct {
	Site string `path:"site"`
}

// Everyone is the rule of what holds no clinical data. Enter then checks that it is their own hospital.
func Everyone() identity.Rule {
	return identity.Only(identity.Doctor, identity.Nurse, identity.HospitalStaff, identity.RelativesDesk)
}

// Staff run the plan: the cascade, the cards, the beds.
func Staff() identity.Rule {
	return identity.Only(identity.Doctor, identity.Nurse, identity.HospitalStaff)
}

// Clinicians are the only ones who see a patient's clinical data.
func Clinicians() identity.Rule { return identity.Only(identity.Doctor, identity.Nurse) }

// Stream names the site's journal. Its actions, subjects and texts tell nothing of a patient's condition.
func Stream(code string) string { return "hospital/" + code }

// Get loads a site, whoever asks.
func Get(ctx context.Context, db *database.DB, code string) (Site, error) {
	s, err := database.One[Site](ctx, db, `SELECT * FROM hospital.sites WHERE code = upper($1)`, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_site", "There is no such hospital.", "Questo ospedale non esiste.")
	}
	return s, err
}

// All lists every site.
func All(ctx context.Context, db *database.DB) ([]Site, error) {
	return database.All[Site](ctx, db, `SELECT * FROM hospital.sites ORDER BY name`)
}

func (s Site) admits(ctx context.Context) bool {
	caller, _ := identity.From(ctx)
	return caller.Among(s.Members)
}

// Enter loads a site for one of its own.
func Enter(ctx context.Context, db *database.DB, code string) (Site, error) {
	s, err := Get(ctx, db, code)
	if err == nil && !s.admits(ctx) {
		err = fault.Forbidden("other_hospital", "You do not work at %s.", "Non lavori presso %s.", s.Name)
	}
	return s, err
}

// Read runs fn on the caller's site as it stood at one moment.
func Read[T any](ctx context.Context, db *database.DB, code string, fn func(context.Context, Site) (T, error)) (T, error) {
	return workplace.Read(ctx, db, Enter, code, fn)
}

// Change is one transaction on a site. A site's changes run one at a time, so a bed is never given twice.
type Change struct {
	DB   *database.DB
	Site Site
	Now  time.Time
	// By is the caller's username.
	By string
}

// Apply changes the caller's site.
func Apply[T any](ctx context.Context, db *database.DB, code string, fn func(context.Context, *Change) (T, error)) (T, error) {
	s, err := Enter(ctx, db, code)
	if err != nil {
		return *new(T), err
	}
	return apply(ctx, db, s, fn)
}

func apply[T any](ctx context.Context, db *database.DB, s Site, fn func(context.Context, *Change) (T, error)) (T, error) {
	caller, _ := identity.From(ctx)
	return workplace.Write(ctx, db, Stream(s.Code), func(ctx context.Context, now time.Time) (T, error) {
		return fn(ctx, &Change{DB: db, Site: s, Now: now, By: caller.Username})
	})
}

// Record writes the change's journal entry.
func (c *Change) Record(ctx context.Context, entry journal.Change) error {
	_, err := journal.Record(ctx, c.DB, Stream(c.Site.Code), entry)
	return err
}

// Time returns a given time, or the present. A device must not lose its record because its clock runs ahead
// or was never set, so such a time is the present too.
func (c *Change) Time(given *time.Time) time.Time {
	if given == nil || given.After(c.Now) || given.Year() < 2000 {
		return c.Now
	}
	return *given
}
