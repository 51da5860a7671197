package logbook

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"slices"
	"strconv"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/pdf"
	"battuta/internal/plain"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

func fileName(s search.Search) string { return paper.Stem(s, s.StartedAt) + "_CRONOLOGICO.pdf" }

// Papers adds the whole log, in Italian, to the archive.
func Papers(_ context.Context, db *database.DB, s search.Search) ([]paper.File, error) {
	return []paper.File{{Folder: paper.Various, Name: fileName(s), Write: func(ctx context.Context, w io.Writer) error {
		return writePDF(i18n.With(ctx, i18n.Italian), db, s, Filter{}, w)
	}}}, nil
}

func servePDF(db *database.DB, w http.ResponseWriter, r *http.Request) error {
	var content bytes.Buffer
	filter := Filter{WrittenOnly: r.URL.Query().Get("written") == "true"}
	name, err := search.Read(r.Context(), db, r.PathValue("id"), func(ctx context.Context, s search.Search) (string, error) {
		return fileName(s), writePDF(ctx, db, s, filter, &content)
	})
	if err != nil {
		return err
	}
	httpapi.Download(w, name, pdf.ContentType)
	_, _ = content.WriteTo(w) // Fails only when the caller has gone.
	return nil
}

func writePDF(ctx context.Context, db *database.DB, s search.Search, filter Filter, w io.Writer) error {
	say := func(en, it string, args ...any) string { return i18n.T(en, it, args...).For(ctx) }
	entries, err := list(ctx, db, s.ID, filter, true)
	if err != nil {
		return err
	}
	last, err := journal.List(ctx, db, search.Stream(s.ID), journal.Page{Limit: 1})
	if err != nil {
		return err
	}
	document := pdf.New(pdf.Options{Title: say("Log", "Cronologico"), Header: s.Locality, Date: last[0].At, Language: i18n.From(ctx), Exercise: s.Exercise})
	document.Heading(say("Bodies to notify", "Enti da avvisare"))
	for _, tick := range checklist(ctx, entries) {
		state := say("not notified", "nessun avviso")
		if n := tick.Notice; n != nil {
			state = say("%s (no. %d, %s)", "%s (n. %d, %s)", i18n.DateTime(n.At), n.Seq, n.Actor)
		}
		document.Paragraph(tick.Name + ": " + state)
	}
	document.Heading(say("Entries", "Voci"))
	var rows [][]string
	for _, e := range slices.Backward(entries) {
		rows = append(rows, []string{strconv.FormatInt(e.Seq, 10), i18n.DateTime(e.At), e.From, e.To, e.printed(ctx), e.Actor})
	}
	document.Table([]pdf.Column{
		{Title: say("No.", "N."), Share: 5}, {Title: say("Time", "Ora"), Share: 12}, {Title: say("From", "Da"), Share: 12},
		{Title: say("To", "A"), Share: 12}, {Title: say("Text", "Testo"), Share: 45}, {Title: say("Written by", "Scritta da"), Share: 14},
	}, rows)
	document.Paragraph(say("The journal ends at entry %d, whose hash is %s", "Il registro finisce alla voce %d, con impronta %s", last[0].Seq, last[0].Hash))
	return document.Write(w)
}

func (e Entry) printed(ctx context.Context) string {
	lines := []string{e.Title, e.Text}
	if e.CorrectedBy != 0 {
		lines[0] = i18n.T("CORRECTED BY NO. %d: %s", "RETTIFICATA DAL N. %d: %s", e.CorrectedBy, e.Title).For(ctx)
	}
	if e.Erased {
		lines[1] = i18n.T("(text erased)", "(testo cancellato)").For(ctx)
	}
	if recorded := i18n.DateTime(e.RecordedAt); recorded != i18n.DateTime(e.At) {
		lines = append(lines, i18n.T("(written %s)", "(annotata il %s)", recorded).For(ctx))
	}
	return plain.Join("\n", lines...)
}
