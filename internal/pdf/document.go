// Package pdf lays out the product's printed documents. Lengths are millimetres from the page's top left
// corner, and font sizes are points. Any text may be passed. The same calls give the same bytes.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"

	"battuta/internal/i18n"
)

// ContentType is the media type of a document.
const ContentType = "application/pdf"

// Paper is the size of a page.
type Paper struct{ Width, Height float64 }

// A is an upright sheet of the A series, from A0 to A6.
func A(n int) Paper {
	sides := []float64{1189, 841, 594, 420, 297, 210, 148, 105}
	return Paper{Width: sides[n+1], Height: sides[n]}
}

// Landscape turns the sheet on its side.
func (p Paper) Landscape() Paper { return Paper{Width: p.Height, Height: p.Width} }

// Box is a rectangle on the page.
type Box struct{ X, Y, W, H float64 }

// Right is the box's right edge.
func (b Box) Right() float64 { return b.X + b.W }

// Bottom is the box's lower edge.
func (b Box) Bottom() float64 { return b.Y + b.H }

// Options describe a document.
type Options struct {
	// Title heads every page, and Header stands at its right. Both are cut to one line.
	Title, Header string
	// Footer follows the date at the foot of every page.
	Footer string
	// Date is the only time that the document knows.
	Date     time.Time
	Language i18n.Language
	// Exercise marks every page as not a real event.
	Exercise bool
	// Paper is upright A4 if zero.
	Paper Paper
}

// Document is a PDF being made. Errors are kept until Write. It is for one goroutine.
type Document struct {
	// Y is where the next heading, paragraph, pair or table row goes.
	Y float64

	options     Options
	file        *fpdf.Fpdf
	letters     *letters
	imageWidths map[int]bool
}

const (
	margin       = 10
	headerHeight = 10
	footerHeight = 5
	family       = "go"
)

// New starts a document, with its first page.
func New(options Options) *Document {
	if options.Paper == (Paper{}) {
		options.Paper = A(4)
	}
	file := fpdf.NewCustom(&fpdf.InitType{UnitStr: "mm", Size: fpdf.SizeType{Wd: options.Paper.Width, Ht: options.Paper.Height}})
	d := &Document{options: options, file: file, letters: newLetters(), imageWidths: map[int]bool{}}
	file.SetCatalogSort(true)
	file.SetCreationDate(options.Date.UTC())
	file.SetModificationDate(options.Date.UTC())
	file.SetAutoPageBreak(false, 0)
	file.AliasNbPages("\x01\x02\x03") // The usual "{nb}" would be replaced in users' text too.
	file.SetTitle(d.letters.line(options.Title), true)
	file.SetCreator("Battuta", false)
	// The library writes into the font's bytes while it cuts a subset.
	file.AddUTF8FontFromBytes(family, "", bytes.Clone(goregular.TTF))
	file.AddUTF8FontFromBytes(family, "B", bytes.Clone(gobold.TTF))
	d.NewPage()
	return d
}

// Body is the part of a page between its header and its footer.
func (d *Document) Body() Box {
	paper := d.options.Paper
	return Box{margin, margin + headerHeight, paper.Width - 2*margin, paper.Height - 2*margin - headerHeight - footerHeight}
}

// NewPage starts a page.
func (d *Document) NewPage() {
	d.file.AddPage()
	body := d.Body()
	d.Y = body.Y
	title, header := Box{body.X, margin, body.W, 6}, Box{body.X + body.W*0.62, margin + 1.5, body.W * 0.38, 4}
	if d.options.Header != "" {
		title.W = body.W * 0.61
	}
	if d.options.Exercise {
		mark := Box{body.X, margin - 0.2, 33, 6.2}
		d.Rectangle(mark, 0.5)
		d.Text(Box{mark.X, mark.Y + 0.9, mark.W, 5}, Style{Size: 10, Bold: true, Align: Centre}, i18n.T("EXERCISE", "ESERCITAZIONE").In(d.options.Language))
		title.X, title.W = title.X+mark.W+3, title.W-mark.W-3
	}
	d.Text(title, Style{Size: 14, Bold: true}, d.options.Title)
	d.Text(header, Style{Align: Right}, d.options.Header)
	d.Line(body.X, body.Y-2.5, body.Right(), body.Y-2.5, 0.3)
}

// NewSection starts a page, and gives it and those that follow another title.
func (d *Document) NewSection(title string) {
	d.options.Title = title
	d.NewPage()
}

// Need starts a new page unless this one has so much height left.
func (d *Document) Need(height float64) {
	if body := d.Body(); d.Y+height > body.Bottom() && d.Y > body.Y {
		d.NewPage()
	}
}

// Write ends the document. Call it, or Bytes, once.
func (d *Document) Write(w io.Writer) error {
	body, pages := d.Body(), d.file.PageCount()
	foot := Box{body.X, body.Bottom() + 2, body.W - 25, 3}
	footer := i18n.DateTime(d.options.Date)
	if d.options.Footer != "" {
		footer += " · " + d.options.Footer
	}
	for page := 1; page <= pages; page++ {
		d.file.SetPage(page)
		d.setFont(Style{Bold: true}) // Makes the next font a change, which is then written on this page.
		d.Text(foot, Style{Size: 7}, footer)
		d.Text(Box{body.X, foot.Y, body.W, foot.H}, Style{Size: 7, Align: Right}, i18n.T("Page %d of %d", "Pagina %d di %d", page, pages).In(d.options.Language))
	}
	if err := d.file.Output(w); err != nil {
		return fmt.Errorf("making the PDF: %w", err)
	}
	return nil
}

// Bytes ends the document and returns it.
func (d *Document) Bytes() ([]byte, error) {
	var out bytes.Buffer
	err := d.Write(&out)
	return out.Bytes(), err
}
