package xmlscan

import (
	"bufio"
	"bytes"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Narrow turns UTF-16 and UTF-32, with or without a byte-order mark, into UTF-8, and leaves all else alone.
func Narrow(r *bufio.Reader) *bufio.Reader {
	head, _ := r.Peek(4)
	if len(head) < 4 {
		return r
	}
	var wide encoding.Encoding
	switch h := string(head); {
	case h[2:] == "\x00\x00" && h[0] != 0:
		wide = utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case h[:2] == "\x00\x00" && (h[2:] == "\xfe\xff" || h[2:] == "\x00<"):
		wide = utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case h[:2] == "\xff\xfe", h[0] != 0 && h[1] == 0 && h[3] == 0:
		wide = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case h[:2] == "\xfe\xff", h[0] == 0 && h[1] != 0 && h[2] == 0:
		wide = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	default:
		return r
	}
	return bufio.NewReader(wide.NewDecoder().Reader(r))
}

// Only references that end in a semicolon are resolved, so the bare "&" of "a&copy=1" stays as it is.
var reference = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&#?\w{1,10};`) })

// Decode turns raw text into trimmed UTF-8 with plain spaces and no NULs, and resolves its character references.
// Declarations are often wrong, so valid UTF-8 is taken as such whatever they say.
func (s *Scanner) Decode(raw []byte) string {
	if !utf8.Valid(raw) {
		raw = s.fromLegacy(raw)
	}
	text := string(raw)
	if bytes.IndexByte(raw, '&') >= 0 {
		text = reference().ReplaceAllStringFunc(text, html.UnescapeString)
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\x00", ""), "\r\n", "\n")
	return strings.TrimSpace(strings.ReplaceAll(text, "\u00a0", " "))
}

// fromLegacy decodes the declared code page. With none, it takes only the bytes that are not UTF-8 as
// Windows-1252, so one stray byte does not garble the accents round it.
func (s *Scanner) fromLegacy(raw []byte) (text []byte) {
	if declared, err := htmlindex.Get(s.charset); err == nil && !strings.HasPrefix(strings.ToLower(s.charset), "utf") {
		if text, err = declared.NewDecoder().Bytes(raw); err == nil {
			return text
		}
	}
	for len(raw) > 0 {
		r, size := utf8.DecodeRune(raw)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		text, raw = utf8.AppendRune(text, r), raw[size:]
	}
	return text
}
