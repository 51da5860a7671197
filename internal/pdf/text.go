package pdf

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
)

// Align places a line in its box.
type Align int

// The alignments.
const (
	Left Align = iota
	Centre
	Right
)

// Style is a kind of lettering. The zero Style is that of paragraphs.
type Style struct {
	Size  float64
	Bold  bool
	Align Align
}

func (s Style) size() float64 { return cmp.Or(s.Size, 9) }

// Leading is the height of one line.
func (s Style) Leading() float64 { return s.size() * 25.4 / 72 * 1.25 }

func (d *Document) setFont(s Style) {
	weight := ""
	if s.Bold {
		weight = "B"
	}
	d.file.SetFont(family, weight, s.size())
}

// Text wraps text in a box, and returns the height used. What does not fit is cut, with an ellipsis;
// one line always shows. It leaves Y alone.
func (d *Document) Text(box Box, style Style, text string) float64 {
	lines := d.wrap(style, text, box.W)
	if most := max(1, int(box.H/style.Leading()+0.01)); len(lines) > most {
		last := []rune(lines[most-1] + " " + lines[most])
		for len(last) > 0 && d.file.GetStringWidth(string(last)+"…") > box.W {
			last = last[:len(last)-1]
		}
		lines = append(lines[:most-1], string(last)+"…")
	}
	d.put(box, style, lines)
	return float64(len(lines)) * style.Leading()
}

// Height is what Text needs to show all of a text.
func (d *Document) Height(width float64, style Style, text string) float64 {
	return float64(len(d.wrap(style, text, width))) * style.Leading()
}

// Width is the length of a text on one line.
func (d *Document) Width(style Style, text string) float64 {
	d.setFont(style)
	return d.file.GetStringWidth(d.letters.line(text))
}

// Upward writes one line that reads from bottom to top, centred on a point.
func (d *Document) Upward(x, y float64, style Style, text string) {
	width := d.Width(style, text)
	d.file.TransformBegin()
	d.file.TransformRotate(90, x, y)
	d.put(Box{x - width/2, y - style.Leading()/2, width, 0}, style, []string{d.letters.line(text)})
	d.file.TransformEnd()
}

func (d *Document) put(box Box, style Style, lines []string) {
	const baseline = 0.77 // of the leading
	d.setFont(style)
	for i, line := range lines {
		spare := box.W - d.file.GetStringWidth(line)
		d.file.Text(box.X+spare*float64(style.Align)/2, box.Y+(float64(i)+baseline)*style.Leading(), line)
	}
}

// wrap breaks at spaces, and inside a word only if it is longer than a line.
func (d *Document) wrap(style Style, text string, width float64) (lines []string) {
	d.setFont(style)
	for paragraph := range strings.Lines(strings.TrimSpace(text)) {
		letters := []rune(d.letters.line(paragraph))
		start, space, used := 0, 0, 0.0
		for i := 0; i < len(letters); i++ {
			if letters[i] == ' ' {
				space = i
			}
			if used += d.file.GetStringWidth(string(letters[i])); used <= width+1e-6 || i == start {
				continue
			}
			end, next := i, i
			if space > start {
				end, next = space, space+1
			}
			lines = append(lines, string(letters[start:end]))
			start, i, used = next, next-1, 0
		}
		lines = append(lines, string(letters[start:]))
	}
	return lines
}

var typeface = sync.OnceValue(func() *sfnt.Font {
	face, err := sfnt.Parse(goregular.TTF)
	if err != nil {
		panic(err) // The font is compiled in.
	}
	return face
})

// letters knows what the font can show: Latin, Greek and Cyrillic.
type letters struct {
	shown  map[rune]rune
	buffer sfnt.Buffer
}

func newLetters() *letters { return &letters{shown: map[rune]rune{}} }

// line returns text on one line, in letters that the font has.
func (l *letters) line(text string) string {
	return strings.Join(strings.Fields(strings.Map(func(letter rune) rune {
		if _, known := l.shown[letter]; !known {
			l.shown[letter] = l.substitute(letter)
		}
		return l.shown[letter]
	}, norm.NFC.String(text))), " ")
}

// substitute drops what is invisible, and shows an unknown letter without its accents, or else as a box.
func (l *letters) substitute(letter rune) rune {
	switch {
	case unicode.IsSpace(letter):
		return ' '
	case unicode.In(letter, unicode.Cc, unicode.Cf, unicode.Mn):
		return -1
	}
	for _, candidate := range []rune{letter, []rune(norm.NFD.String(string(letter)))[0]} {
		if index, _ := typeface().GlyphIndex(&l.buffer, candidate); index != 0 && candidate < 0xFFFD {
			return candidate
		}
	}
	return '□'
}
