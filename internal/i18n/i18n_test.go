package i18n

import (
	"testing"
	"time"
)

func TestNestedTextsFollowTheLanguage(t *testing.T) {
	got := T("%s is %s ha", "%s misura %s ha", "Z1", Decimal(12.34, 1))
	if want := (Text{En: "Z1 is 12.3 ha", It: "Z1 misura 12,3 ha"}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestNegotiate(t *testing.T) {
	for header, want := range map[string]Language{
		"": English, "it-IT,it;q=0.9,en;q=0.8": Italian, "de,en;q=0.4,it;q=0.5": Italian, "en-GB,it;q=0.9": English, ";;;": English,
	} {
		if got := Negotiate(header); got != want {
			t.Errorf("Negotiate(%q) = %s, want %s", header, got, want)
		}
	}
}

func TestDateTimeFollowsSummerTime(t *testing.T) {
	for month, want := range map[time.Month]string{time.January: "05/01/2026 23:30", time.July: "06/07/2026 00:30"} {
		if got := DateTime(time.Date(2026, month, 5, 22, 30, 0, 0, time.UTC)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
