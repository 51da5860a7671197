// Package prints makes the team sheets, the general map and the reports, and keeps what was printed.
package prints

import (
	"context"
	"time"

	"golang.org/x/sync/semaphore"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/layer"
	"battuta/internal/original"
	"battuta/internal/pdf"
	"battuta/internal/picture"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

const (
	// slots bounds the prints being drawn. A large one takes all but one, so that a team sheet can still pass.
	slots       = 3
	longestWait = 45 * time.Second
)

// moment is the state of a search that a print shows. Prints bear the time of a journal entry and not that
// of the clock, so printing again gives the same bytes until something changes.
type moment struct {
	Seq  int64
	At   time.Time
	Hash string

	search search.Search
	view   layer.View
	now    time.Time
}

// loadMoment finds the last entry that is not itself a print. A report vouches for the journal, so it
// takes the very last one, short of the reports printed since.
func loadMoment(ctx context.Context, db *database.DB, s search.Search, wholeJournal bool) (at moment, err error) {
	at.search = s
	err = db.QueryRow(ctx, `WITH changed AS (SELECT max(seq) AS seq FROM journal WHERE stream = $1 AND action NOT LIKE 'print.%')
		SELECT j.seq, j.at, encode(j.hash, 'hex'), now() FROM journal j, changed WHERE stream = $1 AND j.seq = CASE WHEN $2 THEN coalesce(
			(SELECT min(seq) - 1 FROM journal WHERE stream = $1 AND seq > changed.seq AND action = $3),
			(SELECT max(seq) FROM journal WHERE stream = $1)) ELSE changed.seq END`,
		search.Stream(s.ID), wholeJournal, reportAction).Scan(&at.Seq, &at.At, &at.Hash, &at.now)
	if err != nil {
		return at, err
	}
	at.view, err = feature.Source{DB: db}.Search(ctx, s.ID)
	return at, err
}

// job is a print whose facts have been read, and which is yet to be drawn.
type job struct {
	// name is the file's, without its extension.
	name  string
	title i18n.Text
	paper pdf.Paper
	large bool
	draw  func(ctx context.Context, p page) error
	// action, subject and entry are for the journal.
	action, subject string
	entry           i18n.Text
	sheets          []imprint
}

func (j job) filename() string { return paper.SafeName(j.name + ".pdf") }

type press struct {
	store   *search.Store
	drawer  picture.Drawer
	drawing *semaphore.Weighted
}

// render holds neither the search's lock nor a snapshot: the view names the map's past revisions.
func (p press) render(ctx context.Context, at moment, j job) ([]byte, error) {
	weight := int64(1)
	if j.large {
		weight = slots - 1
	}
	waiting, cancel := context.WithTimeout(ctx, longestWait)
	defer cancel()
	if p.drawing.Acquire(waiting, weight) != nil {
		return nil, fault.Unavailable("printer_busy", "Other prints are being made. Try again shortly.", "Sono in corso altre stampe. Riprova tra poco.")
	}
	defer p.drawing.Release(weight)
	lang := i18n.From(ctx)
	document := pdf.New(pdf.Options{
		Title: j.title.In(lang), Header: at.search.Locality, Date: at.At, Language: lang, Exercise: at.search.Exercise, Paper: j.paper,
		Footer: i18n.T("as of journal entry no. %d", "situazione alla voce n. %d del registro", at.Seq).In(lang),
	})
	if err := j.draw(ctx, page{Document: document, drawer: p.drawer, lang: lang}); err != nil {
		return nil, err
	}
	return document.Bytes()
}

// keep files a print and records it, unless the search has that very file already.
func (p press) keep(ctx context.Context, searchID string, j job, content []byte) error {
	return p.store.ChangeEvenIfClosed(ctx, searchID, func(ctx context.Context, c *search.Change) error {
		sum, err := original.PutBytes(ctx, c.DB, content)
		if err != nil {
			return err
		}
		var kept bool
		err = c.DB.QueryRow(ctx, `SELECT EXISTS (SELECT FROM planner.prints WHERE search_id = $1 AND sha256 = $2)`, searchID, sum).Scan(&kept)
		if err != nil || kept {
			return err
		}
		n, err := c.Next(ctx, "print")
		if err != nil {
			return err
		}
		caller, _ := identity.From(ctx)
		_, err = c.DB.Exec(ctx, `INSERT INTO planner.prints VALUES ($1, $2, $3, $4, $5, $6, $7)`,
			searchID, n, j.filename(), sum, append([]imprint{}, j.sheets...), c.Now, caller.Username)
		if err != nil {
			return err
		}
		return c.Record(ctx, journal.Change{Action: j.action, Subject: j.subject, Text: j.entry, Detail: map[string]any{"print": n, "sha256": sum}})
	})
}

// Print is a document that was printed and is kept.
type Print struct {
	N         int       `json:"id"`
	Name      string    `json:"name"`
	Sha256    string    `json:"sha256"`
	PrintedAt time.Time `json:"printed_at"`
	PrintedBy string    `json:"printed_by"`
}

// listPrints returns those that were not erased, newest first.
func listPrints(ctx context.Context, db *database.DB, searchID string) ([]Print, error) {
	return database.All[Print](ctx, db, `SELECT n, name, sha256, printed_at, printed_by FROM planner.prints
		WHERE search_id = $1 AND sha256 IS NOT NULL ORDER BY n DESC`, searchID)
}

// Papers files every print. The newest comes first, so that it keeps the plain name.
func Papers(ctx context.Context, db *database.DB, s search.Search) ([]paper.File, error) {
	kept, err := listPrints(ctx, db, s.ID)
	files := make([]paper.File, len(kept))
	for i, p := range kept {
		files[i] = paper.File{Folder: paper.Prints, Name: p.Name, Original: p.Sha256}
	}
	return files, err
}
