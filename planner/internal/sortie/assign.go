package sortie

import (
	"context"
	"slices"
	"strings"
	"time"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// DefaultWidthM is the sweep width of each GPS carried, unless the operator gives another.
const DefaultWidthM = 15

// CheckWidth refuses a sweep width that no searcher has. The widest published for a person on foot is 142 m.
func CheckWidth(widthM float64) error {
	const least, most = 1, 300
	if widthM < least || widthM > most {
		return fault.Invalid("sweep_width_out_of_range", "The sweep width must be between %d and %d m, not %g m.",
			"La larghezza di battuta deve essere tra %d e %d m, non %g m.", least, most, widthM)
	}
	return nil
}

// Order sends a team on a mission.
type Order struct {
	Team        string     `json:"team"`
	At          *time.Time `json:"at,omitempty" doc:"When the team left; now if absent. Earlier fixes do not count"`
	SweepWidthM *float64   `json:"sweep_width_m,omitempty" doc:"For each GPS track; 15 if absent"`
	Leads       bool       `json:"leads,omitempty" doc:"Take the lead from the team that was assigned first"`
}

// Assign sends a team on a mission, beside any that are already on it.
func Assign(ctx context.Context, c *search.Change, m *mission.Mission, order Order) error {
	a, err := checkOrder(ctx, c, *m, order)
	if err != nil {
		return err
	}
	if err := roster.Depart(ctx, c, a.TeamN, a.Team, a.LeftAt); err != nil {
		return err
	}
	if m.State == datasheets.DaBattere {
		m.SetState(datasheets.InBattuta, a.LeftAt)
		a.Leads = true
		if a.Sortie, err = c.Next(ctx, "sortie"); err == nil {
			_, err = c.DB.Exec(ctx, `INSERT INTO planner.sorties (search_id, n, mission) VALUES ($1, $2, $3)`, c.Search.ID, a.Sortie, m.N)
		}
	} else {
		a.Sortie, err = join(ctx, c, *m, a)
	}
	if err != nil {
		return err
	}
	if a.N, err = c.Next(ctx, "assignment"); err != nil {
		return err
	}
	_, err = c.DB.Exec(ctx, `
		WITH others AS (UPDATE planner.assignments SET leads = false WHERE search_id = $1 AND sortie = $3 AND $5)
		INSERT INTO planner.assignments (search_id, n, sortie, team, leads, left_at, sweep_width_m) VALUES ($1, $2, $3, $4, $5, $6, $7)`,
		c.Search.ID, a.N, a.Sortie, a.TeamN, a.Leads, a.LeftAt, a.SweepWidthM)
	if err != nil {
		return err
	}
	return mission.Commit(ctx, c, m, journal.Change{
		Action: "mission.assigned", Detail: map[string]any{"team": a.Team},
		Text: i18n.T("%s assigned to %s, leaving %s, sweep width %g m", "%s assegnata a %s, partenza %s, larghezza di battuta %g m",
			m.Code, a.Team, i18n.DateTime(a.LeftAt), a.SweepWidthM),
	})
}

func checkOrder(ctx context.Context, c *search.Change, m mission.Mission, order Order) (a Assignment, err error) {
	if c.Search.Status == search.Suspended {
		return a, fault.Conflict("search_suspended", "The search is suspended. The DTS must resume it before a team goes out.",
			"La ricerca è sospesa. Il DTS deve riprenderla prima che una squadra esca.")
	}
	if m.State == datasheets.Battuta {
		return a, fault.Conflict("forbidden_transition", "%s is BATTUTA. Reopen it, with a note, before assigning it.",
			"%s è BATTUTA. Riaprila, con una nota, prima di assegnarla.", m.Code)
	}
	t, err := team.Get(ctx, c.DB, c.Search.ID, order.Team)
	if err != nil {
		return a, err
	}
	if t.Disbanded {
		return a, fault.Conflict("team_disbanded", "%s was disbanded.", "%s è stata sciolta.", t.Code)
	}
	a = Assignment{TeamN: t.N, Team: t.Code, Leads: order.Leads, SweepWidthM: DefaultWidthM}
	if order.SweepWidthM != nil {
		a.SweepWidthM = *order.SweepWidthM
	}
	if a.LeftAt, err = c.Time(order.At); err != nil {
		return a, err
	}
	return a, CheckWidth(a.SweepWidthM)
}

// join returns the sortie under way. A team that came back may go out on it again.
func join(ctx context.Context, c *search.Change, m mission.Mission, a Assignment) (int, error) {
	s, err := Latest(ctx, c.DB, c.Search.ID, m.N)
	if slices.ContainsFunc(s.Assignments, func(other Assignment) bool { return other.TeamN == a.TeamN && other.BackAt == nil }) {
		return 0, fault.Conflict("already_assigned", "%s is already out on %s.", "%s è già fuori su %s.", a.Team, m.Code)
	}
	return s.N, err
}

// Cancellation undoes a mistaken assignment.
type Cancellation struct {
	Team string `json:"team,omitempty" doc:"Every team of the sortie if absent"`
}

// cancel takes teams off the sortie under way. With the last of them the mission is DA_BATTERE, and nothing is counted.
func cancel(ctx context.Context, c *search.Change, m *mission.Mission, request Cancellation) error {
	s, err := Latest(ctx, c.DB, c.Search.ID, m.N)
	if err != nil {
		return err
	}
	code, _ := team.ParseCode(request.Team)
	mistaken := slices.DeleteFunc(slices.Clone(s.Assignments), func(a Assignment) bool { return request.Team != "" && a.Team != code })
	if m.State != datasheets.InBattuta || len(mistaken) == 0 {
		return fault.Conflict("forbidden_transition", "%s has no such assignment under way.", "%s non ha questa assegnazione in corso.", m.Code)
	}
	for _, a := range mistaken {
		if err := cancelAssignment(ctx, c, a); err != nil {
			return err
		}
	}
	if len(mistaken) == len(s.Assignments) {
		m.SetState(datasheets.DaBattere, c.Now)
		if err := End(ctx, c, s, Cancelled, "", c.Now); err != nil {
			return err
		}
	}
	return mission.Commit(ctx, c, m, journal.Change{
		Action: "mission.assignment_cancelled",
		Text:   i18n.T("Assignment of %s to %s cancelled", "Assegnazione di %s a %s annullata", m.Code, teamCodes(mistaken)),
	})
}

func cancelAssignment(ctx context.Context, c *search.Change, a Assignment) error {
	cancelled, err := c.DB.Exec(ctx, `UPDATE planner.assignments SET cancelled = true, leads = false WHERE search_id = $1 AND n = $2
		AND NOT EXISTS (SELECT FROM planner.tracks WHERE search_id = $1 AND assignment = $2 AND NOT withdrawn)`, c.Search.ID, a.N)
	if err != nil {
		return err
	}
	if cancelled == 0 {
		return fault.Conflict("assignment_has_tracks", "%s has brought tracks for %s. Record an outcome, or move or withdraw the tracks.",
			"%s ha portato tracce per %s. Registra un esito, oppure sposta o ritira le tracce.", a.Team, a.Mission)
	}
	_, err = c.DB.Exec(ctx, `UPDATE planner.assignments SET leads = true WHERE search_id = $1 AND n = (
		SELECT n FROM planner.assignments WHERE search_id = $1 AND sortie = $2 AND NOT cancelled ORDER BY leads DESC, n LIMIT 1)`, c.Search.ID, a.Sortie)
	return err
}

func teamCodes(assignments []Assignment) string {
	codes := make([]string, len(assignments))
	for i, a := range assignments {
		codes[i] = a.Team
	}
	return strings.Join(codes, ", ")
}
