package xmlscan

import (
	"strings"
	"testing"
)

func TestTokensAcrossTheEndOfTheBuffer(t *testing.T) {
	const tail = `<!-- <no/> --><p:b x = "1>2" y='3'>one<![CDATA[<t]]wo>]]>&amp;</p:b></a>`
	for shift := range len(tail) + lookahead {
		s := New(strings.NewReader("<a>" + strings.Repeat(" ", bufferBytes-len("<a>")-shift) + tail))
		if !s.Child(0) || !s.Child(1) {
			t.Fatalf("shift %d: no element", shift)
		}
		got := string(s.Name()) + string(s.Attr("x")) + string(s.Attr("y"))
		got += s.Text()
		if got != "b1>23one<t]]wo>&" || s.Child(1) || s.Damaged() || s.Err() != nil {
			t.Errorf("shift %d: got %q, damaged %v", shift, got, s.Damaged())
		}
	}
}

func TestATagLongerThanTheBufferIsDamage(t *testing.T) {
	s := New(strings.NewReader(`<a x="` + strings.Repeat("1", 2*bufferBytes) + `"><b/></a>`))
	if !s.Child(0) || s.Attr("x") != nil || !s.Child(1) || string(s.Name()) != "b" || !s.Damaged() {
		t.Errorf("stopped at %q, damaged %v", s.Name(), s.Damaged())
	}
}
