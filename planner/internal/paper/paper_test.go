package paper

import (
	"strings"
	"testing"
)

func TestSafeName(t *testing.T) {
	for text, want := range map[string]string{
		"Città (2).gpx": "Città (2).gpx", "../x": "__x", `C:\a<b>.jpg`: "C_a_b_.jpg", "": "_", "NUL.txt": "_NUL.txt", "-rf\n.": "rf_",
		strings.Repeat("a", 200) + ".pdf": strings.Repeat("a", 76) + ".pdf",
	} {
		if got := SafeName(text); got != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}
