package table

import (
	"encoding/csv"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"time"

	"battuta/internal/i18n"
)

// The media types of what is written.
const (
	CSVType  = "text/csv; charset=utf-8"
	XLSXType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
)

// Sheet is one table. A cell is a string, an int, a float64, a time.Time or *time.Time (shown in Italian time), or nil.
type Sheet struct {
	// Name and Title, a line above the header, appear only in XLSX.
	Name, Title string
	Header      []string
	Rows        [][]any
}

// Headings is a row of Sheet.Rows that starts a further table under the first: pass Headings("A", "B").
func Headings(names ...string) []any {
	row := make([]any, len(names))
	for i, name := range names {
		row[i] = heading(name)
	}
	return row
}

type heading string

// WriteCSV writes UTF-8 with a byte-order mark, commas and decimal points. Text that a spreadsheet would
// compute or shorten gets an apostrophe before it, which Read takes off again.
func WriteCSV(w io.Writer, sheet Sheet) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	records := [][]string{sheet.Header}
	for _, row := range sheet.Rows {
		record := make([]string, len(row))
		for i, cell := range row {
			record[i] = show(cell)
			if text, isText := cell.(string); isText {
				// An Italian spreadsheet splits at semicolons, so what follows one may become a cell too.
				record[i] = afterSeparator.ReplaceAllString(text, "$1'$2")
				if needsGuard(text) {
					record[i] = "'" + record[i]
				}
			}
		}
		records = append(records, record)
	}
	writer := csv.NewWriter(w)
	writer.UseCRLF = true
	return writer.WriteAll(records)
}

var (
	computable     = regexp.MustCompile(`^\s*[=+\-@]|^0\d+$|^\d{12,}$`)
	afterSeparator = regexp.MustCompile(`([;\t\r\n])([ "]*[=+\-@])`)
)

func needsGuard(text string) bool { return computable.MatchString(text) }

func show(cell any) string {
	switch value := cell.(type) {
	case nil:
		return ""
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case time.Time:
		return i18n.DateTime(value)
	case *time.Time:
		if value == nil {
			return ""
		}
		return i18n.DateTime(*value)
	}
	return fmt.Sprint(cell)
}
