// Package report writes an event's papers: the register of patients and the closing report.
package report

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net/http"
	"strconv"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/pdf"
	"battuta/internal/table"
)

// Paper is a document's content, the same in every format.
type Paper struct {
	// Name starts the file's name.
	Name  string
	Title string
	Date  time.Time
	Wide  bool
	Parts []Part
	// Logged, if set, must succeed before the file is sent.
	Logged func(context.Context) error
}

// Part is a heading in the PDF and a sheet in the workbook. Without columns, each row is a label and its value.
type Part struct {
	Name    string
	Columns []pdf.Column
	Rows    [][]any
}

// Source makes a paper. The request is there for the rest of its path.
type Source func(context.Context, *http.Request, site.Site, event.Event) (Paper, error)

// Serve declares a route that sends a paper, as "pdf" or "xlsx". The path follows the event's own.
func Serve(api *httpapi.API, db *database.DB, path, format, summary string, rule identity.Rule, source Source) {
	contentType, write := "application/pdf", Paper.pdf
	if format == "xlsx" {
		contentType, write = table.XLSXType, Paper.xlsx
	}
	api.Raw("GET "+event.Base+path+"."+format, summary, rule, contentType, func(w http.ResponseWriter, r *http.Request) error {
		id, err := strconv.ParseInt(r.PathValue("event"), 10, 64)
		if err != nil {
			return fault.Invalid("bad_event", "An event is named by its number.", "Un evento si indica con il suo numero.")
		}
		var paper Paper
		content, err := event.Read(r.Context(), db, event.Path{Path: site.Path{Site: r.PathValue("site")}, Event: id}, func(ctx context.Context, s site.Site, e event.Event) ([]byte, error) {
			if paper, err = source(ctx, r, s, e); err != nil {
				return nil, err
			}
			if e.Drill {
				paper.Name = "ESERCITAZIONE_" + paper.Name
			}
			return write(paper, i18n.From(ctx), i18n.T("%s, event %d", "%s, evento %d", s.Name, e.ID).For(ctx), e.Drill)
		})
		if err == nil && paper.Logged != nil {
			err = paper.Logged(r.Context())
		}
		if err != nil {
			return err
		}
		httpapi.Download(w, fmt.Sprintf("%s_evento_%d.%s", paper.Name, id, format), contentType)
		_, err = w.Write(content)
		return err
	})
}

func (p Paper) pdf(lang i18n.Language, header string, drill bool) ([]byte, error) {
	options := pdf.Options{Title: p.Title, Header: header, Footer: "PEIMAF", Date: p.Date, Language: lang, Exercise: drill}
	if p.Wide {
		options.Paper = pdf.A(4).Landscape()
	}
	d := pdf.New(options)
	for _, part := range p.Parts {
		d.Heading(part.Name)
		rows := make([][]string, len(part.Rows))
		for i, row := range part.Rows {
			for _, cell := range row {
				rows[i] = append(rows[i], text(cell))
			}
		}
		if part.Columns != nil {
			d.Table(part.Columns, rows)
			continue
		}
		for _, row := range rows {
			d.Styled(pdf.Style{Size: 10}, row[0]+": "+cmp.Or(row[1], "–"))
		}
	}
	return d.Bytes()
}

func (p Paper) xlsx(lang i18n.Language, header string, drill bool) ([]byte, error) {
	title := p.Title + " – " + header + " – " + i18n.DateTime(p.Date)
	if drill {
		title = i18n.T("DRILL: %s", "ESERCITAZIONE: %s", title).In(lang)
	}
	sheets := make([]table.Sheet, len(p.Parts))
	for i, part := range p.Parts {
		sheets[i] = table.Sheet{Name: part.Name, Title: title, Rows: part.Rows}
		for _, column := range part.Columns {
			sheets[i].Header = append(sheets[i].Header, column.Title)
		}
		if part.Columns == nil {
			sheets[i].Header = []string{i18n.T("Item", "Voce").In(lang), i18n.T("Value", "Valore").In(lang)}
		}
	}
	var file bytes.Buffer
	err := table.WriteXLSX(&file, sheets...)
	return file.Bytes(), err
}

func text(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case time.Time:
		return i18n.DateTime(value)
	default:
		return fmt.Sprint(value)
	}
}

// known is the cell of a value that may be missing.
func known[T any](value *T) any {
	if value == nil {
		return nil
	}
	return *value
}

// wording writes texts in one language.
type wording i18n.Language

func wordingOf(ctx context.Context) wording { return wording(i18n.From(ctx)) }

func (w wording) t(en, it string, args ...any) string {
	return i18n.T(en, it, args...).In(i18n.Language(w))
}

func (w wording) column(share float64, en, it string) pdf.Column {
	return pdf.Column{Title: w.t(en, it), Share: share}
}

func (w wording) yesNo(yes *bool) string {
	switch {
	case yes == nil:
		return ""
	case *yes:
		return w.t("Yes", "Sì")
	default:
		return "No"
	}
}
