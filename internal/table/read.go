// Package table reads the lists that people keep in spreadsheets, and writes CSV and XLSX in which text stays text.
package table

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// The limits of a list.
const (
	maxBytes   = 4 << 20
	maxRows    = 5000
	maxColumns = 200
)

// Column is one that a list may have. Its key, its label in either language and its aliases are all accepted as
// its header, whatever their case, accents and punctuation.
type Column struct {
	Key      string
	Label    i18n.Text
	Aliases  []string
	Required bool
}

// Row is one line under the header.
type Row struct {
	Number  int               `json:"row" doc:"As a spreadsheet shows it, from 1"`
	Cells   map[string]string `json:"cells" doc:"By column key"`
	Problem string            `json:"problem,omitempty" doc:"Why the row is left out"`
	Note    string            `json:"note,omitempty"`
}

// List is what a file holds.
type List struct {
	Columns []Heading `json:"columns" doc:"Those that the file has"`
	Ignored []string  `json:"ignored" doc:"Headers that were not understood"`
	Rows    []Row     `json:"rows"`
}

// Heading names a column that was found.
type Heading struct {
	Key   string    `json:"key"`
	Label i18n.Text `json:"label"`
}

// line is a row of the file that is not empty.
type line struct {
	number int
	cells  []string
}

// Read takes CSV or XLSX. Of a workbook it reads the first visible sheet that has the header.
func Read(r io.Reader, columns []Column) (List, error) {
	content, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return List{}, err
	}
	if len(content) > maxBytes {
		return List{}, errTooLarge()
	}
	read := readCSV
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")):
		read = readXLSX
	case bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")):
		return List{}, errUnreadable()
	}
	return read(content, columns)
}

// appendLine tidies a row, and keeps it unless it is empty.
func appendLine(lines []line, number int, cells []string) ([]line, error) {
	for i, cell := range cells {
		cells[i] = norm.NFC.String(strings.Join(strings.FieldsFunc(cell, isBlank), " "))
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return lines, nil
	}
	if len(lines) > maxRows || len(cells) > maxColumns {
		return nil, errTooLarge()
	}
	return append(lines, line{number, cells}), nil
}

func isBlank(r rune) bool {
	return unicode.IsSpace(r) || unicode.IsControl(r) || r == '\ufeff' || r == '\u200b'
}

// fold keeps the letters and digits of a header, in lower case and without accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFD.String(text))
}

// findHeader returns the line near the top that names most columns, with the place of each by key.
func findHeader(lines []line, columns []Column) (header int, places map[string]int) {
	const deepest = 30
	keys := map[string]string{}
	for _, c := range columns {
		for _, name := range append([]string{c.Key, c.Label.En, c.Label.It}, c.Aliases...) {
			keys[fold(name)] = c.Key
		}
	}
	delete(keys, "")
	for i, l := range lines[:min(len(lines), deepest)] {
		found := map[string]int{}
		for place, cell := range slices.Backward(l.cells) {
			if key, known := keys[fold(cell)]; known {
				found[key] = place
			}
		}
		if len(found) > len(places) {
			header, places = i, found
		}
	}
	return header, places
}

func listOf(lines []line, columns []Column) (List, error) {
	header, places := findHeader(lines, columns)
	list := List{Ignored: []string{}, Rows: []Row{}}
	used := map[int]bool{}
	for _, c := range columns {
		if place, found := places[c.Key]; found {
			list.Columns, used[place] = append(list.Columns, Heading{c.Key, c.Label}), true
		} else if c.Required || len(places) == 0 {
			return List{}, fault.Invalid("column_missing", "The list has no column headed “%s”.", "Nell'elenco manca la colonna «%s».", c.Label)
		}
	}
	for place, cell := range lines[header].cells {
		if cell != "" && !used[place] {
			list.Ignored = append(list.Ignored, cell)
		}
	}
	for _, l := range lines[header+1:] {
		if slices.Equal(l.cells, lines[header].cells) {
			continue // Lists made for printing repeat the header on each page.
		}
		row := Row{Number: l.number, Cells: map[string]string{}}
		for key, place := range places {
			if place < len(l.cells) {
				row.Cells[key] = l.cells[place]
			}
		}
		list.Rows = append(list.Rows, row)
	}
	return list, nil
}

func errTooLarge() error {
	return fault.TooLarge("table_too_large", "A list may have %d MB, %d rows and %d columns at most.",
		"Un elenco può avere al massimo %d MB, %d righe e %d colonne.", maxBytes>>20, maxRows, maxColumns)
}

func errUnreadable() error {
	return fault.Invalid("table_unreadable", "The file cannot be read. Save it as CSV or XLSX, without a password.",
		"Il file non è leggibile. Salvalo come CSV o XLSX, senza password.")
}
