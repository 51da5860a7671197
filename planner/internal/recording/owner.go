package recording

import (
	"context"
	"time"

	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

// owner is whose a track is. Its team is zero if that is not known, and its assignment for unplanned work.
type owner struct {
	label      Label
	team       team.Team
	assignment sortie.Assignment
}

// findOwner looks a label up. A mission with a single team needs none named; of a team's several
// sorties on the mission, the track goes to the one that it overlaps most in time, or else the last.
func findOwner(ctx context.Context, db *database.DB, searchID string, label Label, during Period) (o owner, err error) {
	o.label.GPS = deviceName(label.GPS)
	if err := checkDevice(o.label.GPS); err != nil {
		return o, err
	}
	if label.Team != "" {
		if o.team, err = team.Get(ctx, db, searchID, label.Team); err != nil {
			return o, err
		}
		o.label.Team = o.team.Code
	}
	if label.Mission == "" {
		return o, nil
	}
	m, err := mission.Get(ctx, db, searchID, label.Mission)
	if err != nil {
		return o, err
	}
	assignments, err := sortie.Assignments(ctx, db, searchID)
	if err != nil {
		return o, err
	}
	if o.assignment, err = pickAssignment(assignments, m, o.team, during); err != nil {
		return o, err
	}
	o.label.Mission, o.label.Team = m.Code, o.assignment.Team
	o.team, err = team.Get(ctx, db, searchID, o.assignment.Team)
	return o, err
}

func pickAssignment(all []sortie.Assignment, m mission.Mission, t team.Team, during Period) (best sortie.Assignment, err error) {
	var candidates []sortie.Assignment
	for _, a := range all {
		if a.MissionN == m.N && (t.N == 0 || a.TeamN == t.N) {
			candidates = append(candidates, a)
			if overlap(a, during) >= overlap(best, during) {
				best = a
			}
		}
	}
	if best.N == 0 && t.N != 0 {
		return best, fault.Conflict("team_not_assigned", "%s was never assigned to %s. Assign it first, with the time at which it left.",
			"%s non è mai stata assegnata a %s. Prima assegnala, con l'orario di partenza.", t.Code, m.Code)
	}
	if best.N == 0 {
		return best, fault.Conflict("team_not_assigned", "No team was assigned to %s. Assign one first, with the time at which it left.",
			"A %s non è stata assegnata nessuna squadra. Prima assegnane una, con l'orario di partenza.", m.Code)
	}
	for _, a := range candidates {
		if a.Sortie == best.Sortie && a.TeamN != best.TeamN {
			return best, fault.Invalid("team_required", "Several teams share %s. Say whose track this is.", "Su %s lavorano più squadre. Indica di chi è la traccia.", m.Code)
		}
	}
	return best, nil
}

func overlap(a sortie.Assignment, during Period) time.Duration {
	from, to := during.From, during.To
	if a.LeftAt.After(from) {
		from = a.LeftAt
	}
	if a.BackAt != nil && a.BackAt.Before(to) {
		to = *a.BackAt
	}
	if a.N == 0 || !to.After(from) {
		return 0
	}
	return to.Sub(from)
}

// suggestOwner names the sortie under way on whose ground most of a track lies, or nothing. 3e-4° is about 30 m.
func suggestOwner(ctx context.Context, db *database.DB, searchID, teamCode string, t track.Track) (Label, error) {
	label, err := database.One[Label](ctx, db, `SELECT m.code AS mission, t.code AS team
		FROM planner.missions m
		JOIN planner.sorties s ON (s.search_id, s.mission) = (m.search_id, m.n) AND s.outcome = ''
		JOIN planner.assignments a ON (a.search_id, a.sortie) = (s.search_id, s.n) AND NOT a.cancelled
		JOIN planner.teams t ON (t.search_id, t.n) = (a.search_id, a.team)
		JOIN ST_Dump($3::geometry) fix ON ST_DWithin(m.geom, fix.geom, 3e-4)
		WHERE m.search_id = $1 AND $2 IN ('', t.code) GROUP BY m.code, t.code, a.n ORDER BY count(*) DESC, a.n LIMIT 1`,
		searchID, teamCode, shape.Of(sample(t)))
	if database.IsNoRows(err) {
		return label, nil
	}
	return label, err
}
