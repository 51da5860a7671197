package track

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

// noonMilli is 2026-06-10T12:00:00Z.
const noonMilli = 1_781_092_800_000

func readText(name, content string) ([]File, error) {
	return Read(name, strings.NewReader(content), int64(len(content)))
}

func mustRead(t testing.TB, content string) File {
	t.Helper()
	files, err := readText("test", content)
	if err != nil || len(files) != 1 {
		t.Fatalf("got %d files and error %v, want one file", len(files), err)
	}
	return files[0]
}

func wantRefusal(t *testing.T, content string, want Problem) {
	t.Helper()
	var got Problem
	if _, err := readText("test", content); !errors.As(err, &got) || got != want {
		t.Errorf("got error %#v, want %#v", err, want)
	}
}

// outline writes a file's tracks as "lon,lat@seconds after noon", with | between segments and ; between tracks,
// and then its warnings.
func outline(f File) string {
	var tracks []string
	for _, t := range f.Tracks {
		var segments []string
		for _, segment := range t.Segments {
			var fixes []string
			for _, fix := range segment {
				text := fmt.Sprintf("%.7g,%.7g", fix.Lon, fix.Lat)
				if fix.UnixMilli != 0 {
					text += fmt.Sprintf("@%.15g", float64(fix.UnixMilli-noonMilli)/1000)
				}
				fixes = append(fixes, text)
			}
			segments = append(segments, strings.Join(fixes, " "))
		}
		tracks = append(tracks, strings.Join(segments, " | "))
	}
	var warnings []string
	for _, w := range f.Warnings {
		warnings = append(warnings, strings.TrimSuffix(fmt.Sprintf(" !%s%s*%d", w.Code, w.Detail, w.Count), "*0"))
	}
	slices.Sort(warnings)
	return strings.Join(tracks, " ; ") + strings.Join(warnings, "")
}

type outlineCase struct{ name, content, want string }

func checkOutlines(t *testing.T, cases []outlineCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if got := outline(mustRead(t, c.content)); got != c.want {
				t.Errorf("\n got %s\nwant %s", got, c.want)
			}
		})
	}
}

func gpxOf(points ...string) string {
	return `<?xml version="1.0"?><gpx><trk><trkseg>` + strings.Join(points, "") + `</trkseg></trk></gpx>`
}

func trkpt(lon int, when string) string {
	return fmt.Sprintf(`<trkpt lat="46" lon="%d"><time>%s</time></trkpt>`, lon, when)
}

func afterNoon(seconds int) string {
	return time.UnixMilli(noonMilli + int64(seconds)*1000).UTC().Format(time.RFC3339)
}

// timedAt is a point whose longitude and seconds after noon are both n.
func timedAt(n int) string { return trkpt(n, afterNoon(n)) }

func kmlOf(placemarks ...string) string {
	return "<kml><Document><Placemark>" + strings.Join(placemarks, "</Placemark><Placemark>") + "</Placemark></Document></kml>"
}

func lineString(coordinates string) string {
	return "<LineString><coordinates>" + coordinates + "</coordinates></LineString>"
}

func when(seconds int) string { return "<when>" + afterNoon(seconds) + "</when>" }

func coord(lon int) string { return fmt.Sprintf("<gx:coord>%d 46 900</gx:coord>", lon) }

func gxTrack(items ...string) string { return "<gx:Track>" + strings.Join(items, "") + "</gx:Track>" }

func trackpoint(n int) string {
	return fmt.Sprintf("<Trackpoint><Time>%s</Time><Position><LatitudeDegrees>46</LatitudeDegrees>"+
		"<LongitudeDegrees>%d</LongitudeDegrees></Position></Trackpoint>", afterNoon(n), n)
}

func tcxOf(kind, content string) string {
	return "<TrainingCenterDatabase><List><" + kind + ">" + content + "</" + kind + "></List></TrainingCenterDatabase>"
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipOf takes a name and a content for each member.
func zipOf(t testing.TB, members ...string) string {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for pair := range slices.Chunk(members, 2) {
		entry, err := w.Create(pair[0])
		must(t, err)
		_, err = io.WriteString(entry, pair[1])
		must(t, err)
	}
	must(t, w.Close())
	return out.String()
}

func gzipOf(t testing.TB, content string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, content)
	must(t, err)
	must(t, w.Close())
	return out.String()
}

// walk is a wandering track of one fix a second, at full precision.
func walk(fixes int) []Fix {
	path := make([]Fix, fixes)
	for i := range path {
		s := float64(i)
		path[i] = Fix{Lon: 11.1 + 0.003*math.Sin(s/300), Lat: 46.2 + 0.002*math.Sin(s/1100), UnixMilli: noonMilli + int64(i)*1000}
	}
	return path
}

func gpxOfFixes(fixes []Fix, decimals int) string {
	var points strings.Builder
	for _, f := range fixes {
		fmt.Fprintf(&points, "<trkpt lat=\"%.*f\" lon=\"%.*f\"><ele>912.4</ele><time>%s</time></trkpt>\n",
			decimals, f.Lat, decimals, f.Lon, time.UnixMilli(f.UnixMilli).UTC().Format(time.RFC3339Nano))
	}
	return gpxOf(points.String())
}
