package recording

import (
	"context"
	"slices"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/sortie"
)

// Edit changes a track. Each part that it gives replaces the old one whole.
type Edit struct {
	Version     int          `json:"version"`
	Owner       *Label       `json:"owner,omitempty" doc:"Whose it is; with no mission it is unplanned work"`
	Corrections *Corrections `json:"corrections,omitempty"`
}

func edit(ctx context.Context, c *search.Change, t Track, e Edit) error {
	if err := fault.CheckVersion(t.Name, e.Version, t.Version); err != nil {
		return err
	}
	if e.Corrections != nil {
		if err := correct(ctx, c, t, *e.Corrections); err != nil {
			return err
		}
	}
	if e.Owner == nil {
		return nil
	}
	return move(ctx, c, t, *e.Owner)
}

func correct(ctx context.Context, c *search.Change, t Track, fix Corrections) error {
	if err := fix.check(); err != nil {
		return err
	}
	_, err := c.DB.Exec(ctx, `UPDATE planner.tracks SET corrections = $3, version = version + 1, modified_at = $4 WHERE search_id = $1 AND n = $2`,
		c.Search.ID, t.N, fix, c.Now)
	if err != nil {
		return err
	}
	text := withChanges(i18n.T("Track %s corrected", "Traccia %s corretta", t.PublicName()), t.Corrections, fix)
	return record(ctx, c, t, true, journal.Change{Action: "track.corrected", Text: text, Detail: map[string]any{"from": t.Corrections, "to": fix}})
}

func (fix Corrections) check() error {
	for _, p := range append([]Period{{orZero(fix.TrimFrom), orZero(fix.TrimTo)}}, fix.Cuts...) {
		if !p.To.IsZero() && p.To.Before(p.From) {
			return fault.Invalid("period_backwards", "A trim or a cut ends before it starts.", "Un ritaglio finisce prima di cominciare.")
		}
	}
	if fix.SweepWidthM == 0 {
		return nil
	}
	return sortie.CheckWidth(fix.SweepWidthM)
}

// withChanges adds to a journal line what the operator decided.
func withChanges(text i18n.Text, old, fix Corrections) i18n.Text {
	add := func(changed bool, en, it string, args ...any) {
		if changed {
			text = i18n.T("%s; %s", "%s; %s", text, i18n.T(en, it, args...))
		}
	}
	bound := func(t *time.Time) string {
		if t == nil {
			return "…"
		}
		return i18n.DateTime(*t)
	}
	add(old.ShiftS != fix.ShiftS, "clock shifted by %v", "orologio spostato di %v", time.Duration(fix.ShiftS)*time.Second)
	add(!orZero(old.TrimFrom).Equal(orZero(fix.TrimFrom)) || !orZero(old.TrimTo).Equal(orZero(fix.TrimTo)),
		"trimmed to %s – %s", "ritagliata a %s – %s", bound(fix.TrimFrom), bound(fix.TrimTo))
	add(len(old.Cuts) != len(fix.Cuts), "periods cut: %d", "periodi esclusi: %d", len(fix.Cuts))
	add(!slices.Equal(old.Restored, fix.Restored), "stretches restored: %d", "tratti ripristinati: %d", len(fix.Restored))
	add(fix.WalkedByDay && !old.WalkedByDay, "walked by day, on the operator's word", "percorsa di giorno, su dichiarazione dell'operatore")
	add(old.WalkedByDay && !fix.WalkedByDay, "no longer declared as walked", "non più dichiarata percorsa")
	add(old.SweepWidthM != fix.SweepWidthM && fix.SweepWidthM > 0, "sweep width %g m", "larghezza di battuta %g m", fix.SweepWidthM)
	add(old.SweepWidthM != fix.SweepWidthM && fix.SweepWidthM == 0, "the sortie's sweep width", "larghezza di battuta dell'uscita")
	return text
}

func move(ctx context.Context, c *search.Change, old Track, label Label) error {
	o, err := findOwner(ctx, c.DB, c.Search.ID, label, Period{orZero(old.StartAt), orZero(old.EndAt)})
	if err != nil || (o.label == old.Label && o.assignment.N == old.Assignment) {
		return err
	}
	t := Track{N: old.N, Label: o.label, Sortie: o.assignment.Sortie}
	if t.Name, err = claimName(ctx, c, t.N, o.label); err != nil {
		return err
	}
	_, err = c.DB.Exec(ctx, `UPDATE planner.tracks SET name = $3, team = nullif($4, 0), assignment = nullif($5, 0), gps = $6,
		version = version + 1, modified_at = $7 WHERE search_id = $1 AND n = $2`, c.Search.ID, t.N, t.Name, o.team.N, o.assignment.N, t.GPS, c.Now)
	if err != nil {
		return err
	}
	c.Marks.Files = c.Marks.Files || !old.Live
	if old.Sortie != 0 {
		c.MarkSortie(old.Sortie, old.Assignment != o.assignment.N)
	}
	return record(ctx, c, t, false, journal.Change{
		Action: "track.moved", Text: i18n.T("Track %s is now %s", "La traccia %s è ora %s", old.PublicName(), t.PublicName()),
	})
}

func setWithdrawn(ctx context.Context, c *search.Change, t Track, withdrawn bool) error {
	if t.Withdrawn == withdrawn {
		return nil
	}
	_, err := c.DB.Exec(ctx, `UPDATE planner.tracks SET withdrawn = $3, version = version + 1, modified_at = $4 WHERE search_id = $1 AND n = $2`,
		c.Search.ID, t.N, withdrawn, c.Now)
	if err != nil {
		return err
	}
	c.Marks.Files = c.Marks.Files || !t.Live
	entry := journal.Change{Action: "track.restored", Text: i18n.T("Track %s restored", "Traccia %s ripristinata", t.PublicName())}
	if withdrawn {
		entry = journal.Change{Action: "track.withdrawn", Text: i18n.T("Track %s withdrawn", "Traccia %s ritirata", t.PublicName())}
	}
	return record(ctx, c, t, withdrawn, entry)
}
