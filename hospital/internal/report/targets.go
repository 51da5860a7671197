package report

import (
	"cmp"
	"context"
	"math"
	"time"

	"battuta/hospital/internal/cards"
	"battuta/hospital/internal/cascade"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/relatives"
	"battuta/internal/database"
	"battuta/internal/pdf"
)

// targets sets what was done beside what the plan asks. Its clocks start at T0, so without an alarm there is nothing to measure.
func (w wording) targets(ctx context.Context, db *database.DB, e event.Event, now time.Time) ([]Part, error) {
	if e.T0 == nil {
		return nil, nil
	}
	calls, err := cascade.Load(ctx, db, e, now)
	if err != nil {
		return nil, err
	}
	deck, err := cards.Load(ctx, db, e, now)
	if err != nil {
		return nil, err
	}
	briefings, err := relatives.ListBriefings(ctx, db, e)
	if err != nil {
		return nil, err
	}
	part := Part{Name: w.t("Targets", "Obiettivi"), Columns: []pdf.Column{
		w.column(7, "Target", "Obiettivo"), w.column(2, "Plan (min)", "Piano (min)"), w.column(2, "Actual (min)", "Reale (min)"), w.column(5, "Result", "Esito"),
	}}
	for _, r := range calls.Rounds {
		name := w.t("Cascade at level %d: %d of %d confirmed", "Cascata al livello %d: confermati %d su %d", r.Level, r.Confirmed, len(r.Lines))
		if r.AllClear {
			name = w.t("Cascade of the all-clear: %d of %d confirmed", "Cascata del cessato allarme: confermati %d su %d", r.Confirmed, len(r.Lines))
		}
		part.Rows = append(part.Rows, w.deadline(name, e.Plan.Targets.CascadeMin, r.DueAt, r.CompletedAt, cmp.Or(r.CompletedAt, &now).After(r.DueAt)))
	}
	if u := calls.CrisisUnit; u.DueAt != nil {
		part.Rows = append(part.Rows, w.deadline(w.t("Crisis unit met", "Riunione dell'unità di crisi"), e.Plan.Targets.CrisisUnitMin, *u.DueAt, u.At, u.Late))
	}
	part.Rows = append(part.Rows, w.briefings(e, briefings, *cmp.Or(e.EndedAt, &now)))
	return []Part{part, w.cards(ctx, deck)}, nil
}

// deadline counts from when the target's own clock started, which is after T0 if the level rose later.
func (w wording) deadline(name string, allowedMin int, due time.Time, done *time.Time, late bool) []any {
	var took any
	if done != nil {
		took = max(int(math.Ceil(done.Sub(due).Minutes()))+allowedMin, 0)
	}
	return []any{name, allowedMin, took, w.result(done != nil, late)}
}

func (w wording) result(done, late bool) string {
	switch {
	case late:
		return w.t("MISSED", "NON RISPETTATO")
	case done:
		return w.t("Met", "Rispettato")
	default:
		return w.t("Not yet due", "Non ancora scaduto")
	}
}

func (w wording) cards(ctx context.Context, deck cards.Deck) Part {
	part := Part{Name: w.t("Action cards", "Schede operative"), Columns: []pdf.Column{
		w.column(7, "Role", "Ruolo"), w.column(2, "Tasks", "Compiti"), w.column(2, "Done", "Fatti"),
		w.column(2, "Of them late", "Di cui in ritardo"), w.column(3, "Overdue, not done", "Scaduti, non fatti"),
	}}
	for _, card := range deck.Cards {
		part.Rows = append(part.Rows, []any{card.Name.For(ctx), card.Total, card.Done, card.Late, card.Overdue})
	}
	return part
}

func (w wording) briefings(e event.Event, briefings []relatives.Briefing, end time.Time) []any {
	last, longest := *e.T0, time.Duration(0)
	for _, b := range briefings {
		if b.At.After(last) && !b.At.After(end) {
			last, longest = b.At, max(longest, b.At.Sub(last))
		}
	}
	longest = max(longest, end.Sub(last))
	result := w.result(len(briefings) > 0, longest > time.Duration(e.Plan.Targets.BriefingMin)*time.Minute)
	return []any{w.t("Longest wait for a relatives' briefing (%d held)", "Attesa massima tra gli incontri con i familiari (tenuti: %d)", len(briefings)), e.Plan.Targets.BriefingMin, int(longest.Minutes()), result}
}
