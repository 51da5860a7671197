package table

import (
	"errors"
	"fmt"
	"io"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"battuta/internal/i18n"
)

// Column widths, in characters.
const narrowest, widest = 8, 44

// WriteXLSX writes a workbook that prints on A4, one page wide. The same sheets give the same bytes.
func WriteXLSX(w io.Writer, sheets ...Sheet) error {
	b := workbook{file: excelize.NewFile()}
	b.addStyles()
	for i, sheet := range sheets {
		if i == 0 {
			b.check(b.file.SetSheetName("Sheet1", sheet.Name))
		} else {
			_, err := b.file.NewSheet(sheet.Name)
			b.check(err)
		}
		b.fill(sheet)
	}
	if b.err == nil {
		b.check(b.file.Write(w))
	}
	return errors.Join(b.err, b.file.Close())
}

// workbook keeps the first error of many calls.
type workbook struct {
	file                               *excelize.File
	err                                error
	title, heading, text, number, date int
}

func (b *workbook) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *workbook) addStyles() {
	const textFormat = 49
	add := func(style excelize.Style) int {
		style.Alignment = &excelize.Alignment{Vertical: "top", Horizontal: "left", WrapText: true}
		style.Border = []excelize.Border{{Type: "bottom", Color: "BBBBBB", Style: 1}}
		id, err := b.file.NewStyle(&style)
		b.check(err)
		return id
	}
	grey := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E3E8EE"}}
	b.title = add(excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 12}})
	b.heading = add(excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Fill: grey})
	b.text = add(excelize.Style{NumFmt: textFormat})
	b.number = add(excelize.Style{})
	b.date = add(excelize.Style{CustomNumFmt: new(`dd\/mm\/yyyy\ hh:mm`)})
}

func (b *workbook) fill(sheet Sheet) {
	top := 1
	if sheet.Title != "" {
		top++
		b.check(b.file.SetCellStr(sheet.Name, "A1", sheet.Title))
		b.check(b.file.MergeCell(sheet.Name, "A1", b.column(max(len(sheet.Header), 2)-1)+"1"))
		b.check(b.file.SetCellStyle(sheet.Name, "A1", "A1", b.title))
		b.check(b.file.SetRowHeight(sheet.Name, 1, 36))
	}
	var widths []int
	for y, row := range append([][]any{Headings(sheet.Header...)}, sheet.Rows...) {
		for x, cell := range row {
			if x == len(widths) {
				widths = append(widths, narrowest)
			}
			widths[x] = max(widths[x], min(widest, utf8.RuneCountInString(show(cell))*9/8+2))
			b.put(sheet.Name, fmt.Sprint(b.column(x), top+y), cell)
		}
	}
	for x, width := range widths {
		b.check(b.file.SetColWidth(sheet.Name, b.column(x), b.column(x), float64(width)))
	}
	b.layOut(sheet.Name, top)
}

func (b *workbook) column(x int) string {
	name, err := excelize.ColumnNumberToName(x + 1)
	b.check(err)
	return name
}

func (b *workbook) put(sheet, place string, cell any) {
	if at, ok := cell.(*time.Time); ok && at != nil {
		cell = *at
	}
	style := b.number
	switch value := cell.(type) {
	case int, int64, float64:
	case time.Time:
		cell, style = value.In(i18n.Zone()).Truncate(time.Second), b.date
	case heading:
		cell, style = string(value), b.heading
	default:
		cell, style = show(cell), b.text
	}
	b.check(b.file.SetCellValue(sheet, place, cell))
	b.check(b.file.SetCellStyle(sheet, place, place, style))
}

// layOut keeps the rows down to the header in view, on screen and on each page.
func (b *workbook) layOut(sheet string, header int) {
	const a4 = 9
	b.check(b.file.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: header, TopLeftCell: fmt.Sprint("A", header+1), ActivePane: "bottomLeft"}))
	b.check(b.file.SetSheetProps(sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	b.check(b.file.SetPageLayout(sheet, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.check(b.file.SetHeaderFooter(sheet, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
	b.check(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: fmt.Sprintf("'%s'!$1:$%d", sheet, header), Scope: sheet}))
}
