package report

import (
	"context"
	"time"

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
	if e.EndedAt != nil {
		now = *e.EndedAt
	}
	briefings, err := relatives.ListBriefings(ctx, db, e)
	if err != nil {
		return nil, err
	}
	part := Part{Name: w.t("Targets", "Obiettivi"), Columns: []pdf.Column{
		w.column(7, "Target", "Obiettivo"), w.column(2, "Plan (min)", "Piano (min)"), w.column(2, "Actual (min)", "Reale (min)"), w.column(5, "Result", "Esito"),
	}}
	part.Rows = append(part.Rows, w.briefings(e, briefings, now))
	return []Part{part}, nil
}

func (w wording) briefings(e event.Event, briefings []relatives.Briefing, end time.Time) []any {
	last, longest := *e.T0, time.Duration(0)
	for _, b := range briefings {
		if b.At.After(last) && !b.At.After(end) {
			last, longest = b.At, max(longest, b.At.Sub(last))
		}
	}
	longest = max(longest, end.Sub(last))
	result := w.t("Met", "Rispettato")
	if longest > time.Duration(e.Plan.Targets.BriefingMin)*time.Minute {
		result = w.t("MISSED", "NON RISPETTATO")
	} else if len(briefings) == 0 {
		result = w.t("Not yet due", "Non ancora scaduto")
	}
	return []any{w.t("Longest wait for a relatives' briefing (%d held)", "Attesa massima tra gli incontri con i familiari (tenuti: %d)", len(briefings)), e.Plan.Targets.BriefingMin, int(longest.Minutes()), result}
}
