package track

import (
	"archive/zip"
	"bytes"
	"io"
	"runtime"
	"strings"
	"testing"
	"time"
)

// wantCheapRefusal bounds all that a refusal allocates, which also bounds its peak memory.
func wantCheapRefusal(t *testing.T, content string, want Problem, maxMB uint64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	wantRefusal(t, content, want)
	runtime.ReadMemStats(&after)
	if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb > maxMB {
		t.Errorf("allocated %d MB, want at most %d", mb, maxMB)
	}
}

// bomb unpacks to head and then count copies of filler. Gzip members may be joined, so it is cheap to make.
func bomb(t testing.TB, head, filler string, count int) string {
	return gzipOf(t, head) + strings.Repeat(gzipOf(t, filler), count)
}

func TestTooLargeIsRefusedUnread(t *testing.T) {
	if _, err := Read("a", failingDisk(""), MaxBytes+1); !isLimit(err) {
		t.Errorf("got %v", err)
	}
}

func TestZipBombIsRefusedUnpacked(t *testing.T) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range []string{"a.gpx", "b.gpx", "c.gpx"} {
		_, err := w.CreateRaw(&zip.FileHeader{Name: name, Method: zip.Deflate, UncompressedSize64: 100e6})
		must(t, err)
	}
	must(t, w.Close())
	wantCheapRefusal(t, out.String(), tooLarge(), 1)
}

func TestGzipBombIsRefusedInFixedMemory(t *testing.T) {
	wantCheapRefusal(t, bomb(t, "<gpx><trk><name>", strings.Repeat(" ", 1<<20), 2000), tooLarge(), 4)
}

func TestPointsAreSummedOverAZip(t *testing.T) {
	member := kmlOf(lineString(strings.Repeat("1,2 ", 600)))
	for members, want := range map[int]error{1: nil, 2: pastLimit(TooManyPoints, maxPoints)} {
		content := zipOf(t, []string{"a.kml", member, "b.kml", member}[:2*members]...)
		nearlySpent := reader{now: time.Now(), used: budget{points: maxPoints - 600}}
		_, err := nearlySpent.whole("day.zip", io.NewSectionReader(strings.NewReader(content), 0, int64(len(content))))
		if err != want { //nolint:errorlint // the very value is wanted
			t.Errorf("%d members: got %v", members, err)
		}
	}
}

func TestTooManyPoints(t *testing.T) {
	content := bomb(t, "<Placemark><LineString><coordinates>", strings.Repeat("1,2 ", 1<<18), 200)
	wantCheapRefusal(t, content, pastLimit(TooManyPoints, maxPoints), 400)
}

func TestTooManyItems(t *testing.T) {
	content := bomb(t, "<gpx>", strings.Repeat(`<wpt lat="1" lon="2"/>`, 10_000), 100)
	wantCheapRefusal(t, content, pastLimit(TooManyItems, maxItems), 100)
}

func TestTooManyMembers(t *testing.T) {
	for _, members := range []int{maxMembers + 1, 100_000} {
		var out bytes.Buffer
		w := zip.NewWriter(&out)
		for range members {
			_, err := w.CreateRaw(&zip.FileHeader{Name: "a/"})
			must(t, err)
		}
		must(t, w.Close())
		wantCheapRefusal(t, out.String(), pastLimit(TooManyItems, maxMembers), 40)
	}
}

func TestNesting(t *testing.T) {
	nested := func(depth int) string {
		return `<gpx><wpt lat="1" lon="2"/>` + strings.Repeat("<a>", depth-1) + strings.Repeat("</a>", depth-1) + "</gpx>"
	}
	mustRead(t, nested(100))
	wantRefusal(t, nested(101), Problem{Code: TooDeep, Detail: "100"})

	content := gpxOf(timedAt(1))
	for range maxArchiveDepth {
		content = zipOf(t, "a", content)
	}
	mustRead(t, content)
	wantRefusal(t, gzipOf(t, content), pastLimit(TooDeep, maxArchiveDepth))
}
