package sarform

import (
	"bytes"
	"context"
	"fmt"
	"image/jpeg"
	"io"
	"net/http"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/coord"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

func documentName(s search.Search) string { return paper.Stem(s, s.StartedAt) + "_MODULO_SAR.pdf" }

// Papers shelves the form, in Italian, and its photos and attachments.
func Papers(ctx context.Context, db *database.DB, s search.Search) ([]paper.File, error) {
	shelf := []paper.File{{Folder: paper.Various, Name: documentName(s), Write: func(ctx context.Context, w io.Writer) error {
		return writeDocument(i18n.With(ctx, i18n.Italian), db, s, w)
	}}}
	stored, err := database.All[File](ctx, db, selectFiles+`ORDER BY n`, s.ID)
	for _, f := range stored {
		kind := "ALLEGATO"
		switch {
		case f.Withdrawn:
			kind = "RITIRATO"
		case f.Person != 0:
			kind = "FOTO"
		}
		shelf = append(shelf, paper.File{Folder: paper.Various, Name: fmt.Sprintf("%s%d_%s", kind, f.N, f.Filename), Original: f.Sha256})
	}
	return shelf, err
}

func (h routes) document(w http.ResponseWriter, r *http.Request) error {
	var content bytes.Buffer
	name, err := search.Read(r.Context(), h.store.DB, r.PathValue("id"), func(ctx context.Context, s search.Search) (string, error) {
		return documentName(s), writeDocument(ctx, h.store.DB, s, &content)
	})
	if err != nil {
		return err
	}
	httpapi.Download(w, name, pdf.ContentType)
	_, err = content.WriteTo(w)
	return err
}

type document struct {
	*pdf.Document
	Form
}

func writeDocument(ctx context.Context, db *database.DB, s search.Search, w io.Writer) error {
	form, err := Load(ctx, db, s.ID)
	if err != nil {
		return err
	}
	var asOf time.Time
	if err := db.QueryRow(ctx, `SELECT at FROM journal WHERE stream = $1 ORDER BY seq DESC LIMIT 1`, search.Stream(s.ID)).Scan(&asOf); err != nil {
		return err
	}
	d := document{Form: form, Document: pdf.New(pdf.Options{
		Title: i18n.T("SAR form: internal use", "Modulo SAR: uso interno").For(ctx), Header: s.Locality,
		Footer: i18n.T("* reaches the teams", "* arriva alle squadre").For(ctx), Date: asOf, Language: i18n.From(ctx), Exercise: s.Exercise,
	})}
	if form.ErasedAt != nil {
		d.Paragraph(i18n.T("Personal data erased on %s.", "Dati personali cancellati il %s.", i18n.DateTime(*form.ErasedAt)).For(ctx))
	}
	d.part(ctx, i18n.T("Report", "Segnalazione"), partReport, 0)
	for _, p := range form.Persons {
		if p.Withdrawn {
			continue
		}
		d.part(ctx, i18n.T("Person %d", "Persona %d", p.N), partPerson, p.N)
		d.phone(ctx, p.N)
		if err := d.photos(ctx, db, p.N); err != nil {
			return err
		}
		d.part(ctx, i18n.T("Closing data: person %d", "Dati di chiusura: persona %d", p.N), partClosing, p.N)
	}
	d.fileList(ctx)
	return d.Write(w)
}

func (d document) part(ctx context.Context, title i18n.Text, part string, person int) {
	values := map[string]string{}
	for _, a := range d.Answers {
		if a.Person == person {
			values[a.Field] = a.Value
		}
	}
	var pairs []pdf.Pair
	for _, f := range fields() {
		pair := pdf.Pair{Label: f.label.For(ctx), Value: f.show(ctx, values[f.key])}
		if f.audience == teams {
			pair.Label += " *"
		}
		if f.part == part {
			pairs = append(pairs, pair)
		}
	}
	d.Heading(title.For(ctx))
	d.Pairs(pairs...)
}

func (d document) phone(ctx context.Context, person int) {
	for _, p := range d.Positions {
		if p.Person != person || p.Withdrawn {
			continue
		}
		where := fmt.Sprintf("%s ± %.0f m", coord.DMS(orb.Point{p.Lon, p.Lat}), p.RadiusM)
		if p.At != nil {
			where += ", " + i18n.DateTime(*p.At)
		}
		d.Pairs(pdf.Pair{Label: i18n.T("Phone position %d", "Localizzazione %d", p.N).For(ctx), Value: where + "\n" + p.Source})
	}
}

// photos sets a person's photos in rows.
func (d document) photos(ctx context.Context, db *database.DB, person int) error {
	const sideMM, gapMM, inRow = 44, 4, 4
	placed := 0
	for _, f := range d.Files {
		if f.Person != person || f.Withdrawn {
			continue
		}
		content, err := storedBytes(ctx, db, f.PrintCopy)
		if err != nil {
			return err
		}
		picture, err := jpeg.Decode(bytes.NewReader(content))
		if err != nil {
			return err
		}
		if placed%inRow == 0 {
			d.Need(sideMM + gapMM)
			d.Y += sideMM + gapMM
		}
		box := pdf.Box{X: d.Body().X + float64(placed%inRow)*(sideMM+gapMM), Y: d.Y - sideMM, W: sideMM, H: sideMM}
		d.Image(pdf.Fit(box, picture), picture)
		placed++
	}
	return nil
}

func (d document) fileList(ctx context.Context) {
	var rows [][]string
	for _, f := range d.Files {
		if !f.Withdrawn {
			rows = append(rows, []string{fmt.Sprint(f.N), f.Filename, f.Sha256})
		}
	}
	if len(rows) > 0 {
		d.Heading(i18n.T("Photos and attachments", "Foto e allegati").For(ctx))
		d.Table([]pdf.Column{{Title: "N.", Share: 1}, {Title: "File", Share: 7}, {Title: "SHA-256", Share: 12}}, rows)
	}
}
