package logbook

import (
	"context"
	"slices"
	"strings"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/plain"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Parting is what the outgoing shift adds to the server's summary.
type Parting struct {
	Note string `json:"note,omitempty" maxLength:"4000"`
}

// handOver writes a hand-over, with the state of the search as it is now.
func handOver(ctx context.Context, c *search.Change, p Parting) (Entry, error) {
	state, err := summary(ctx, c.DB, c.Search.ID)
	if err != nil {
		return Entry{}, err
	}
	title := i18n.T("Hand-over\n%s", "Passaggio di consegne\n%s", state)
	return record(ctx, c, HandOver, title, Facts{At: c.Now}, privateText("", "", strings.TrimSpace(p.Note)))
}

// Taking is the next shift's answer to a hand-over.
type Taking struct {
	Seq  int64  `json:"seq" doc:"The hand-over that was read"`
	Name string `json:"name,omitempty" maxLength:"120" doc:"Who takes over. Required where both shifts use one account"`
}

// acknowledge records that the next shift has read the latest hand-over.
func acknowledge(ctx context.Context, c *search.Change, t Taking) (Entry, error) {
	entries, err := written(ctx, c.DB, c.Search.ID)
	if err != nil {
		return Entry{}, err
	}
	caller, _ := identity.From(ctx)
	switch waiting := pending(entries); {
	case waiting == nil || waiting.Seq != t.Seq:
		return Entry{}, fault.Conflict("handover_not_pending", "No. %d is not the hand-over that is waiting: it was acknowledged, or there is a later one.",
			"Il n. %d non è il passaggio di consegne in attesa: è già stato preso in carico, o ce n'è uno più recente.", t.Seq)
	case waiting.Actor == caller.Username && plain.Line(t.Name) == "":
		return Entry{}, fault.Invalid("name_required", "This account wrote the hand-over. Give the name of who takes over.",
			"Le consegne sono state scritte con questo account. Indica il nome di chi subentra.")
	}
	title := i18n.T("Hand-over no. %d acknowledged", "Consegne n. %d prese in carico", t.Seq)
	return record(ctx, c, Acknowledgement, title, Facts{At: c.Now, Acknowledges: t.Seq}, privateText(plain.Line(t.Name), "", ""))
}

// pending returns the latest hand-over, unless it was acknowledged.
func pending(entries []Entry) *Entry {
	last := find(entries, func(e Entry) bool { return e.Kind == HandOver || e.Kind == Acknowledgement })
	if last == nil || last.Kind != HandOver {
		return nil
	}
	return last
}

// summary holds codes and times only, so it can stay in the journal for good.
func summary(ctx context.Context, db *database.DB, searchID string) (i18n.Text, error) {
	missions, err := mission.List(ctx, db, searchID)
	if err != nil {
		return i18n.Text{}, err
	}
	teams, err := team.List(ctx, db, searchID)
	if err != nil {
		return i18n.Text{}, err
	}
	entries, err := written(ctx, db, searchID)
	if err != nil {
		return i18n.Text{}, err
	}
	inState := func(state string) []i18n.Text {
		return codesOf(missions, func(m mission.Mission) bool { return m.State == state })
	}
	awaitsVerdict := func(m mission.Mission) bool {
		return m.State == datasheets.InBattuta && !slices.ContainsFunc(teams, func(t team.Team) bool { return slices.Contains(t.Missions, m.Code) })
	}
	return i18n.Join("\n", []i18n.Text{
		line(i18n.T("To search", "Da battere"), inState(datasheets.DaBattere)),
		line(i18n.T("Being searched", "In battuta"), inState(datasheets.InBattuta)),
		line(i18n.T("Searched", "Battute"), inState(datasheets.Battuta)),
		line(i18n.T("Teams out", "Squadre sul campo"), teamsOut(teams)),
		line(i18n.T("Awaiting a verdict", "In attesa di esito"), codesOf(missions, awaitsVerdict)),
		line(i18n.T("Up for review", "Da rivedere"), codesOf(missions, func(m mission.Mission) bool { return m.NeedsReview })),
		line(i18n.T("Bodies not notified", "Enti non avvisati"), notNotified(entries)),
	}), nil
}

func codesOf(missions []mission.Mission, match func(mission.Mission) bool) (codes []i18n.Text) {
	for _, m := range missions {
		if !m.Withdrawn && match(m) {
			codes = append(codes, i18n.Text{En: m.Code, It: m.Code})
		}
	}
	return codes
}

func teamsOut(teams []team.Team) (out []i18n.Text) {
	for _, t := range teams {
		if t.OutSince != nil {
			out = append(out, i18n.T("%s on %s since %s", "%s su %s dal %s", t.Code, strings.Join(t.Missions, " + "), i18n.DateTime(*t.OutSince)))
		}
	}
	return out
}

func notNotified(entries []Entry) (names []i18n.Text) {
	for _, b := range bodies() {
		if firstNotice(entries, b) == nil {
			names = append(names, b.name)
		}
	}
	return names
}

func line(label i18n.Text, items []i18n.Text) i18n.Text {
	if len(items) == 0 {
		return i18n.T("%s: 0", "%s: 0", label)
	}
	return i18n.T("%s (%d): %s", "%s (%d): %s", label, len(items), i18n.Join(", ", items))
}
