package xmlscan

import (
	"bytes"
	"io"
)

type token int

const (
	tokenEOF token = iota
	tokenStart
	tokenEnd
	tokenText
	tokenCDATA
	tokenNone // a comment, a declaration or a stray end tag
)

// next reads one token. Long text arrives in several.
func (s *Scanner) next() token {
	if s.selfClosed {
		s.selfClosed = false
		s.depth--
		return tokenEnd
	}
	if len(s.rest) < lookahead {
		s.fill()
	}
	switch {
	case len(s.rest) == 0:
		s.abandon(0)
		return tokenEOF
	case s.inCDATA:
		return s.cdata()
	case s.rest[0] != '<' || len(s.rest) == 1:
		return s.characters()
	}
	switch c := s.rest[1]; {
	case c == '/':
		return s.endTag()
	case c == '!' || c == '?':
		return s.markup()
	case c|0x20 >= 'a' && c|0x20 <= 'z', c == '_', c >= 0x80:
		return s.startTag()
	}
	return s.characters()
}

// fill moves the unread bytes to the front of the buffer and tops it up. It reports whether any were added.
func (s *Scanner) fill() bool {
	kept := len(s.rest)
	if s.err != nil || kept == len(s.buf) {
		return false
	}
	end := copy(s.buf, s.rest)
	for end < len(s.buf) && s.err == nil {
		var n int
		n, s.err = s.r.Read(s.buf[end:])
		end += n
	}
	s.rest = s.buf[:end]
	return end > kept
}

func (s *Scanner) characters() token {
	n := bytes.IndexByte(s.rest[1:], '<') + 1
	if n == 0 {
		n = len(s.rest)
	}
	s.chunk, s.rest = s.rest[:n], s.rest[n:]
	return tokenText
}

func (s *Scanner) cdata() token {
	chunk, rest, closed := bytes.Cut(s.rest, []byte("]]>"))
	if !closed && s.err == nil {
		n := len(chunk) - len("]]") // the terminator may straddle two buffers
		chunk, rest = s.rest[:n], s.rest[n:]
	}
	s.chunk, s.rest, s.inCDATA = chunk, rest, !closed
	return tokenCDATA
}

// tag consumes a tag and returns what lies between its brackets.
// One that is broken off by another tag or by the end of the input is not whole.
func (s *Scanner) tag() (body []byte, whole bool) {
	for {
		if end := tagEnd(s.rest); end > 0 {
			body, whole = s.rest[1:end], s.rest[end] == '>'
			if whole {
				end++
			}
			s.rest = s.rest[end:]
			return body, whole
		}
		if !s.fill() {
			body, s.rest = s.rest[1:], nil
			return body, false
		}
	}
}

// tagEnd finds the ">" that ends the tag at the start of b, or the "<" that breaks it off. It returns 0 for neither.
func tagEnd(b []byte) int {
	for i := 1; i < len(b); i++ {
		switch c := b[i]; {
		case c > '>':
		case c == '>' || c == '<':
			return i
		case c == '"' || c == '\'':
			for i++; i < len(b) && b[i] != c; i++ {
				if b[i] == '<' {
					return i
				}
			}
		}
	}
	return 0
}

// splitName parts a tag into its name, less any prefix, and its attributes.
func splitName(tag []byte) (name, attrs []byte, prefixed bool) {
	start := 0
	for i, c := range tag {
		if c <= ' ' || c == '/' {
			return tag[start:i], tag[i:], start > 0
		}
		if c == ':' {
			start = i + 1
		}
	}
	return tag[start:], nil, start > 0
}

func (s *Scanner) startTag() token {
	body, whole := s.tag()
	s.damaged = s.damaged || !whole
	if s.depth == MaxDepth {
		s.rest, s.err, s.depth = nil, ErrTooDeep, 0
		return tokenEOF
	}
	s.name, s.attrs, s.prefixed = splitName(body)
	s.selfClosed = whole && body[len(body)-1] == '/'
	s.open[s.depth] = hash(s.name)
	s.depth++
	return tokenStart
}

// endTag closes the nearest open element of that name, and any left open inside it.
func (s *Scanner) endTag() token {
	body, _ := s.tag()
	name, _, _ := splitName(body[1:])
	wanted := hash(name)
	for d := s.depth - 1; d >= 0; d-- {
		if s.open[d] == wanted {
			s.abandon(d + 1)
			s.depth = d
			return tokenEnd
		}
	}
	return tokenNone
}

// abandon gives up the elements deeper than depth, which were never closed.
func (s *Scanner) abandon(depth int) {
	if s.depth > depth {
		// HTML left open inside a description is no damage to the file.
		s.damaged = s.damaged || s.textDepth == 0 || depth < s.textDepth
		s.depth = depth
	}
}

// hash is FNV-1a, blind to the case of letters. It spares copying every name out of the buffer.
func hash(name []byte) uint64 {
	h := uint64(14695981039346656037)
	for _, c := range name {
		h = (h ^ uint64(c|0x20)) * 1099511628211
	}
	return h
}

// markup reads what starts with "<!" or "<?". Entity declarations are skipped like comments.
func (s *Scanner) markup() token {
	switch {
	case bytes.HasPrefix(s.rest, []byte("<![CDATA[")):
		s.rest, s.inCDATA = s.rest[len("<![CDATA["):], true
	case bytes.HasPrefix(s.rest, []byte("<!--")):
		s.skipComment()
	default:
		body, _ := s.tag()
		if name, attrs, _ := splitName(body); string(name) == "?xml" {
			s.abandon(0) // a new document begins, even if the last was cut off
			s.charset = string(attribute(attrs, "encoding"))
		}
	}
	return tokenNone
}

func (s *Scanner) skipComment() {
	for {
		if _, rest, found := bytes.Cut(s.rest, []byte("-->")); found {
			s.rest = rest
			return
		}
		s.rest = s.rest[max(0, len(s.rest)-len("--")):]
		if !s.fill() {
			s.rest = nil
			return
		}
	}
}

// Err returns what stopped the scan, or nil if it reached the end of the input.
func (s *Scanner) Err() error {
	if s.err == io.EOF { //nolint:errorlint // readers return io.EOF itself
		return nil
	}
	return s.err
}
