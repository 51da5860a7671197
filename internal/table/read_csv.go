package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"battuta/internal/fault"
)

// readCSV takes the separator under which the header names most columns.
func readCSV(content []byte, columns []Column) (List, error) {
	charset := encodingOf(content)
	decoded, err := charset.NewDecoder().Bytes(content)
	if err != nil || bytes.IndexByte(decoded, 0) >= 0 {
		return List{}, errUnreadable()
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x1a", "").Replace(string(decoded))
	var best []line
	var bestErr error
	most := -1
	for _, separator := range ";,\t|" {
		lines, err := split(text, separator)
		if _, places := findHeader(lines, columns); len(places) > most {
			best, bestErr, most = lines, err, len(places)
		}
	}
	if bestErr != nil {
		return List{}, bestErr
	}
	if charset == charmap.Windows1252 {
		if err := checkWestern(best); err != nil {
			return List{}, err
		}
	}
	return listOf(best, columns)
}

// accentedRun is what a word in Cyrillic, Greek, Arabic or Chinese becomes when read as Windows-1252.
var accentedRun = regexp.MustCompile(`[^\x00-\x7f]{4,}`)

// checkWestern refuses another alphabet's code page, which the file does not name: a guess would garble names.
func checkWestern(lines []line) error {
	for _, l := range lines {
		for _, run := range accentedRun.FindAllString(strings.Join(l.cells, " "), -1) {
			if first, _ := utf8.DecodeRuneInString(run); strings.Trim(run, string(first)) != "" { // A rule of dashes is no word.
				return fault.Invalid("table_code_page", "Row %d seems to be in another alphabet, and would be garbled. Save the file as CSV UTF-8 or XLSX.",
					"La riga %d sembra in un altro alfabeto, e risulterebbe illeggibile. Salva il file come CSV UTF-8 o XLSX.", l.number)
			}
		}
	}
	return nil
}

func encodingOf(content []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(content, []byte{0xfe, 0xff}), len(content) > 1 && content[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case bytes.HasPrefix(content, []byte{0xff, 0xfe}), len(content) > 1 && content[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostlyUTF8(content):
		return unicode.UTF8BOM
	}
	return charmap.Windows1252
}

// mostlyUTF8 keeps one stray byte from spoiling every accent of a file.
func mostlyUTF8(content []byte) bool {
	balance := 0
	for _, r := range string(content) {
		if r == utf8.RuneError {
			balance--
		} else if r >= utf8.RuneSelf {
			balance++
		}
	}
	return balance >= 0
}

// split returns the lines read so far with any error.
func split(text string, separator rune) (lines []line, err error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	folded := 0 // Line breaks inside cells, which a spreadsheet does not count as rows.
	for start := int64(0); ; start = reader.InputOffset() {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return lines, nil
		}
		if err != nil {
			return lines, errUnreadable()
		}
		number, _ := reader.FieldPos(0)
		number -= folded
		breaks := 0
		for i, cell := range cells {
			breaks += strings.Count(cell, "\n")
			cells[i] = unguard(cell)
		}
		// An open quotation mark would swallow the rows after it.
		if folded += breaks; breaks > 0 && strings.Count(text[start:reader.InputOffset()], `"`)%2 == 1 {
			return lines, fault.Invalid("quote_not_closed", "Row %d opens a quotation mark and does not close it.",
				"La riga %d apre le virgolette e non le chiude.", number)
		}
		longer, err := appendLine(lines, number, cells)
		if err != nil {
			return lines, err
		}
		lines = longer
	}
}

// unguard undoes the two ways of keeping a spreadsheet from computing a cell: '0461 and ="0461".
func unguard(cell string) string {
	if rest, found := strings.CutPrefix(cell, "'"); found && needsGuard(rest) {
		return rest
	}
	if len(cell) > 2 && strings.HasPrefix(cell, `="`) && strings.HasSuffix(cell, `"`) {
		return cell[2 : len(cell)-1]
	}
	return cell
}
