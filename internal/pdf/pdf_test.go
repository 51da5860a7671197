package pdf_test

import (
	"bytes"
	"image"
	"strings"
	"testing"
	"time"

	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/internal/pdf/pdftest"
)

func sample(t *testing.T) []byte {
	t.Helper()
	d := pdf.New(pdf.Options{Title: "Prova 🐕", Header: "Valfinta", Date: time.Unix(1_800_000_000, 0), Language: i18n.Italian, Exercise: true})
	d.Heading("Niccolo\u0300 Žižek Ștefan")
	d.Paragraph("=1+1 <b> ../x {nb} (a\\b) a\x00\u202eb \xff 🐕\uffff")
	d.Pairs(pdf.Pair{Label: "Nome", Value: strings.Repeat("W", 300)})
	d.Table([]pdf.Column{{Title: "Codice", Share: 1}, {Title: "Nota", Share: 3}}, [][]string{{"Z1", strings.Repeat("parola ", 3000)}, {"Z2"}})
	for i := range 6 {
		picture := image.NewGray(image.Rect(0, 0, 8, 8))
		picture.Pix[i] = 255
		d.Image(pdf.Box{X: 10 * float64(i+1), Y: 250, W: 8, H: 8}, picture)
	}
	d.QR(pdf.Box{X: 100, Y: 250, W: 20, H: 20}, "geo:46,11")
	d.Barcode(pdf.Box{X: 130, Y: 250, W: 40, H: 10}, "A-001")
	content, err := d.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestAnyTextIsShownWholeAndTheBytesRepeat(t *testing.T) {
	content := sample(t)
	if !bytes.Equal(content, sample(t)) {
		t.Error("two runs differ")
	}
	text := pdftest.Text(t, content)
	pages := strings.Count(text, "\f")
	for want, count := range map[string]int{
		"Niccolò Žižek Ștefan": 1, `=1+1 <b> ../x {nb} (a\b) ab □ □□`: 1, "W": 300, "parola": 3000, "Z2": 1,
		"Codice": pages, "ESERCITAZIONE": pages, "Pagina 2 di": 1,
	} {
		if got := strings.Count(text, want); got != count {
			t.Errorf("%q appears %d times, want %d", want, got, count)
		}
	}
}
