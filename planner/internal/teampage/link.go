// Package teampage serves a team its own mission, through a secret link and with no account, and takes its reports.
package teampage

import (
	"context"
	"image"
	"image/draw"
	"image/png"
	"io"

	"github.com/boombuler/barcode/qr"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Link is the address of one assignment's page.
type Link struct {
	Assignment int    `json:"assignment"`
	Mission    string `json:"mission"`
	Team       string `json:"team"`
	Ended      bool   `json:"ended" doc:"The sortie has its outcome, or the team has gone out on it again"`
	Revoked    bool   `json:"revoked"`
	Token      string `json:"-"`
	URL        string `json:"url,omitempty" db:"-" doc:"Absent once revoked"`
}

// ofAssignment joins what the assignment a belongs to.
const ofAssignment = ` JOIN planner.sorties s ON (s.search_id, s.n) = (a.search_id, a.sortie)
	JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission)
	JOIN planner.teams t ON (t.search_id, t.n) = (a.search_id, a.team) `

const fromLinks = ` FROM planner.team_links l JOIN planner.assignments a USING (search_id, n)` + ofAssignment + `WHERE NOT a.cancelled `

const selectLinks = `SELECT a.n AS assignment, m.code AS mission, t.code AS team, l.revoked, l.token,
	s.outcome <> '' OR EXISTS (SELECT FROM planner.assignments later WHERE (later.search_id, later.sortie, later.team) = (a.search_id, a.sortie, a.team)
		AND later.n > a.n AND NOT later.cancelled) AS ended` + fromLinks + `AND a.search_id = $1 `

// Links returns a mission's links, oldest first.
func Links(ctx context.Context, db *database.DB, searchID string, mission int) ([]Link, error) {
	return loadLinks(ctx, db, `AND m.n = $2 ORDER BY a.n`, searchID, mission)
}

func loadLinks(ctx context.Context, db *database.DB, filter string, args ...any) ([]Link, error) {
	links, err := database.All[Link](ctx, db, selectLinks+filter, args...)
	for i, l := range links {
		if !l.Revoked {
			links[i].URL = httpapi.BaseURL(ctx) + "/team.html#" + l.Token
		}
	}
	return links, err
}

func getLink(ctx context.Context, db *database.DB, searchID string, assignment int) (Link, error) {
	links, err := loadLinks(ctx, db, `AND a.n = $2::bigint`, searchID, assignment)
	if err != nil {
		return Link{}, err
	}
	if len(links) == 0 {
		return Link{}, errDead()
	}
	return links[0], nil
}

// replaceLink ends an assignment's address for good, and unless revoked gives it a new one.
func replaceLink(ctx context.Context, c *search.Change, assignment int, revoked bool) (Link, error) {
	l, err := getLink(ctx, c.DB, c.Search.ID, assignment)
	if err != nil || (l.Revoked && revoked) {
		return l, err
	}
	if _, err := c.DB.Exec(ctx, `UPDATE planner.team_links SET token = DEFAULT, revoked = $3 WHERE search_id = $1 AND n = $2`, c.Search.ID, assignment, revoked); err != nil {
		return l, err
	}
	if err := revokeTrackers(ctx, c, l); err != nil {
		return l, err
	}
	entry := journal.Change{Action: "team_link.renewed", Subject: l.Team, Text: i18n.T("New link to the page of %s on %s", "Nuovo link alla pagina di %s su %s", l.Team, l.Mission)}
	if revoked {
		entry.Action, entry.Text = "team_link.revoked", i18n.T("Link to the page of %s on %s revoked", "Revocato il link alla pagina di %s su %s", l.Team, l.Mission)
	}
	if err := c.Record(ctx, entry); err != nil {
		return l, err
	}
	return getLink(ctx, c.DB, c.Search.ID, assignment)
}

// writeQR draws one pixel for each module, inside the standard's white margin.
func writeQR(w io.Writer, text string) error {
	const margin = 4
	code, err := qr.Encode(text, qr.M, qr.Auto)
	if err != nil {
		return err
	}
	picture := image.NewGray(code.Bounds().Inset(-margin))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(picture, code.Bounds(), code, image.Point{}, draw.Src)
	return png.Encode(w, picture)
}

// pass is all that a token opens.
type pass struct {
	SearchID             string
	Assignment, MissionN int
	Mission, Team        string
	Ended                bool
	Outline              shape.Shape
}

func errDead() error {
	return fault.NotFound("no_such_team_page", "This link does not exist, was revoked, or its assignment or search has ended. Call the command post.",
		"Questo link non esiste, è stato revocato, oppure l'assegnazione o la ricerca è finita. Chiama il posto di comando.")
}

func admit(ctx context.Context, db *database.DB, token string) (pass, error) {
	if !isIdentifier(token) {
		return pass{}, errDead()
	}
	p, err := database.One[pass](ctx, db, `SELECT a.search_id, a.n AS assignment, m.n AS mission_n, m.code AS mission, t.code AS team,
		s.outcome <> '' AS ended, m.geom AS outline`+fromLinks+`AND l.token = $1 AND NOT l.revoked
		AND (SELECT status FROM planner.searches WHERE id = a.search_id) <> 'closed'`, token)
	if database.IsNoRows(err) {
		err = errDead()
	}
	return p, err
}

// act changes the search in the team's name. No account's name holds a colon.
func act[T any](ctx context.Context, store *search.Store, p pass, fn func(context.Context, *search.Change) (T, error)) (T, error) {
	return search.Apply(identity.With(ctx, identity.Principal{Username: "squadra:" + p.Team}), store, p.SearchID, fn)
}

func isIdentifier(text string) bool {
	for _, r := range text {
		if (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && r != '-' {
			return false
		}
	}
	return len(text) >= 8 && len(text) <= 64
}
