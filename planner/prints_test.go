package planner_test

import (
	"bytes"
	"image"
	"math"
	"net/http"
	"strings"
	"testing"

	"battuta/internal/identity"
	"battuta/internal/pdf/pdftest"
)

type deskReply struct {
	Sheets []struct {
		Mission string
		Changed []string
	}
	Prints []struct{ Name string }
}

func (p post) desk() (d deskReply) {
	p.operator.Get(p.path + "/prints").OK(&d)
	return d
}

func (p post) printed(path string) string {
	return strings.Join(strings.Fields(pdftest.Text(p.t, p.operator.Get(p.path+path).OK().Body)), " ")
}

func (p post) shows(text string, wanted ...string) {
	p.t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			p.t.Errorf("%q is not in: %s", want, text)
		}
	}
}

// redLines finds the middles of the strongly red runs among some pixels.
func redLines(page image.Image, from, step image.Point, count int) (middles []float64) {
	run := 0
	for i := range count {
		pixel := from.Add(step.Mul(i))
		if r, g, b, _ := page.At(pixel.X, pixel.Y).RGBA(); r > 0x9000 && g < 0x6000 && b < 0x6000 {
			run++
		} else if run > 0 {
			middles, run = append(middles, float64(i)-float64(run)/2), 0
		}
	}
	return middles
}

func TestAKilometreMeasures100MillimetresAt1To10000(t *testing.T) {
	p := newPost(t)
	p.plan(box(0, 0, 1000, 1000))
	p.shows(p.printed("/missions/Z1/sheet.pdf"), "1:10.000", "UTM 32N", "662500 E")
	const perMM = 5
	page := pdftest.Page(t, p.operator.Get(p.path+"/missions/Z1/sheet.pdf").OK().Body, perMM*254/10)
	for name, edges := range map[string][]float64{
		"across": redLines(page, image.Pt(15*perMM, 100*perMM), image.Pt(1, 0), 180*perMM),
		"down":   redLines(page, image.Pt(80*perMM, 50*perMM), image.Pt(0, 1), 145*perMM),
	} {
		if len(edges) < 2 || math.Abs((edges[len(edges)-1]-edges[0])/perMM-100) > 0.5 {
			t.Errorf("%s, the zone's edges are at pixels %v, want %d apart", name, edges, 100*perMM)
		}
	}
	p.shows(p.printed("/missions/z01/sheet.pdf?scale=1:5000&lang=en"), "1:5,000", "outside the map")
	p.operator.Get(p.path+"/missions/Z1/sheet.pdf?scale=7").Refused(422, "unknown_scale")
	p.operator.Get(p.path+"/sheets.pdf").Refused(409, "nothing_to_print")
}

func TestASheetKeepsTextAsTextAndLeavesOutWhatIsInternal(t *testing.T) {
	p := newPost(t)
	const awkward = "=1+1 <b> ../x"
	p.operator.Patch(p.path, fields{"version": 1, "locality": awkward}).OK()
	p.operator.Patch(p.path+"/print-settings", fields{"version": 1, "radio_channel": "Canale 73"}).OK()
	p.operator.Patch(p.path+"/print-settings", fields{"version": 1, "post_phone": "1"}).Refused(409, "stale_version")
	p.send("SAR", p.zone(), morning)
	p.plan(line(at(0, 200), at(300, 300)))
	_, err := p.db.Exec(t.Context(), `WITH person AS (INSERT INTO planner.sar_persons VALUES ($1, 1) ON CONFLICT DO NOTHING)
		INSERT INTO planner.sar_answers VALUES ($1, 1, 'name', $2, '', 1), ($1, 1, 'health', 'RISERVATO', '', 1)`, p.id, "Niccolò "+awkward)
	if err != nil {
		t.Fatal(err)
	}
	text := p.printed("/sheets.pdf?missions=Z1,L2,z1")
	p.shows(text, "Niccolò "+awkward, "Canale 73", "SAR1", "Scheda squadra L2", "Pagina 2 di 2")
	p.equal("internal field shown", strings.Contains(text, "RISERVATO"), false)
	p.shows(p.operator.Get(p.path+"/map-a3.pdf").OK().Header.Get("Content-Disposition"), "_1_1_B_X_A3.pdf")
	p.equal("a viewer's print", p.nobody.As(identity.Viewer).Get(p.path+"/report.pdf").Status, http.StatusForbidden)
}

func TestASheetIsKeptOnceAndGoesStaleWithItsMission(t *testing.T) {
	p := newPost(t)
	code := p.zone()
	path := p.path + "/missions/" + code + "/sheet.pdf"
	changed := func(what string, want ...string) {
		t.Helper()
		p.equal(what, strings.Join(p.desk().Sheets[0].Changed, " "), strings.Join(want, " "))
	}
	before := p.head()
	p.operator.Do(http.MethodHead, path, nil).OK()
	p.equal("entries after HEAD", p.head(), before)
	first := p.operator.Get(path).OK().Body
	p.equal("printed again", bytes.Equal(first, p.operator.Get(path).OK().Body), true)
	p.equal("kept", bytes.Equal(first, p.operator.Get(p.path+"/prints/1").OK().Body), true)
	p.equal("entries and copies", []any{p.head(), len(p.desk().Prints)}, []any{before + 1, 1})

	p.send("SAR", code, morning)
	changed("assigned", "teams")
	p.operator.Get(path).OK()
	p.upload("Z1_SAR1_GPS1.gpx", halfZone(morning))
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(500, 500, 600, 600)}).OK()
	changed("a track, and a restriction elsewhere")
	p.operator.Patch(p.path+"/missions/"+code, fields{"version": p.mission(code).Version, "geometry": box(0, 0, 250, 120)}).OK()
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(10, 10, 50, 50)}).OK()
	changed("redrawn and restricted", "outline", "restricted")
}

func TestTheFinalReportHasEachSortieAndTheJournalsHash(t *testing.T) {
	p := newPost(t)
	p.shows(p.printed("/report.pdf"), "Rapporto periodico", "Nessuna.")
	code, _ := p.walked(halfZone(morning))
	p.outcome(p.operator, code, fields{"state": "DA_BATTERE", "note": "Temporale"}).OK()
	p.send("CINO", code, midnight)
	p.outcome(p.operator, code, fields{"state": "DA_BATTERE", "note": "Nulla"}).OK()
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "no_chance_left", "note": "Prova"}).OK()
	p.operator.Get(p.path + "/missions/Z1/sheet.pdf").OK()
	var hash string
	if err := p.db.QueryRow(t.Context(), `SELECT encode(hash, 'hex') FROM journal_streams WHERE stream = 'search/' || $1`, p.id).Scan(&hash); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		p.shows(p.printed("/report.pdf"), "Rapporto finale", hash, "SAR1 10/06/2026", "CINO2 11/06/2026 00:00", "DA_BATTERE 0 % Nulla", "% Temporale")
	}
	p.equal("prints kept", len(p.desk().Prints), 3)
	p.shows(string(p.operator.Get(p.path+"/archive.zip").OK().Body), "STAMPE/Z1.pdf", "_VALFINTA_RAPPORTO_FINALE.pdf")
}
