package recording

import "testing"

func TestParseName(t *testing.T) {
	for name, want := range map[string]Label{
		"Z1_SAR2_GPS10.gpx":             {"Z1", "SAR2", "10"},
		" z01_ sar 2_gps 010 .GPX":      {"Z1", "SAR2", "10"},
		"Z1_SAR2_GPS10B.gpx.gz":         {"Z1", "SAR2", "10"},
		"Z1_SAR2_GPS10 (1).gpx":         {"Z1", "SAR2", "10"},
		`GPX\L7_SAF6_GPS_D'Invènto.fit`: {"L7", "SAF6", "DINVÈNTO"},
		"Z9_SAPR8.kmz":                  {"Z9", "SAPR8", ""},
		"P3-SA4-GPS1":                   {"P3", "SA4", "1"},
		"PORTO5_GPS2":                   {"", "PORTO5", "2"},
		"ELI9_GPS2":                     {"", "ELI9", "2"},
	} {
		if got, ok := parseName(name); !ok || got != want {
			t.Errorf("%q gives %+v, %v", name, got, ok)
		}
	}
	for _, name := range []string{"", "Current.gpx", "Z1.gpx", "Track_2026-06-10.gpx", "Z1_XYZ2_GPS1"} {
		if got, ok := parseName(name); ok {
			t.Errorf("%q gives %+v", name, got)
		}
	}
}

func TestLettersGoOnPastZ(t *testing.T) {
	for i, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 53: "BB"} {
		if got := letter(i); got != want {
			t.Errorf("letter(%d) = %s, want %s", i, got, want)
		}
	}
}
