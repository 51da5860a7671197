package track

import (
	"errors"
	"io"
	"strings"
	"testing"
)

const jpeg = "\xff\xd8\xff\xe0"

func archiveCases(t testing.TB) []outlineCase {
	gpx, first, second := gpxOf(timedAt(1)), kmlOf(gxTrack(when(1), coord(1))), kmlOf(gxTrack(when(2), coord(2)))
	gz, kmz := gzipOf(t, gpx), zipOf(t, "a.jpg", jpeg, "Main.kml", first)
	return []outlineCase{
		{"gzip", gz, "1,46@1"},
		{"gzip cut off", gz[:len(gz)-4], "1,46@1 !cut_off"},
		{"gzip with a bad checksum", gz[:len(gz)-8] + "12345678", "1,46@1 !bad_checksum"},
		{"KMZ without doc.kml", kmz, "1,46@1"},
		{"KMZ with doc.kml last", zipOf(t, "a.kml", first, "doc.kml", second), "1,46@1 !member_skippeddoc.kml"},
		{"KMZ without its directory", strings.Split(kmz, "PK\x01\x02")[0], "1,46@1 !cut_off"},
		{"KMZ in a zip in a gzip", gzipOf(t, zipOf(t, "a.kmz", kmz)), "1,46@1"},
		{"a damaged track beside a KML", zipOf(t, "a.kml", first, "b.gpx", "<gpx><trk"), "1,46@1 !member_skippedb.gpx"},
	}
}

func TestArchives(t *testing.T) { checkOutlines(t, archiveCases(t)) }

func TestZipOfMany(t *testing.T) {
	files, err := readText("day.zip", zipOf(t,
		"photo.jpg", jpeg, "deep.gpx", "<gpx>"+strings.Repeat("<a>", 200), "__MACOSX/._a.gpx", "\x00\x05", "day/", "",
		"day/Citt\x85.txt", gpxOf(timedAt(1)), "b.kml", kmlOf(gxTrack(when(2), coord(2))), "c.fit.gz", gzipOf(t, fitOf(t, fitRecords(walk(1))...))))
	must(t, err)
	var got []string
	for _, f := range files {
		got = append(got, f.Name+" "+f.Format+" "+outline(f))
	}
	want := "day/Città.txt gpx 1,46@1 !member_skippeddeep.gpx !member_skippedphoto.jpg\nb.kml kml 2,46@2\nc.fit.gz fit 11.1,46.2@0"
	if strings.Join(got, "\n") != want {
		t.Errorf("got %q", got)
	}
}

func TestZipOfKMLsIsNotAKMZ(t *testing.T) {
	content := zipOf(t, "a.kml", kmlOf(lineString("1,46 2,46")), "b.kml", kmlOf(lineString("3,46 4,46")))
	for name, want := range map[string]int{"day.zip": 2, "day.kmz": 1} {
		if files, err := readText(name, content); len(files) != want {
			t.Errorf("%s: got %d files, error %v", name, len(files), err)
		}
	}
}

func TestRefusalsSayWhatTheFileIs(t *testing.T) {
	for content, seems := range map[string]string{
		"%PDF-1.7": "PDF", jpeg: "JPEG", "<!DOCTYPE html><html>": "HTML", "<svg/>": "XML <svg>", "lat;lon\n46;11": "CSV",
		`{"type":"FeatureCollection"}`: "GeoJSON", "$GPGGA,1": "NMEA", "ciao": "TXT", "\x01\x02\x03": "",
		zipOf(t, "xl/workbook.xml", "<workbook/>"): "XLSX", zipOf(t): "ZIP",
	} {
		wantRefusal(t, content, Problem{Code: NotATrack, Detail: seems})
	}
	locked := []byte(zipOf(t, "a.gpx", gpxOf(timedAt(1))))
	locked[strings.Index(string(locked), "PK\x01\x02")+8] |= zipEncryptedFlag
	wantRefusal(t, string(locked), Problem{Code: Encrypted})
	wantRefusal(t, "", Problem{Code: EmptyFile})
	wantRefusal(t, gpxOf(), Problem{Code: NoPositions, Detail: "GPX"})
	wantRefusal(t, "<gpx><trk><trkseg><trkpt la", Problem{Code: Unreadable, Detail: "GPX"})
	wantRefusal(t, "<kml><NetworkLink/></kml>", Problem{Code: LinkNotFollowed, Count: 1})
}

// failingDisk gives its content and then fails.
type failingDisk string

func (d failingDisk) ReadAt(p []byte, offset int64) (int, error) {
	n, err := strings.NewReader(string(d)).ReadAt(p, offset)
	if err != nil {
		return n, io.ErrClosedPipe
	}
	return n, nil
}

func TestAFailingDiskIsNotACutOffFile(t *testing.T) {
	if _, err := Read("a.gpx", failingDisk(gpxOf(timedAt(1))), 1e6); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}
