// Package plain tidies the text that people type and that their files hold.
package plain

import (
	"slices"
	"strings"
)

// Line puts a text on one line, with single spaces between its words.
func Line(text string) string { return strings.Join(strings.Fields(text), " ") }

// Storable drops or replaces what a text column refuses: NULs, and bytes that are not UTF-8.
func Storable(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "?"), "\x00", "")
}

// Clip keeps the first characters of a text.
func Clip(text string, characters int) string {
	runes := []rune(text)
	return string(runes[:min(len(runes), characters)])
}

// Name makes what a file calls itself, or something in it, fit a text column and a line.
func Name(text string) string {
	const longest = 200
	return Clip(Line(Storable(text)), longest)
}

// Join joins the parts that are not empty.
func Join(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(part string) bool { return part == "" }), separator)
}
