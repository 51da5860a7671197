package pdf

import "strings"

const cellPadding = 1.0

// Heading starts a part, and keeps room under it for its first lines.
func (d *Document) Heading(text string) {
	d.Need(24)
	if d.Y > d.Body().Y {
		d.Y += 3
	}
	d.Styled(Style{Size: 11, Bold: true}, text)
}

// Paragraph writes text across the page, and on to the next.
func (d *Document) Paragraph(text string) { d.Styled(Style{}, text) }

// Styled is Paragraph in another style.
func (d *Document) Styled(style Style, text string) {
	body := d.Body()
	for _, line := range d.wrap(style, text, body.W) {
		d.Need(style.Leading())
		d.put(Box{body.X, d.Y, body.W, 0}, style, []string{line})
		d.Y += style.Leading()
	}
	d.Y += 1.5
}

// Pair is a label and its value.
type Pair struct{ Label, Value string }

// Pairs writes labels beside their values. An empty value leaves room for a pen.
func (d *Document) Pairs(pairs ...Pair) {
	width := d.Body().W
	t := table{Document: d, widths: []float64{width * 0.28, width * 0.72}}
	for _, pair := range pairs {
		t.row([]string{pair.Label, pair.Value}, []Style{{Bold: true}, {}}, false)
	}
	d.Y += 1.5
}

// Column is a column of a table.
type Column struct {
	Title string
	// Share is its width, relative to the others'.
	Share float64
	Align Align
}

// Table writes rows across the page. Cells wrap, and the titles are repeated on each page.
func (d *Document) Table(columns []Column, rows [][]string) {
	var total float64
	for _, column := range columns {
		total += column.Share
	}
	t := table{Document: d}
	var titles []string
	var styles, bold []Style
	for _, column := range columns {
		t.widths, titles = append(t.widths, d.Body().W*column.Share/total), append(titles, column.Title)
		styles, bold = append(styles, Style{Size: 8, Align: column.Align}), append(bold, Style{Size: 8, Bold: true, Align: column.Align})
	}
	plain := t
	t.head = func() { plain.row(titles, bold, true) }
	d.Need(18)
	t.head()
	for _, row := range rows {
		t.row(row, styles, false)
	}
	d.Y += 1.5
}

type table struct {
	*Document
	widths []float64
	head   func()
}

// row stays on one page if it is short, and otherwise runs on over as many as it takes.
func (t table) row(cells []string, styles []Style, shaded bool) {
	const keptTogether = 12 // lines
	lines, left := make([][]string, len(t.widths)), 1
	for i, cell := range cells[:min(len(cells), len(lines))] {
		lines[i] = t.wrap(styles[i], strings.TrimSpace(cell), t.widths[i]-2*cellPadding)
		left = max(left, len(lines[i]))
	}
	body, leading := t.Body(), styles[0].Leading()
	room := func() int { return int((body.Bottom() - t.Y - 2*cellPadding) / leading) }
	for left > 0 {
		if room() < min(left, keptTogether) {
			t.NewPage()
			if t.head != nil {
				t.head()
			}
		}
		count := max(1, min(left, room()))
		height, x := float64(count)*leading+2*cellPadding, body.X
		if shaded {
			t.Fill(Box{body.X, t.Y, body.W, height}, 228)
		}
		for i, width := range t.widths {
			taken := min(count, len(lines[i]))
			t.put(Box{x + cellPadding, t.Y + cellPadding, width - 2*cellPadding, 0}, styles[i], lines[i][:taken])
			lines[i], x = lines[i][taken:], x+width
		}
		t.Y, left = t.Y+height, left-count
		t.Line(body.X, t.Y, body.Right(), t.Y, 0.08)
	}
}
