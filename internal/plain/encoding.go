package plain

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const padding = " \t\r\n\x00\x1a\x1e\ufeff"

// JSON returns any JSON file as UTF-8, without the marks and blanks round it.
func JSON(file []byte) []byte { return bytes.Trim(asUTF8(file), padding) }

// asUTF8 tells UTF-16 by its byte-order mark, or by the zero byte of its first character.
func asUTF8(text []byte) []byte {
	var unmarked transform.Transformer = transform.Nop
	switch zero := bytes.IndexByte(text, 0); {
	case zero == 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case zero == 1:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case zero < 0:
		text = Repair(text)
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), text)
	if err != nil {
		return text
	}
	return decoded
}

// Repair reads each byte that is not UTF-8 as Windows-1252, which can alter only names.
func Repair(text []byte) []byte {
	if utf8.Valid(text) {
		return text
	}
	repaired := make([]byte, 0, len(text))
	for len(text) > 0 {
		letter, size := utf8.DecodeRune(text)
		if letter == utf8.RuneError && size == 1 {
			letter = charmap.Windows1252.DecodeByte(text[0])
		}
		repaired, text = utf8.AppendRune(repaired, letter), text[size:]
	}
	return repaired
}
