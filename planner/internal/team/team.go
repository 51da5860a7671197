// Package team holds the teams of a search. A team keeps its code only while its members stay the same.
package team

import (
	"context"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
)

// Member is one person of a team.
type Member struct {
	Rescuer int    `json:"rescuer,omitempty" doc:"Their id on the roster. Without it the name is looked up among those in no team, or else checked in"`
	Name    string `json:"name" maxLength:"120"`
	Leader  bool   `json:"leader,omitempty"`
	Phone   string `json:"phone,omitempty" maxLength:"40"`
}

// Team is a group sent out together.
type Team struct {
	N         int        `json:"-"`
	Code      string     `json:"code"`
	Type      string     `json:"type"`
	EnteSAR   string     `json:"ente_sar"`
	Members   []Member   `json:"members"`
	Note      string     `json:"note"`
	Disbanded bool       `json:"disbanded"`
	Version   int        `json:"version"`
	OutSince  *time.Time `json:"out_since,omitempty" doc:"Set while the team is in the field"`
	Missions  []string   `json:"missions" doc:"The missions that it is out on"`
}

const selectTeams = `SELECT t.n, t.code, t.type, t.ente_sar, t.members, t.note, t.disbanded, t.version, out.out_since,
		coalesce(out.missions, '{}') AS missions
	FROM planner.teams t, LATERAL (
		SELECT min(a.left_at) AS out_since, array_agg(m.code ORDER BY m.n) AS missions
		FROM planner.assignments a
		JOIN planner.sorties s ON (s.search_id, s.n) = (a.search_id, a.sortie)
		JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission)
		WHERE (a.search_id, a.team) = (t.search_id, t.n) AND a.back_at IS NULL AND NOT a.cancelled) out
	WHERE t.search_id = $1 `

// List returns a search's teams, oldest first.
func List(ctx context.Context, db *database.DB, searchID string) ([]Team, error) {
	return database.All[Team](ctx, db, selectTeams+`ORDER BY t.n`, searchID)
}

// Get loads a team by its code, however it is typed.
func Get(ctx context.Context, db *database.DB, searchID, typed string) (Team, error) {
	code, _ := ParseCode(typed)
	t, err := database.One[Team](ctx, db, selectTeams+`AND t.code = $2`, searchID, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_team", "This search has no team %.40q.", "In questa ricerca non c'è la squadra %.40q.", typed)
	}
	return t, err
}

// Draft is a team to form.
type Draft struct {
	Type    string   `json:"type" doc:"SAR, CINO, SAF, FLU, SA, SMZ, SAPR, PORTO or ELI"`
	EnteSAR string   `json:"ente_sar" doc:"The leader's body"`
	Members []Member `json:"members,omitempty" maxItems:"100"`
	Note    string   `json:"note,omitempty" maxLength:"4000"`
}

// Form registers a team under the search's next number.
func Form(ctx context.Context, c *search.Change, draft Draft) (t Team, err error) {
	t = Team{Type: draft.Type, EnteSAR: draft.EnteSAR, Members: draft.Members, Note: draft.Note, Missions: []string{}}
	if err := normalise(&t); err != nil {
		return t, err
	}
	if t.N, err = c.Next(ctx, "team"); err != nil {
		return t, err
	}
	t.Code = codeOf(t.Type, t.N)
	rescuers, err := enlist(ctx, c, &t)
	if err != nil {
		return t, err
	}
	t, err = commit(ctx, c, t, "team.formed", i18n.T("Team %s formed (%s, members: %d)", "Squadra %s formata (%s, componenti: %d)", t.Code, t.EnteSAR, len(t.Members)))
	if err != nil {
		return t, err
	}
	return t, roster.Seat(ctx, c, t.N, rescuers)
}

// Edit corrects a team. Other members make it a new team, with a new code.
type Edit struct {
	Version int      `json:"version"`
	EnteSAR *string  `json:"ente_sar,omitempty"`
	Members []Member `json:"members,omitempty" maxItems:"100"`
	Note    *string  `json:"note,omitempty" maxLength:"4000"`
}

func edit(ctx context.Context, c *search.Change, old Team, e Edit) (Team, error) {
	if err := fault.CheckVersion(old.Code, e.Version, old.Version); err != nil {
		return old, err
	}
	t := old
	if e.EnteSAR != nil {
		t.EnteSAR = *e.EnteSAR
	}
	if e.Members != nil {
		t.Members = e.Members
	}
	if e.Note != nil {
		t.Note = *e.Note
	}
	if err := normalise(&t); err != nil {
		return old, err
	}
	recognise(old.Members, t.Members)
	if samePeople(old.Members, t.Members) {
		if err := sharePhones(ctx, c, t.Members); err != nil {
			return old, err
		}
		if err := markTracks(ctx, c, t); err != nil {
			return old, err
		}
		return commit(ctx, c, t, "team.edited", i18n.T("Details of %s corrected", "Dati di %s corretti", t.Code))
	}
	if _, err := setDisbanded(ctx, c, old, true); err != nil {
		return old, err
	}
	t, err := Form(ctx, c, Draft{Type: t.Type, EnteSAR: t.EnteSAR, Members: t.Members, Note: t.Note})
	if err != nil {
		return old, err
	}
	return t, roster.PassEquipment(ctx, c, old.Code, t.Code)
}

// markTracks has the team's tracks drawn again, since they carry its ENTE_SAR.
func markTracks(ctx context.Context, c *search.Change, t Team) error {
	tracks, err := database.Column[int](ctx, c.DB, `SELECT n FROM planner.tracks WHERE search_id = $1 AND team = $2`, c.Search.ID, t.N)
	for _, n := range tracks {
		c.Marks.Tracks[n] = true
	}
	return err
}

func setDisbanded(ctx context.Context, c *search.Change, t Team, disbanded bool) (Team, error) {
	if t.Disbanded == disbanded {
		return t, nil
	}
	if t.OutSince != nil {
		return t, fault.Conflict("team_out", "%s is still in the field. Record its return first.", "%s è ancora sul campo. Prima registra il suo rientro.", t.Code)
	}
	if t.Disbanded = disbanded; disbanded {
		return commit(ctx, c, t, "team.disbanded", i18n.T("Team %s disbanded", "Squadra %s sciolta", t.Code))
	}
	return commit(ctx, c, t, "team.restored", i18n.T("Team %s restored", "Squadra %s ripristinata", t.Code))
}

func commit(ctx context.Context, c *search.Change, t Team, action string, text i18n.Text) (Team, error) {
	t.Version++
	_, err := c.DB.Exec(ctx, `INSERT INTO planner.teams VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)
		ON CONFLICT (search_id, n) DO UPDATE SET ente_sar = $5, members = $6, note = $7, disbanded = $8, version = $9`,
		c.Search.ID, t.N, t.Code, t.Type, t.EnteSAR, t.Members, t.Note, t.Disbanded, t.Version)
	if err != nil {
		return t, err
	}
	return t, c.Record(ctx, journal.Change{Action: action, Subject: t.Code, Text: text, Private: t.roll()})
}

// roll lists the members and the note, so that the journal keeps what a correction replaces.
func (t Team) roll() string {
	names := make([]string, len(t.Members))
	for i, m := range t.Members {
		if names[i] = m.Name; m.Leader {
			names[i] += " (TL)"
		}
	}
	if t.Note == "" {
		return strings.Join(names, ", ")
	}
	return strings.Join(names, ", ") + "\n" + t.Note
}
