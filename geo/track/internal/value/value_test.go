package value

import (
	"math"
	"strconv"
	"strings"
	"testing"
	"time"
)

func FuzzNumberAgreesWithStrconv(f *testing.F) {
	for _, seed := range []string{"46.1234567", "-11,5", "0", ".5", "5.", ".", "-", "", " 1 ", "1e3", "1.2.3", "NaN", "Inf", "+4", "46.12345678901234567"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
		bad := err != nil || math.IsInf(want, 0) || math.IsNaN(want)
		if got := Number([]byte(text)); math.IsNaN(got) != bad || !bad && got != want {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	})
}

func FuzzTimeAgreesWithRFC3339(f *testing.F) {
	for _, seed := range []string{"2026-06-10T12:00:00Z", "2024-02-29T23:59:59.1234567-03:30", "0000-01-01T00:00:00.5+14:00"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, zoned, ok := Time([]byte(text))
		want, err := time.Parse(time.RFC3339, text)
		if _, offset := want.Zone(); err != nil || want.Format(time.RFC3339Nano) != text || max(offset, -offset) > 14*3600 {
			return
		}
		if !ok || !zoned || got != want.UnixMilli() {
			t.Errorf("%q: got %d, %v, %v", text, got, zoned, ok)
		}
	})
}

func TestTimeSpellings(t *testing.T) {
	noon := time.Date(2026, 6, 10, 12, 0, 0, 0, time.UTC).UnixMilli()
	for text, wantZoned := range map[string]bool{
		"2026-06-10T14:00:00+02": true, "2026-06-10 14:00:00 +0200": true, "2026-06-10t12:00z": true, "2026-06-09T24:00:00-12:00": true,
		"2026-06-10T12.00.00Z": true, "2026/06/10 12:00:00 UTC": true, "2026-06-10T12:00:00.000": false,
	} {
		if got, zoned, ok := Time([]byte(text)); !ok || got != noon || zoned != wantZoned {
			t.Errorf("%q: got %d, %v, %v", text, got, zoned, ok)
		}
	}
	for _, text := range []string{
		"2026-06-10", "2026-02-30T12:00:00Z", "2026-13-01T12:00:00Z", "2026-06-10T25:00:00Z", "2026-06-10T12:00:0",
		"2026-06-10T12:00:00+2", "2026-06-10T12:00:00 CEST", "10/06/2026 12:00:00",
	} {
		if _, _, ok := Time([]byte(text)); ok {
			t.Errorf("%q was accepted", text)
		}
	}
}
