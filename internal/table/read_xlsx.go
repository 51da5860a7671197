package table

import (
	"archive/zip"
	"bytes"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

const maxUnpackedBytes = 16 << 20

func readXLSX(content []byte, columns []Column) (list List, err error) {
	if err := checkUnpackedSize(content); err != nil {
		return list, err
	}
	defer func() {
		if recover() != nil { // The library trusts the indexes that a damaged workbook gives.
			list, err = List{}, errUnreadable()
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(content), excelize.Options{UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes})
	if err != nil {
		return list, errUnreadable()
	}
	defer func() { _ = book.Close() }() // It is all in memory.
	const mostSheets = 20
	sheets := book.GetSheetList()
	refusal := errUnreadable()
	for _, name := range sheets[:min(len(sheets), mostSheets)] {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		lines, err := sheetLines(book, name)
		if err != nil {
			return list, err
		}
		if list, refusal = listOf(lines, columns); refusal == nil {
			break
		}
	}
	return list, refusal
}

// checkUnpackedSize can trust the declared sizes, since archive/zip reads no further than they say.
func checkUnpackedSize(content []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil {
		return errUnreadable()
	}
	left := uint64(maxUnpackedBytes)
	for _, f := range archive.File {
		if f.UncompressedSize64 > left {
			return errTooLarge()
		}
		left -= f.UncompressedSize64
	}
	return nil
}

// sheetLines reads cells as they are shown, which keeps a format's leading zeros, but long numbers in full.
func sheetLines(book *excelize.File, name string) (lines []line, err error) {
	shown, err := book.Rows(name)
	if err != nil {
		return nil, errUnreadable()
	}
	stored, err := book.Rows(name)
	if err != nil {
		return nil, errUnreadable()
	}
	const longestCell, mostCells = 32_767, 2 * maxRows * maxColumns
	seen, size := 0, 0
	for number := 1; shown.Next() && stored.Next(); number++ {
		cells, shownErr := shown.Columns()
		raw, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		if shownErr != nil || storedErr != nil {
			return nil, errUnreadable()
		}
		for i, cell := range cells[:min(len(cells), len(raw))] {
			// Many cells can point at one long shared string.
			if size += len(cell); size > maxUnpackedBytes || len(cell) > longestCell {
				return nil, errTooLarge()
			}
			if value, err := strconv.ParseFloat(raw[i], 64); err == nil && strings.Contains(cell, "E+") {
				cells[i] = strconv.FormatFloat(value, 'f', -1, 64)
			}
		}
		if seen += len(cells); seen > mostCells || number > excelize.TotalRows {
			return nil, errTooLarge()
		}
		if lines, err = appendLine(lines, number, cells); err != nil {
			return nil, err
		}
	}
	if shown.Error() != nil {
		return nil, errUnreadable()
	}
	return lines, nil
}
