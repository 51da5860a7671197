// Package pdftest reads documents back with Poppler's programs, and skips the test where they are absent.
package pdftest

import (
	"bytes"
	"image"
	"image/png"
	"os/exec"
	"strconv"
	"testing"
)

// Text returns a document's text. A form feed ends each page.
func Text(t testing.TB, document []byte) string {
	t.Helper()
	return string(run(t, document, "pdftotext", "-layout", "-", "-"))
}

// Page renders the first page.
func Page(t testing.TB, document []byte, dpi int) image.Image {
	t.Helper()
	page, err := png.Decode(bytes.NewReader(run(t, document, "pdftoppm", "-png", "-singlefile", "-r", strconv.Itoa(dpi), "-")))
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func run(t testing.TB, document []byte, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed (Debian: poppler-utils)", program)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin, command.Stderr = bytes.NewReader(document), &complaints
	out, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &complaints)
	}
	return out
}
