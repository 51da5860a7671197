package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

func read(content string) string {
	list, err := Read(strings.NewReader(content), []Column{
		{Key: "name", Label: i18n.T("Name", "Nome"), Required: true},
		{Key: "phone", Label: i18n.T("Phone", "Telefono"), Aliases: []string{"tel"}},
	})
	got := fault.CodeOf(err)
	for _, row := range list.Rows {
		got += fmt.Sprintf("[%d %s %s]", row.Number, row.Cells["name"], row.Cells["phone"])
	}
	return got
}

func TestRead(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("name\tphone\r\nNiccolò\t+39 0\r\n")
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/sharedStrings.xml", UncompressedSize64: 1 << 40})
	_ = archive.Close()
	for _, c := range [][2]string{
		{"Elenco, oggi\n\nNOME;Tel.\n;\nNiccol\xf2;0461\n", "[5 Niccolò 0461]"},
		{"nome\nNiccolò Città\nx\xff", "[2 Niccolò Città ][3 x\ufffd ]"},
		{"nome\nProva Uno\n\xcf\xf0\xee\xe1\xe0 \xc4\xe2\xe0\n", "table_code_page"},
		{"nome\n\xc4\xef\xea\xe9\xec\xde\n", "table_code_page"},
		{"nome\nПроба Два\n", "[2 Проба Два ]"},
		{"nome\nConcei\xe7\xe3o Cr\xe9\xe9e\n\x97\x97\x97\x97\x97\n", "[2 Conceição Créée ][3 ————— ]"},
		{wide, "[2 Niccolò +39 0]"},
		{"\ufeffphone,name\n1,\"A\nB\"\n2,C", "[2 A B 1][3 C 2]"},
		{"nome,tel\n\"A,1\nB,2\n", "quote_not_closed"},
		{"tel\n1", "column_missing"},
		{"", "column_missing"},
		{"nome\n" + strings.Repeat("a\n", maxRows+1), "table_too_large"},
		{bomb.String(), "table_too_large"},
		{"PK\x03\x04 cut short", "table_unreadable"},
	} {
		if got := read(c[0]); got != c[1] {
			t.Errorf("%.40q gives %s, want %s", c[0], got, c[1])
		}
	}
}

func TestTextStaysText(t *testing.T) {
	sheet := Sheet{Name: "A B", Header: []string{"Nome", "Telefono"}, Rows: [][]any{{"=1+1", "0461"}, {"<b>", "+39"}, {"x", 393330000000001.0}}}
	var text, book, again bytes.Buffer
	for _, err := range []error{WriteCSV(&text, sheet), WriteXLSX(&book, sheet), WriteXLSX(&again, sheet)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if !strings.Contains(text.String(), "'=1+1,'0461") || !bytes.Equal(book.Bytes(), again.Bytes()) {
		t.Errorf("the CSV is unguarded, or the workbook's bytes vary: %s", &text)
	}
	for _, written := range []string{text.String(), book.String()} {
		if got := read(written); got != "[2 =1+1 0461][3 <b> +39][4 x 393330000000001]" {
			t.Errorf("read back %s", got)
		}
	}
}
