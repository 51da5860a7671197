package roster

import (
	"context"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
)

func checkIn(ctx context.Context, c *search.Change, r *Rescuer, at time.Time) error {
	if r.Present {
		return fault.Conflict("already_present", "%s is already checked in, since %s.", "%s risulta già presente, dal %s.", r.Name, i18n.DateTime(r.last().InAt))
	}
	n, err := c.Next(ctx, "stint")
	if err != nil {
		return err
	}
	r.Stints, r.Present = append(r.Stints, Stint{N: n, InAt: at}), true
	return saveStint(ctx, c, r, len(r.Stints)-1, "roster.checked_in",
		i18n.T("Rescuer %d checked in, %s", "Ingresso del soccorritore %d, %s", r.N, i18n.DateTime(at)))
}

// checkOut ends a rescuer's stint.
func checkOut(ctx context.Context, c *search.Change, r *Rescuer, at time.Time) error {
	if !r.Present {
		return fault.Conflict("not_present", "%s has already checked out.", "L'uscita di %s è già registrata.", r.Name)
	}
	if r.OutSince != nil {
		return errInField(*r)
	}
	last := len(r.Stints) - 1
	r.Stints[last].OutAt, r.Present = &at, false
	return saveStint(ctx, c, r, last, "roster.checked_out", i18n.T("Rescuer %d checked out, %s", "Uscita del soccorritore %d, %s", r.N, i18n.DateTime(at)))
}

func errInField(r Rescuer) error {
	return fault.Conflict("rescuer_in_field", "%s is in the field with %s. Record the team's return first.",
		"%s è sul campo con %s. Prima registra il rientro della squadra.", r.Name, r.OutWith)
}

// Times corrects a stint.
type Times struct {
	Version int        `json:"version"`
	InAt    time.Time  `json:"in_at"`
	OutAt   *time.Time `json:"out_at,omitempty" doc:"Absent for someone who is still there"`
}

func correctStint(ctx context.Context, c *search.Change, r *Rescuer, n int, to Times) error {
	i := slices.IndexFunc(r.Stints, func(s Stint) bool { return s.N == n })
	if i < 0 {
		return fault.NotFound("no_such_stint", "%s has no such stint.", "%s non ha questa presenza.", r.Name)
	}
	old := r.Stints[i]
	if err := fault.CheckVersion(r.Name, to.Version, old.Version); err != nil {
		return err
	}
	if old.OutAt == nil && to.OutAt != nil && r.OutSince != nil {
		return errInField(*r)
	}
	r.Stints[i].InAt, r.Stints[i].OutAt, r.Stints[i].ByClosing = to.InAt, to.OutAt, false
	return saveStint(ctx, c, r, i, "roster.times_corrected",
		i18n.T("Times of rescuer %d corrected from %s to %s", "Orari del soccorritore %d corretti da %s a %s", r.N, old.period(), r.Stints[i].period()))
}

func (s Stint) period() string {
	if s.OutAt == nil {
		return i18n.DateTime(s.InAt) + " – …"
	}
	return i18n.DateTime(s.InAt) + " – " + i18n.DateTime(*s.OutAt)
}

// checkOrder keeps stints one after another, so that no hour is counted twice.
func checkOrder(r Rescuer) error {
	for i, s := range r.Stints {
		if s.OutAt != nil && s.OutAt.Before(s.InAt) {
			return fault.Invalid("out_before_in", "%s cannot check out before checking in, at %s.",
				"L'uscita di %s non può precedere l'ingresso, il %s.", r.Name, i18n.DateTime(s.InAt))
		}
		if i > 0 && (r.Stints[i-1].OutAt == nil || s.InAt.Before(*r.Stints[i-1].OutAt)) {
			return fault.Invalid("stints_overlap", "Two stints of %s would overlap: %s and %s.",
				"Due presenze di %s si sovrapporrebbero: %s e %s.", r.Name, r.Stints[i-1].period(), s.period())
		}
	}
	return nil
}

func saveStint(ctx context.Context, c *search.Change, r *Rescuer, i int, action string, text i18n.Text) error {
	s := &r.Stints[i]
	for _, at := range []*time.Time{&s.InAt, s.OutAt} {
		if _, err := c.Time(at); err != nil {
			return err
		}
	}
	if err := checkOrder(*r); err != nil {
		return err
	}
	s.Version++
	_, err := c.DB.Exec(ctx, `INSERT INTO planner.stints VALUES ($1, $2, $3, $4, $5, $6, $7)
		ON CONFLICT (search_id, n) DO UPDATE SET in_at = $4, out_at = $5, by_closing = $6, version = $7`,
		c.Search.ID, s.N, r.N, s.InAt, s.OutAt, s.ByClosing, s.Version)
	if err != nil {
		return err
	}
	return c.Record(ctx, journal.Change{Action: action, Text: text, Detail: map[string]any{"rescuer": r.N}, Private: r.Name})
}

// Close checks out whoever is still there, and records the equipment that has not come back. No team may be out.
func Close(ctx context.Context, c *search.Change) error {
	names, err := database.Column[string](ctx, c.DB, `WITH ended AS (
			UPDATE planner.stints SET out_at = greatest($2, in_at), by_closing = true, version = version + 1
			WHERE search_id = $1 AND out_at IS NULL RETURNING rescuer)
		SELECT name FROM planner.rescuers WHERE search_id = $1 AND n IN (SELECT rescuer FROM ended) ORDER BY n`, c.Search.ID, c.Now)
	if err == nil && len(names) > 0 {
		err = c.Record(ctx, journal.Change{
			Action: "roster.closed", Private: strings.Join(names, ", "),
			Text: i18n.T("Rescuers checked out by the closing: %d", "Soccorritori in uscita con la chiusura: %d", len(names)),
		})
	}
	if err != nil {
		return err
	}
	return recordUnreturned(ctx, c)
}
