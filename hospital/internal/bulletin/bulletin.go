// Package bulletin issues the counts by severity that a hospital makes public.
package bulletin

import (
	"context"
	"fmt"
	"net/http"
	"reflect"
	"strconv"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/report"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Issued is a bulletin. It never changes: a later one corrects it.
type Issued struct {
	N      int            `json:"n"`
	Totals patient.Totals `json:"totals"`
	Note   string         `json:"note,omitempty"`
	At     time.Time      `json:"at"`
	By     string         `json:"by"`
	Text   string         `json:"text" db:"-"`
}

// Standing is the present counts beside the bulletins issued.
type Standing struct {
	Totals  patient.Totals `json:"totals"`
	Changed bool           `json:"changed" doc:"The counts differ from the last bulletin's or, before the first, from none"`
	Issued  []Issued       `json:"issued" doc:"Newest first"`
}

// Draft is a bulletin to issue, with the counts of that moment.
type Draft struct {
	Note string `json:"note,omitempty" maxLength:"2000" doc:"It is public"`
}

// Routes declares the routes of bulletins. The desk has none: counts that move as a person arrives would tell their colour.
func Routes(api *httpapi.API, db *database.DB) {
	event.Show(api, db, "/bulletin", "Show the present counts and the bulletins issued", site.Staff(),
		func(ctx context.Context, s site.Site, e event.Event) (Standing, error) {
			return standing(ctx, db, s, e)
		})
	event.Handle(api, db, "POST", "/bulletins", "Issue the next bulletin", site.Clinicians(), issue)
	report.Serve(api, db, "/bulletins/{n}/bulletin", "pdf", "Download a bulletin", site.Staff(),
		func(ctx context.Context, r *http.Request, s site.Site, e event.Event) (report.Paper, error) {
			now, err := standing(ctx, db, s, e)
			if err != nil {
				return report.Paper{}, err
			}
			for _, b := range now.Issued {
				if strconv.Itoa(b.N) == r.PathValue("n") {
					return b.paper(ctx), nil
				}
			}
			return report.Paper{}, fault.NotFound("no_such_bulletin", "This event has no such bulletin.", "In questo evento non c'è questo bollettino.")
		})
}

func standing(ctx context.Context, db *database.DB, s site.Site, e event.Event) (Standing, error) {
	patients, err := patient.List(ctx, db, e)
	if err != nil {
		return Standing{}, err
	}
	issued, err := database.All[Issued](ctx, db, `SELECT n, totals, note, at, by FROM hospital.bulletins WHERE event = $1 ORDER BY n DESC`, e.ID)
	for i, b := range issued {
		issued[i].Text = b.text(ctx, s, e)
	}
	totals, last := patient.Count(patients), patient.Count(nil)
	if len(issued) > 0 {
		last = issued[0].Totals
	}
	return Standing{totals, !reflect.DeepEqual(totals, last), issued}, err
}

func issue(ctx context.Context, c *site.Change, e event.Event, d Draft) (Issued, error) {
	now, err := standing(ctx, c.DB, c.Site, e)
	if err != nil {
		return Issued{}, err
	}
	b := Issued{N: len(now.Issued) + 1, Totals: now.Totals, Note: strings.TrimSpace(d.Note), At: c.Now, By: c.By}
	b.Text = b.text(ctx, c.Site, e)
	if _, err := c.DB.Exec(ctx, `INSERT INTO hospital.bulletins VALUES ($1, $2, $3, $4, $5, $6)`, e.ID, b.N, b.Totals, b.Note, b.At, b.By); err != nil {
		return b, err
	}
	return b, e.Record(ctx, c, journal.Change{Action: "bulletin.issued", Private: b.Text, Text: i18n.T("Bulletin %d issued", "Emesso il bollettino %d", b.N)})
}

func (b Issued) paper(ctx context.Context) report.Paper {
	part := report.Totals(ctx, b.Totals)
	part.Name = i18n.T("As of %s", "Situazione al %s", i18n.DateTime(b.At)).For(ctx)
	if b.Note != "" {
		part.Rows = append(part.Rows, []any{i18n.T("Note", "Nota").For(ctx), b.Note})
	}
	return report.Paper{Name: "bollettino_" + strconv.Itoa(b.N), Title: i18n.T("Bulletin no. %d", "Bollettino n. %d", b.N).For(ctx), Date: b.At, Parts: []report.Part{part}}
}

func (b Issued) text(ctx context.Context, s site.Site, e event.Event) string {
	var lines []string
	if e.Drill {
		lines = append(lines, i18n.T("DRILL: this is not a real event", "ESERCITAZIONE: non è un evento reale").For(ctx))
	}
	paper := b.paper(ctx)
	lines = append(lines, s.Name+" – "+paper.Title, paper.Parts[0].Name)
	for _, row := range paper.Parts[0].Rows {
		lines = append(lines, fmt.Sprintf("%v: %v", row[0], row[1]))
	}
	return strings.Join(lines, "\n")
}
