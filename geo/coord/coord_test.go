package coord_test

import (
	"errors"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"battuta/geo/coord"
	"battuta/internal/refdata"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

func expect(t *testing.T, text string, near *orb.Point, want orb.Point, withinM float64) string {
	t.Helper()
	got, err := coord.Parse(text, near)
	if err != nil || geo.DistanceHaversine(got.Point, want) > withinM {
		t.Errorf("%q: got %v, %v; want %v", text, got.Point, err, want)
	}
	return got.Form
}

func TestReferenceTable(t *testing.T) {
	table, err := os.ReadFile(refdata.Path(t, "coordinates.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		if cells[1] == "refused" {
			if got, err := coord.Parse(cells[0], nil); err == nil {
				t.Errorf("%q was read as %v", cells[0], got)
			}
			continue
		}
		lat, _ := strconv.ParseFloat(cells[1], 64)
		lon, _ := strconv.ParseFloat(cells[2], 64)
		expect(t, cells[0], nil, orb.Point{lon, lat}, 2)
	}
}

// spellings lists ways of writing 45.5°N 9.25°E, by form.
func spellings() map[string][]string {
	return map[string][]string{
		"degrees": {
			"45.5,9.25", "45,5,9,25", "(45.5, 9.25)", "\ufeff45.5\u00a0\t9.25\u200e\r\n", `"45.5, 9.25"`, "+45.5 +9.25",
			"9.25E 45.5N", "45.5N E9.25", "45.5 / 9.25", "Longitudine: 9,25 Latitudine: 45,5", "Lat. 45.5 N, Long. 9.25 E",
			"45.5 nord 9.25 est", "45.5° 9.25° WGS84", "lat=45.5 lng=9.25",
		},
		"dm":  {"45 30 9 15", "45°30' 9°15'", "45 30,0; 9 15,0", "45°30,000'N,9°15,000'E"},
		"dms": {"45 30 0 9 15 0", "45:30:00N 9:15:00E", "N 45° 30' 00'' E 009° 15' 00''", `45°30'0",9°15'0"`, `45°30'N 9°15'00"E`},
		"utm": {
			"32T 519531 5038527", "32 T 519531,2 5038526,9", "32 519531 5038527", "fuso 32T E 519.531 N 5.038.527",
			"32T 519531.00 m E 5038527.00 m N", "519531,5038527", "N 5038527 E 519531",
		},
		"mgrs": {"32tnr1953138526", "MGRS 32 T NR 19531 38526"},
		"link": {
			"geo:45.5,9.25,120", "geo:0,0?q=45.5,9.25(Qui)", "Sono qui: https://maps.google.com/maps?q=45.5%2C9.25&z=17 venite",
			"https://www.google.com/maps/place/Valfinta/@45.6,9.3,12z/data=!3m1!8m2!3d45.5!4d9.25",
			"https://www.google.com/maps/place/45%C2%B030'00.0%22N+9%C2%B015'00.0%22E/@45.6,9.3,12z",
			"https://www.google.com/maps/search/?api=1&query=45.5,+9.25", "maps.apple.com/?ll=45.5,9.25&q=Qui",
			"https://www.openstreetmap.org/#map=15/45.5/9.25", "https://osmand.net/map?pin=45.5,9.25#9/45/9",
			"https://maps.google.com/?q=45.5,9.25, venite subito", "https://maps.apple.com/?q=Rifugio%201&ll=45.5,9.25",
		},
	}
}

func TestSpellings(t *testing.T) {
	for form, texts := range spellings() {
		for _, text := range texts {
			if got := expect(t, text, &orb.Point{11, 46}, orb.Point{9.25, 45.5}, 2); got != form {
				t.Errorf("%q: form %q, want %q", text, got, form)
			}
		}
	}
}

func TestSouthAndWest(t *testing.T) {
	for _, text := range []string{"-0.5 -9.25", "−0,5; −9,25", "0.5S 9.25W", "S 0.5 O 9.25", "-0 30 -9 15", "9°15' ovest 0°30' sud"} {
		expect(t, text, nil, orb.Point{-9.25, -0.5}, 0.01)
	}
}

func TestRefusals(t *testing.T) {
	for code, texts := range map[string][]string{
		coord.CodeEmpty:        {"", " \n"},
		coord.CodeTooLong:      {strings.Repeat("4", 5000)},
		coord.CodeUnreadable:   {"vicino al lago", "NaN, NaN", "45.5 30 9.2 15", "45.5, 9.25, 300", "Via Roma 4 12", "45.30.10 9.15.20"},
		coord.CodeIncomplete:   {"45,5", "45°30'", `45°30'10"N`, "45 30 10", "45 30 N", "N 45 30.5"},
		coord.CodeLatitude:     {"90.1 9", "100N 9E"},
		coord.CodeLongitude:    {"45 181"},
		coord.CodeMinutes:      {"45 60 9 15", `45°30'60" 9°15'00"`},
		coord.CodeHemisphere:   {"45N 9N", "9E 45O", "-45N 9E", "lat 45 E lon 9 N"},
		coord.CodeZoneNeeded:   {"519531 5038527"},
		coord.CodeGrid:         {"61T 519531 5038527", "32T 019531 5038527", "32TAR1953138526", "32TNR195313852", "32N 500000 9900000"},
		coord.CodeBand:         {"32S 519531 5038527", "32T 519531 503852", "32I 519531 5038527", "32SNR1953138526"},
		coord.CodeGaussBoaga:   {"1519560 5038550", "4640000 2310000"},
		coord.CodeLinkPosition: {"https://goo.gl/maps/x1", "geo:0,0?q=Valfinta", "https://www.google.com/maps/dir/A/B/@45.5,9.25,9z"},
	} {
		for _, text := range texts {
			got, err := coord.Parse(text, nil)
			if refusal := (*coord.Error)(nil); !errors.As(err, &refusal) || refusal.Code != code {
				t.Errorf("%.40q: got %v, %v; want %s", text, got, err, code)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, texts := range spellings() {
		for _, text := range texts {
			f.Add(text, true)
		}
	}
	f.Fuzz(func(t *testing.T, text string, inSearch bool) {
		var near *orb.Point
		if inSearch {
			near = &orb.Point{11, 46}
		}
		got, err := coord.Parse(text, near)
		if err != nil {
			if refusal := (*coord.Error)(nil); !errors.As(err, &refusal) || refusal.Code == "" {
				t.Fatalf("error without a code: %v", err)
			}
			return
		}
		p := got.Point
		if !(math.Abs(p.Lat()) <= 90 && math.Abs(p.Lon()) <= 180) {
			t.Fatalf("read as %v", p)
		}
		expect(t, coord.DMS(p), nil, p, 2.2)
		if math.Abs(p.Lat()) < 80 {
			expect(t, coord.UTM(p), nil, p, 1)
		}
	})
}
