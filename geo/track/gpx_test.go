package track

import (
	"math"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func gpxCases() []outlineCase {
	two := gpxOf(timedAt(1), timedAt(2))
	cutAt := func(text string) string { return two[:strings.LastIndex(two, text)] }
	return []outlineCase{
		{"offsets and fractions", gpxOf(trkpt(1, "2026-06-10T14:00:01.25+02:00"), trkpt(2, "2026-06-10T14:00:02+0200"),
			trkpt(3, "2026-06-10T12:00:03,5Z")), "1,46@1.25 2,46@2 3,46@3.5"},
		{"no zone", gpxOf(trkpt(1, "2026-06-10T12:00:01")), "1,46@1 !no_time_zone*1"},
		{"no times", gpxOf(`<trkpt lat="46" lon="1"/>`), "1,46 !no_times*1"},
		{"some times", gpxOf(trkpt(1, ""), timedAt(2)), "1,46 2,46@2 !some_times_missing*1"},
		{"stray years", gpxOf(trkpt(1, "0000-01-01T00:00:00Z"), trkpt(2, "1901-12-13T20:45:52Z"), timedAt(3),
			trkpt(4, "2143-01-01T00:00:00Z")), "1,46 2,46 3,46@3 4,46 !some_times_missing*3 !times_dropped*3"},
		{"a stray that only its neighbours show", gpxOf(timedAt(1), trkpt(2, "2011-01-01T00:00:00Z"), timedAt(3), timedAt(4)),
			"1,46@1 2,46 3,46@3 4,46@4 !some_times_missing*1 !times_dropped*1"},
		{"decimal commas", gpxOf(`<trkpt lon='11,5' lat = " 46,25 "/>`), "11.5,46.25 !no_times*1"},
		{"no position", gpxOf(`<trkpt/><trkpt lat="0" lon="0"/><trkpt lat="NaN" lon="1"/><trkpt lat="91" lon="1"/>`,
			`<trkpt lat="46" lon=""/>`, timedAt(1)), "1,46@1 !points_skipped*5"},
		{"prefixes", `<g:gpx xmlns:g="x"><g:trk><g:trkseg><g:trkpt lat="46" lon="1"><g:time>` + afterNoon(1) +
			`</g:time></g:trkpt></g:trkseg></g:trk></g:gpx>`, "1,46@1"},
		{"an extension's time", gpxOf(`<trkpt lat="46" lon="1"><time>` + afterNoon(1) + `</time><x:time>` + afterNoon(8) +
			`</x:time><extensions><time>` + afterNoon(9) + `</time></extensions></trkpt>`), "1,46@1"},
		{"segments", gpxOf(timedAt(1), "</trkseg><trkseg/><trkseg>", timedAt(2)), "1,46@1 | 2,46@2"},
		{"no trkseg", "<gpx><trk>" + timedAt(1) + timedAt(2) + "</trk></gpx>", "1,46@1 2,46@2"},
		{"comments", gpxOf(timedAt(1), "<!-- > "+timedAt(2)+" -->"), "1,46@1"},
		{"two documents", gpxOf(timedAt(1)) + "\n\ufeff" + gpxOf(timedAt(2)), "1,46@1 ; 2,46@2"},
		{"a document after one cut off", cutAt(`2"`) + gpxOf(timedAt(3)), "1,46@1 ; 3,46@3 !cut_off !points_skipped*1"},
		{"the same, with no declaration", cutAt("</trkpt>") + "<gpx><trk><trkseg>" + timedAt(3), "1,46@1 2,46@2 ; 3,46@3 !cut_off"},
		{"a segment restarted", gpxOf(timedAt(1), "<trkseg>", timedAt(2)), "1,46@1 | 2,46@2 !cut_off"},
		{"a point left open", gpxOf(`<trkpt lat="46" lon="1">`, timedAt(2), timedAt(3)),
			"1,46 2,46@2 3,46@3 !cut_off !some_times_missing*1"},
		{"an extension left open", gpxOf(`<trkpt lat="46" lon="1"><extensions>`, timedAt(2)), "1,46 2,46@2 !cut_off !some_times_missing*1"},
		{"cut before a zone", cutAt("Z</time>"), "1,46@1 2,46 !cut_off !some_times_missing*1"},
		{"cut and padded", cutAt("</trkseg>") + "\x00\x00\x00", "1,46@1 2,46@2 !cut_off"},
		{"blanks first", strings.Repeat(" \r\n", 5000) + two, "1,46@1 2,46@2"},
		{"HTML in a description", "<gpx><trk><desc>a<br>b < c</desc><trkseg>" + timedAt(1) + "</trkseg></trk></gpx>", "1,46@1"},
	}
}

func TestGPX(t *testing.T) { checkOutlines(t, gpxCases()) }

func TestEncodingsKeepAccents(t *testing.T) {
	const name = "Città & Forlì € <1>"
	for title, c := range map[string]struct {
		declared string
		encoding encoding.Encoding
	}{
		"BOM":                  {"UTF-8", unicode.UTF8BOM},
		"UTF-16LE":             {"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		"UTF-16BE without BOM": {"UTF-8", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		"UTF-32":               {"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
		"declared Latin-9":     {"ISO-8859-15", charmap.ISO8859_15},
		"undeclared Latin-1":   {"UTF-8", charmap.Windows1252},
		"UTF-8 called Latin-1": {"ISO-8859-1", unicode.UTF8},
	} {
		content, err := c.encoding.NewEncoder().String(`<?xml version="1.0" encoding="` + c.declared + `"?><gpx><trk>` +
			`<name>Città & Forl&#236; <![CDATA[€ <1]]>&gt;</name><trkseg>` + timedAt(1) + `</trkseg></trk></gpx>`)
		must(t, err)
		if f := mustRead(t, content); f.Tracks[0].Name != name || outline(f) != "1,46@1" {
			t.Errorf("%s: got %q, %s", title, f.Tracks[0].Name, outline(f))
		}
	}
}

func TestStrayByteAndNoBreakSpaces(t *testing.T) {
	f := mustRead(t, "<gpx><wpt lat='46' lon='1'><name>Citt\xe0\u00a0Forlì&#160;</name></wpt></gpx>")
	if got := f.Waypoints[0].Name; got != "Città Forlì" {
		t.Errorf("name is %q", got)
	}
}

func TestDeclaredEntitiesStayText(t *testing.T) {
	f := mustRead(t, `<!DOCTYPE gpx [<!ENTITY far SYSTEM "other.txt"><!ENTITY near "x">]>`+
		`<gpx><wpt lat="46" lon="1"><name>&far;&near;</name></wpt></gpx>`)
	if got := f.Waypoints[0].Name; got != "&far;&near;" {
		t.Errorf("name is %q", got)
	}
}

func TestElevationAndAccuracy(t *testing.T) {
	fixes := mustRead(t, gpxOf(
		`<trkpt lat="46" lon="1"><ele>912,5</ele><extensions><o:accuracy_horizontal>35</o:accuracy_horizontal></extensions></trkpt>`,
		`<trkpt lat="46" lon="2"><ele/><hdop>9</hdop></trkpt>`)).Tracks[0].Segments[0]
	if fixes[0].ElevationM != 912.5 || fixes[0].AccuracyM != 35 || !math.IsNaN(float64(fixes[1].ElevationM)) || fixes[1].AccuracyM != 0 {
		t.Errorf("got %+v", fixes)
	}
}

func TestRouteIsAShape(t *testing.T) {
	f := mustRead(t, `<gpx><rte><name>L4</name><desc>Sentiero</desc><rtept lat="46" lon="1"><name>a</name><extensions>
		<gpxx:RoutePointExtension><gpxx:rpt lat="46" lon="2"/></gpxx:RoutePointExtension></extensions></rtept>
		<rtept lat="46" lon="3"/></rte></gpx>`)
	want := []Shape{{Name: "L4", Description: "Sentiero", Geometry: orb.LineString{{1, 46}, {2, 46}, {3, 46}}}}
	if len(f.Tracks) > 0 || !reflect.DeepEqual(f.Shapes, want) {
		t.Errorf("got %+v", f)
	}
}

func TestExportsAreRecognised(t *testing.T) {
	for _, c := range []struct {
		creator, words string
		want           bool
	}{
		{"x " + ExportMark, "", true},
		{"", "<name>Z1 " + strings.ToUpper(ExportMark) + "</name>", true},
		{"", "<name>" + strings.Repeat("x", maxNameBytes) + ExportMark + "</name>", true},
		{"", "<desc>" + ExportMark + "</desc>", true},
		{"", "<cmt>" + ExportMark + "</cmt><desc>x</desc>", true},
		{"", "<src>" + ExportMark + "</src>", true},
		{"eTrex", "<name>Battuta del mattino</name>", false},
	} {
		f := mustRead(t, `<gpx creator="`+c.creator+`"><wpt lat="46" lon="1">`+c.words+`</wpt><trk>`+c.words+
			`<trkseg>`+timedAt(1)+`</trkseg></trk></gpx>`+gpxOf(timedAt(2)))
		if f.Tracks[0].Exported != c.want || f.Waypoints[0].Exported != c.want || f.Tracks[1].Exported {
			t.Errorf("%+v: got %+v", c, f)
		}
	}
}

func TestRolloverIsOfferedNotApplied(t *testing.T) {
	for ahead, offered := range map[time.Duration]bool{-time.Hour: true, 30 * 24 * time.Hour: false} {
		written := time.Now().Add(ahead - rolloverShift).Truncate(time.Second)
		f := mustRead(t, gpxOf(trkpt(1, written.Format(time.RFC3339))))
		if start, _ := Span(f.Tracks[0]); !start.Equal(written) || strings.Contains(outline(f), string(Rollover)) != offered {
			t.Errorf("%v ahead once shifted: got %s", ahead, outline(f))
		}
	}
}

func TestAnEarlierOutingKeepsItsTimes(t *testing.T) {
	fixes := walk(30)
	for i := range 10 {
		fixes[i].UnixMilli -= 400 * dayMilli
	}
	if f := mustRead(t, gpxOfFixes(fixes, 7)); len(f.Warnings) > 0 {
		t.Errorf("got %v", f.Warnings)
	}
}

// Wherever a file ends, what is kept must be true: a prefix of the whole, with no number cut short.
func TestEveryCutKeepsATruePrefix(t *testing.T) {
	for _, whole := range []string{
		gpxOf(timedAt(11), timedAt(12), timedAt(13)),
		kmlOf(lineString("11,46.25 12,46.25 13,46.25")),
		kmlOf(gxTrack(when(11), coord(11), when(12), coord(12), when(13), coord(13))),
		tcxOf("Activity", "<Track>"+trackpoint(11)+trackpoint(12)+trackpoint(13)+"</Track>"),
		fitOf(t, fitRecords(walk(3))...),
	} {
		want, kept := mustRead(t, whole).Tracks[0].Segments[0], 0
		for n := range len(whole) - 1 {
			files, err := readText("cut", whole[:n])
			if err != nil && kept == 0 {
				continue
			}
			must(t, err)
			got := files[0].Tracks[0].Segments[0]
			if len(got) < kept || !strings.Contains(outline(files[0]), string(CutOff)) {
				t.Fatalf("%q: got %s", whole[:n], outline(files[0]))
			}
			kept = len(got)
			for i, f := range got {
				if f.point() != want[i].point() || f.UnixMilli != 0 && f.UnixMilli != want[i].UnixMilli {
					t.Fatalf("%q: got %s", whole[:n], outline(files[0]))
				}
			}
		}
		if kept != len(want) {
			t.Errorf("%q: kept %d fixes", whole, kept)
		}
	}
}
