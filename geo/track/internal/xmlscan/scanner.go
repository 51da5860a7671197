// Package xmlscan walks XML as GPS units write it: cut off, joined, or in the wrong encoding.
//
// It exists because encoding/xml stops at the first fault and allocates for every token, and tdewolff/parse's
// XML lexer holds the whole input in memory. This one uses a fixed buffer, ignores namespaces, and never
// resolves a declared entity.
package xmlscan

import (
	"bytes"
	"errors"
	"io"
)

const (
	// MaxDepth is how deep elements may nest.
	MaxDepth = 100

	bufferBytes  = 64 << 10
	lookahead    = len("<![CDATA[")
	maxTextBytes = 64 << 10
)

// ErrTooDeep is the error for elements nested past MaxDepth.
var ErrTooDeep = errors.New("elements are nested too deep")

// Scanner stands on one element at a time. The bytes it returns are valid until it moves.
type Scanner struct {
	r         io.Reader
	err       error
	buf, rest []byte
	charset   string

	open      [MaxDepth]uint64 // hashes of the names of the open elements
	depth     int
	textDepth int // of the element whose text is being read, or 0

	name, attrs, chunk, text []byte

	prefixed, selfClosed, inCDATA, repeat, damaged bool
}

// New scans r, whose encoding must keep ASCII as it is; see Narrow.
func New(r io.Reader) *Scanner {
	return &Scanner{r: r, buf: make([]byte, bufferBytes)}
}

// Depth is that of the current element; a root's is 1.
func (s *Scanner) Depth() int { return s.depth }

// Name is the current element's name without its prefix.
func (s *Scanner) Name() []byte { return s.name }

// Prefixed reports whether the current element's name has a namespace prefix.
func (s *Scanner) Prefixed() bool { return s.prefixed }

// Attr returns the raw value of an attribute of the current element, or nil.
func (s *Scanner) Attr(name string) []byte { return attribute(s.attrs, name) }

// Damaged reports whether any tag was broken or any element left open so far.
func (s *Scanner) Damaged() bool { return s.damaged }

// Within moves to the next element at any level inside the open one at depth, and is false once that has ended.
func (s *Scanner) Within(depth int) bool {
	if s.repeat {
		s.repeat = s.depth <= depth
		return !s.repeat
	}
	for s.depth >= depth {
		switch s.next() {
		case tokenStart:
			return true
		case tokenEOF:
			return false
		default:
		}
	}
	return false
}

// Child is like Within, but stops only at direct children.
func (s *Scanner) Child(depth int) bool {
	for s.Within(depth) {
		if s.depth == depth+1 {
			return true
		}
	}
	return false
}

// Lift moves the current element up to depth, ending those that a damaged file left open round it.
// The loop over its new parent then meets it again.
func (s *Scanner) Lift(depth int) {
	s.open[depth-1] = s.open[s.depth-1]
	s.depth, s.repeat, s.damaged = depth, true, true
}

// Stream consumes the current element and passes its raw text to emit in pieces.
// It reports whether the element was closed, so that its last piece can be trusted.
func (s *Scanner) Stream(emit func([]byte)) bool {
	for depth := s.depth; ; {
		switch t := s.next(); {
		case s.depth < depth:
			return t == tokenEnd && s.depth == depth-1
		case t == tokenText || t == tokenCDATA:
			emit(s.chunk)
		}
	}
}

// Value consumes the current element and returns its trimmed raw text, up to 64 kB.
// It returns nothing for an element that was cut off: half a number is another number.
func (s *Scanner) Value() []byte {
	if n := bytes.IndexByte(s.rest, '<'); n >= 0 && !s.selfClosed && closes(s.rest[n:], s.name) {
		text := s.rest[:n] // the usual case needs no copy
		s.rest = s.rest[n+len(s.name)+len("</>"):]
		s.depth--
		return bytes.TrimSpace(text)
	}
	s.text, s.textDepth = s.text[:0], s.depth
	closed := s.Stream(func(piece []byte) {
		s.text = append(s.text, piece[:min(len(piece), maxTextBytes-len(s.text))]...)
	})
	s.textDepth = 0
	if !closed {
		return nil
	}
	return bytes.TrimSpace(s.text)
}

// closes reports whether b starts with the end tag of name, plainly written.
func closes(b, name []byte) bool {
	end := len("</") + len(name)
	return len(b) > end && b[1] == '/' && b[end] == '>' && bytes.Equal(b[len("</"):end], name)
}

// Text is Value for words: it comes as UTF-8, with character references resolved.
func (s *Scanner) Text() string { return s.Decode(s.Value()) }

// attribute finds a value by the attribute's name, less any prefix.
func attribute(attrs []byte, name string) []byte {
	start, end := 0, 0 // of the last word
	for i := 0; i < len(attrs); i++ {
		switch c := attrs[i]; {
		case c == '=':
			value, rest := attributeValue(attrs[i+1:])
			if string(attrs[start:end]) == name {
				return value
			}
			i = len(attrs) - len(rest) - 1
		case c > ' ' && c != ':':
			if i > end {
				start = i
			}
			end = i + 1
		}
	}
	return nil
}

// attributeValue parts a quoted value from what follows it. One without both its quotes counts as missing.
func attributeValue(b []byte) (value, rest []byte) {
	for len(b) > 0 && b[0] <= ' ' {
		b = b[1:]
	}
	if len(b) == 0 || (b[0] != '"' && b[0] != '\'') {
		return nil, nil
	}
	end := bytes.IndexByte(b[1:], b[0])
	if end < 0 {
		return nil, nil
	}
	return b[1 : end+1], b[end+2:]
}
