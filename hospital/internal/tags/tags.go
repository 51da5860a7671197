// Package tags prints what is made ready before an event: the numbered tags of the kits, and blank forms for a blackout.
package tags

import (
	"fmt"
	"net/http"
	"strconv"
	"time"

	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
)

const (
	mostKits      = 500
	highestNumber = 99999
)

// Routes declares the routes of the papers.
func Routes(api *httpapi.API, db *database.DB) {
	declare := func(name, summary string, title i18n.Text, draw func(paper, *http.Request, site.Site) error, query ...string) {
		api.Raw("GET "+site.Base+"/"+name, summary, site.Staff(), "application/pdf", func(w http.ResponseWriter, r *http.Request) error {
			s, err := site.Enter(r.Context(), db, r.PathValue("site"))
			if err != nil {
				return err
			}
			language, drill := i18n.From(r.Context()), r.URL.Query().Get("drill") == "true"
			p := paper{pdf.New(pdf.Options{
				Title: title.In(language), Header: s.Name, Date: time.Now(), Language: language, Exercise: drill,
			}), language, drill}
			if err := draw(p, r, s); err != nil {
				return err
			}
			httpapi.Download(w, name, "application/pdf")
			return p.Write(w)
		}, httpapi.Query(append(query, "drill")...))
	}
	declare("tags.pdf", "Print the numbered tags of a range of kits", i18n.T("Patient kit", "Kit paziente"), drawKits, "from", "to")
	declare("forms.pdf", "Print blank forms for a blackout", i18n.T("Alarm form", "Scheda di allarme"), func(p paper, r *http.Request, s site.Site) error {
		current, err := site.Plan(r.Context(), db, s.Code, 0)
		if err == nil {
			p.forms(current.Plan)
		}
		return err
	})
}

type paper struct {
	*pdf.Document
	language i18n.Language
	drill    bool
}

func (p paper) t(en, it string) string { return i18n.Text{En: en, It: it}.In(p.language) }

// drawKits gives each kit a page, so that one sheet goes in each bag.
func drawKits(p paper, r *http.Request, _ site.Site) error {
	from, errFrom := strconv.Atoi(r.URL.Query().Get("from"))
	to, errTo := strconv.Atoi(r.URL.Query().Get("to"))
	if errFrom != nil || errTo != nil || from < 1 || to < from || to > highestNumber || to-from >= mostKits {
		return fault.Invalid("invalid_range", "Give the first and last number, from 1 to %d, for at most %d kits.",
			"Indica il primo e l'ultimo numero, da 1 a %d, per non più di %d kit.", highestNumber, mostKits)
	}
	for n := from; n <= to; n++ {
		if n > from {
			p.NewPage()
		}
		p.kit(fmt.Sprintf("%03d", n))
	}
	return nil
}

func (p paper) kit(number string) {
	const gap = 4
	body := p.Body()
	box := pdf.Box{X: body.X, Y: body.Y + gap, W: body.W}
	for _, tag := range []struct {
		name   string
		height float64
	}{
		{p.t("Neck tag", "Cartellino al collo"), 60}, {p.t("Photo", "Foto"), 50}, {p.t("Wristband", "Braccialetto"), 24},
		{p.t("Stretcher", "Barella"), 50}, {p.t("Bag of belongings", "Sacco degli effetti personali"), 40},
	} {
		box.H = tag.height
		p.tag(box, tag.name, number)
		box.Y += box.H + gap
	}
}

func (p paper) tag(box pdf.Box, name, number string) {
	const inset, codeWidth = 8, 62
	if p.drill { // The page's own mark is cut away.
		name += p.t(" · DRILL", " · ESERCITAZIONE")
	}
	p.Rectangle(box, 0.2)
	p.Text(pdf.Box{X: box.X + inset, Y: box.Y + 2, W: box.W / 2, H: 6}, pdf.Style{Size: 10}, name)
	large := pdf.Style{Size: min(box.H*1.7, 80), Bold: true}
	p.Text(pdf.Box{X: box.X + inset, Y: box.Y + 2 + (box.H-large.Leading())/2, W: box.W - codeWidth - 3*inset, H: large.Leading()}, large, number)
	height := min(box.H-inset, 26)
	p.Barcode(pdf.Box{X: box.Right() - inset - codeWidth, Y: box.Y + (box.H-height)/2, W: codeWidth, H: height}, number)
}
