package roster

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/search"
)

// Loan is one thing issued to a team.
type Loan struct {
	N          int        `json:"id"`
	Team       string     `json:"team"`
	Kind       string     `json:"kind" enum:"gps,radio,map"`
	Label      string     `json:"label"`
	IssuedAt   time.Time  `json:"issued_at"`
	ReturnedAt *time.Time `json:"returned_at,omitempty"`
}

// Handout issues one thing.
type Handout struct {
	Team  string     `json:"team"`
	Kind  string     `json:"kind" enum:"gps,radio,map"`
	Label string     `json:"label" maxLength:"60" doc:"What is written on it. Maps may share a label"`
	At    *time.Time `json:"at,omitempty" doc:"Now if absent"`
}

// kindLabel names a kind of equipment.
func kindLabel(kind string) i18n.Text {
	return map[string]i18n.Text{"gps": i18n.T("GPS", "GPS"), "radio": i18n.T("Radio", "Radio"), "map": i18n.T("Map", "Carta")}[kind]
}

// listLoans returns all that was ever issued, oldest first.
func listLoans(ctx context.Context, db *database.DB, searchID string) ([]Loan, error) {
	return database.All[Loan](ctx, db, `SELECT l.n, t.code AS team, l.kind, l.label, l.issued_at, l.returned_at
		FROM planner.loans l JOIN planner.teams t ON (t.search_id, t.n) = (l.search_id, l.team) WHERE l.search_id = $1 ORDER BY l.n`, searchID)
}

func unreturned(ctx context.Context, c *search.Change) ([]Loan, error) {
	loans, err := listLoans(ctx, c.DB, c.Search.ID)
	return slices.DeleteFunc(loans, func(l Loan) bool { return l.ReturnedAt != nil }), err
}

// Issue hands something to a team.
func Issue(ctx context.Context, c *search.Change, h Handout) (l Loan, err error) {
	l = Loan{Team: strings.ToUpper(plain.Line(h.Team)), Kind: h.Kind, Label: plain.Line(h.Label)}
	if l.Label == "" {
		return l, fault.Invalid("label_required", "Give its number or name.", "Indica il numero o il nome.")
	}
	if l.IssuedAt, err = c.Time(h.At); err != nil {
		return l, err
	}
	out, err := unreturned(ctx, c)
	if err != nil {
		return l, err
	}
	for _, other := range out {
		if l.Kind != "map" && other.Kind == l.Kind && strings.EqualFold(other.Label, l.Label) {
			return l, fault.Conflict("already_issued", "%s %s is still with %s. Take it back first.",
				"%s %s risulta ancora a %s. Prima registra la restituzione.", kindLabel(l.Kind), l.Label, other.Team)
		}
	}
	if l.N, err = c.Next(ctx, "loan"); err != nil {
		return l, err
	}
	stored, err := c.DB.Exec(ctx, `INSERT INTO planner.loans SELECT $1, $2, n, $4, $5, $6 FROM planner.teams
		WHERE search_id = $1 AND code = $3 AND NOT disbanded`, c.Search.ID, l.N, l.Team, l.Kind, l.Label, l.IssuedAt)
	if err != nil {
		return l, err
	}
	if stored == 0 {
		return l, fault.NotFound("no_such_team", "There is no team %.40q, or it was disbanded.", "La squadra %.40q non esiste, o è stata sciolta.", l.Team)
	}
	return l, c.Record(ctx, journal.Change{
		Action: "equipment.issued", Subject: l.Team, Private: l.Label, Text: i18n.T("Issued to %s: %s", "Consegna a %s: %s", l.Team, kindLabel(l.Kind)),
	})
}

func takeBack(ctx context.Context, c *search.Change, n int) (Loan, error) {
	out, err := unreturned(ctx, c)
	if err != nil {
		return Loan{}, err
	}
	i := slices.IndexFunc(out, func(l Loan) bool { return l.N == n })
	if i < 0 {
		return Loan{}, fault.Conflict("not_issued", "That was not issued, or is already back.", "Questo materiale non è stato consegnato, o è già rientrato.")
	}
	l := out[i]
	err = c.DB.QueryRow(ctx, `UPDATE planner.loans SET returned_at = greatest($3, issued_at) WHERE search_id = $1 AND n = $2 RETURNING returned_at`,
		c.Search.ID, n, c.Now).Scan(&l.ReturnedAt)
	if err != nil {
		return l, err
	}
	return l, c.Record(ctx, journal.Change{
		Action: "equipment.returned", Subject: l.Team, Private: l.Label, Text: i18n.T("Returned by %s: %s", "Restituzione da %s: %s", l.Team, kindLabel(l.Kind)),
	})
}

// PassEquipment moves what a team holds to the one that replaces it.
func PassEquipment(ctx context.Context, c *search.Change, from, to string) error {
	out, err := unreturned(ctx, c)
	for _, l := range out {
		if l.Team != from {
			continue
		}
		if _, err := takeBack(ctx, c, l.N); err != nil {
			return err
		}
		if _, err := Issue(ctx, c, Handout{Team: to, Kind: l.Kind, Label: cmp.Or(l.Label, "?")}); err != nil {
			return err
		}
	}
	return err
}

func recordUnreturned(ctx context.Context, c *search.Change) error {
	out, err := unreturned(ctx, c)
	if err != nil || len(out) == 0 {
		return err
	}
	items := make([]string, len(out))
	for i, l := range out {
		items[i] = kindLabel(l.Kind).It + " " + l.Label + " (" + l.Team + ")"
	}
	return c.Record(ctx, journal.Change{
		Action: "equipment.unreturned", Private: strings.Join(items, ", "),
		Text: i18n.T("Equipment not returned at closing: %d", "Materiale non restituito alla chiusura: %d", len(out)),
	})
}
