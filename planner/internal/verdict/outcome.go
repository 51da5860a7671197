package verdict

import (
	"context"
	"strings"
	"time"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/sortie"
)

// Outcome is a person's decision on a mission.
type Outcome struct {
	State     string     `json:"state" enum:"BATTUTA,DA_BATTERE" doc:"DA_BATTERE sends a mission back, or reopens one that is BATTUTA"`
	Note      string     `json:"note,omitempty" maxLength:"4000" doc:"Required for DA_BATTERE, under the threshold, and for a water team's word"`
	WaiveGaps bool       `json:"waive_gaps,omitempty" doc:"Under the threshold: the DTS makes no missions of the gaps"`
	At        *time.Time `json:"at,omitempty" doc:"When the teams still out came back; now if absent"`
	Version   *int       `json:"version,omitempty"`
}

// Decide records an outcome, if the rules allow it.
func Decide(ctx context.Context, c *search.Change, m *mission.Mission, o Outcome) error {
	if err := m.CheckVersion(o.Version); err != nil {
		return err
	}
	if m.State == datasheets.DaBattere || (m.State == o.State && !m.NeedsReview) {
		return fault.Conflict("forbidden_transition", "%s is %s and cannot become %s: an outcome ends a sortie, and none is under way.",
			"%s è %s e non può diventare %s: un esito chiude un'uscita, e non ce n'è una in corso.", m.Code, m.State, o.State)
	}
	at, err := c.Time(o.At)
	if err != nil {
		return err
	}
	o.Note = strings.TrimSpace(o.Note)
	if m.State == datasheets.InBattuta {
		// The sortie ends first, so that the verdict counts no fix after the team's return.
		s, err := sortie.Latest(ctx, c.DB, c.Search.ID, m.N)
		if err != nil {
			return err
		}
		if err := sortie.End(ctx, c, s, o.State, o.Note, at); err != nil {
			return err
		}
	}
	if o.State == datasheets.DaBattere {
		return sendBack(ctx, c, m, o.Note, at)
	}
	return declareSearched(ctx, c, m, o, at)
}

func errNoteRequired(why i18n.Text) error {
	return fault.Invalid("note_required", "A note is required: %s.", "Serve una nota: %s.", why)
}

func sendBack(ctx context.Context, c *search.Change, m *mission.Mission, note string, at time.Time) error {
	if note == "" {
		return errNoteRequired(i18n.T("say why %s must be swept again", "spiega perché %s va battuta di nuovo", m.Code))
	}
	action := "mission.sent_back"
	if m.State == datasheets.Battuta {
		action = "mission.reopened"
	}
	m.SetState(datasheets.DaBattere, at)
	m.NumeroBattute, m.Note = m.NumeroBattute+1, note
	return mission.Commit(ctx, c, m, journal.Change{
		Action: action, Private: note,
		Text: i18n.T("%s is DA_BATTERE again, NUMERO_BATTUTE %d", "%s torna DA_BATTERE, NUMERO_BATTUTE %d", m.Code, m.NumeroBattute),
	})
}

func declareSearched(ctx context.Context, c *search.Change, m *mission.Mission, o Outcome, at time.Time) error {
	d, err := gather(ctx, c.DB, c.Search, *m)
	if err != nil {
		return err
	}
	if err := permit(ctx, d, o); err != nil {
		return err
	}
	if err := vouch(ctx, c, m, d.Restricted); err != nil {
		return err
	}
	m.SetState(datasheets.Battuta, at)
	if o.Note != "" {
		m.Note = o.Note
	}
	text := i18n.T("%s is BATTUTA, %d %% covered", "%s è BATTUTA, copertura %d %%", m.Code, coverage.Percent(d.Covered))
	switch {
	case d.ruling.onWord:
		text = i18n.T("%s is BATTUTA, in water, on the word of the team's leader", "%s è BATTUTA, in acqua, su dichiarazione del capo squadra", m.Code)
	case d.ruling.belowThreshold && o.WaiveGaps:
		text = i18n.T("%s, under the threshold; the DTS waives the gaps", "%s, sotto la soglia; il DTS rinuncia alle lacune", text)
	case d.ruling.belowThreshold:
		made, err := handOverGaps(ctx, c, m, d.Measured, d.Gaps)
		if err != nil {
			return err
		}
		text = i18n.T("%s, under the threshold; new missions for its gaps: %d", "%s, sotto la soglia; nuove mission per le lacune: %d", text, len(made))
	}
	return mission.Commit(ctx, c, m, journal.Change{
		Action: "mission.searched", Text: text, Private: o.Note, Detail: map[string]any{"covered": d.Covered, "pod": d.POD, "threshold": c.Search.Threshold},
	})
}

func permit(ctx context.Context, d dossier, o Outcome) error {
	if d.ruling.blocked() {
		text := i18n.T("%s cannot be BATTUTA.", "%s non può essere BATTUTA.", d.Mission.Code)
		for _, r := range d.ruling.reasons {
			text = i18n.T("%s %s", "%s %s", text, r.text)
		}
		return &fault.Error{Kind: fault.KindConflict, Code: "cannot_be_battuta", Message: text}
	}
	share := i18n.T("%s is %d %% covered, under the threshold", "la copertura di %s (%d %%) è sotto la soglia", d.Mission.Code, coverage.Percent(d.Covered))
	caller, _ := identity.From(ctx)
	switch {
	case d.ruling.belowThreshold && !caller.Has(identity.DTS):
		return fault.Forbidden("dts_required", "Only the DTS can call it BATTUTA: %s.", "Solo il DTS può dichiararla BATTUTA: %s.", share)
	case d.ruling.belowThreshold && o.Note == "":
		return errNoteRequired(share)
	case d.ruling.onWord && o.Note == "":
		return errNoteRequired(i18n.T("record the word of the water team's leader", "riporta la dichiarazione del capo squadra in acqua"))
	}
	return nil
}

// vouch fixes the ground that a verdict speaks for: the mission, less what is restricted and what other missions took from it.
// One that is confirmed after review starts from what is still drawn, and so gains no ground.
func vouch(ctx context.Context, c *search.Change, m *mission.Mission, restricted shape.Shape) error {
	handedOver, err := mission.HandedOver(ctx, c.DB, c.Search.ID, *m)
	if err != nil {
		return err
	}
	return c.DB.QueryRow(ctx, `SELECT planner.without(planner.without($1, $2), $3), CASE WHEN ST_Intersects($4::geometry, $2::geometry) THEN $2::geometry END`,
		m.Drawn(), restricted, handedOver, m.Geometry).Scan(&m.Searched, &m.Excluded)
}
