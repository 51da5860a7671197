// Package lifecycle opens, corrects, suspends and closes searches.
package lifecycle

import (
	"context"
	"strings"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// StatusChange suspends, resumes, closes or reopens a search.
type StatusChange struct {
	Status string `json:"status" enum:"active,suspended,closed"`
	Reason string `json:"reason,omitempty" enum:"found,no_chance_left" doc:"Required to close"`
	Note   string `json:"note,omitempty" maxLength:"4000" doc:"Required to close with no chance left (as agreed with the prefecture and the magistrate), and to reopen"`
}

// setStatus moves a search to another status.
func setStatus(ctx context.Context, c *search.Change, to StatusChange) error {
	s := &c.Search
	entry := journal.Change{Action: "search." + to.Status, Private: strings.TrimSpace(to.Note)}
	switch {
	case to.Status == s.Status:
		return fault.Conflict("forbidden_transition", "The search already has that status.", "La ricerca è già in questo stato.")
	case entry.Private == "" && (s.Status == search.Closed || (to.Status == search.Closed && to.Reason == "no_chance_left")):
		return fault.Invalid("note_required", "A note is required: say why, and with whom it was agreed.", "Serve una nota: indica il motivo e con chi è stato concordato.")
	case to.Status == search.Closed:
		if err := checkClosing(ctx, c, to.Reason); err != nil {
			return err
		}
		if err := roster.Close(ctx, c); err != nil {
			return err
		}
		entry.Text = i18n.T("Search closed: no chance left", "Ricerca chiusa: nessuna possibilità residua")
		if to.Reason == "found" {
			entry.Text = i18n.T("Search closed: found", "Ricerca chiusa: persona ritrovata")
		}
	case to.Status == search.Suspended:
		entry.Text = i18n.T("Search suspended", "Ricerca sospesa")
	default:
		entry.Text = i18n.T("Search resumed", "Ricerca ripresa")
	}
	s.Status, s.ClosedAt, s.CloseReason = to.Status, nil, ""
	if to.Status == search.Closed {
		s.ClosedAt, s.CloseReason = &c.Now, to.Reason
	}
	return commit(ctx, c, entry)
}

func checkClosing(ctx context.Context, c *search.Change, reason string) error {
	if reason == "" {
		return fault.Invalid("reason_required", "Say why the search closes: found, or no_chance_left.", "Indica perché la ricerca si chiude: persona ritrovata, o nessuna possibilità residua.")
	}
	teams, err := team.List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return err
	}
	var out []string
	for _, t := range teams {
		if t.OutSince != nil {
			out = append(out, t.Code)
		}
	}
	if len(out) > 0 {
		return fault.Conflict("teams_still_out", "The search cannot close while teams are in the field: %s.",
			"La ricerca non può chiudersi con squadre ancora sul campo: %s.", strings.Join(out, ", "))
	}
	return nil
}

// Edit corrects a search. What it leaves out stays as it is.
type Edit struct {
	Version   int        `json:"version"`
	Locality  *string    `json:"locality,omitempty" maxLength:"120"`
	StartedAt *time.Time `json:"started_at,omitempty"`
	Threshold *float64   `json:"threshold,omitempty" minimum:"0.5" maximum:"1" doc:"Only the DTS changes it"`
}

func edit(ctx context.Context, c *search.Change, e Edit) (_ search.Search, err error) {
	s := &c.Search
	if err := fault.CheckVersion(s.Locality, e.Version, s.Version); err != nil {
		return *s, err
	}
	if e.Locality != nil {
		if s.Locality, err = search.CheckLocality(*e.Locality); err != nil {
			return *s, err
		}
	}
	if e.StartedAt != nil {
		if s.StartedAt, err = c.Time(e.StartedAt); err != nil {
			return *s, err
		}
	}
	if e.Threshold != nil && *e.Threshold != s.Threshold {
		if caller, _ := identity.From(ctx); !caller.Has(identity.DTS) {
			return *s, fault.Forbidden("dts_required", "Only the DTS changes the threshold.", "Solo il DTS può cambiare la soglia.")
		}
		s.Threshold = *e.Threshold
	}
	err = commit(ctx, c, journal.Change{
		Action: "search.edited", Private: s.Locality,
		Text: i18n.T("Search corrected: start %s, threshold %.0f %%", "Ricerca corretta: inizio %s, soglia %.0f %%", i18n.DateTime(s.StartedAt), s.Threshold*100),
	})
	return *s, err
}

func commit(ctx context.Context, c *search.Change, entry journal.Change) error {
	s := &c.Search
	s.Version++
	_, err := c.DB.Exec(ctx, `UPDATE planner.searches SET locality = $2, status = $3, threshold = $4, started_at = $5, closed_at = $6,
		close_reason = $7, version = $8 WHERE id = $1`, s.ID, s.Locality, s.Status, s.Threshold, s.StartedAt, s.ClosedAt, s.CloseReason, s.Version)
	if err != nil {
		return err
	}
	return c.Record(ctx, entry)
}
