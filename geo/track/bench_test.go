package track

import (
	"fmt"
	"strings"
	"testing"
)

func benchmarkRead(b *testing.B, content string, fixes int) {
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		if got := len(mustRead(b, content).Tracks[0].Segments[0]); got != fixes {
			b.Fatalf("read %d fixes", got)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*fixes), "ns/fix")
}

// The cost of a fix should not grow with their number. B/op is all that is allocated, so it bounds the peak.
func BenchmarkReadGPX(b *testing.B) {
	for _, fixes := range []int{43_200, 432_000, maxPoints} {
		b.Run(fmt.Sprint(fixes), func(b *testing.B) { benchmarkRead(b, gpxOfFixes(walk(fixes), 7), fixes) })
	}
}

func BenchmarkReadKML(b *testing.B) {
	var track strings.Builder
	for i, f := range walk(43_200) {
		fmt.Fprintf(&track, "%s<gx:coord>%.7f %.7f 912.4</gx:coord>\n", when(i), f.Lon, f.Lat)
	}
	benchmarkRead(b, kmlOf(gxTrack(track.String())), 43_200)
}

func BenchmarkReadFIT(b *testing.B) {
	benchmarkRead(b, fitOf(b, fitRecords(walk(43_200))...), 43_200)
}

func BenchmarkRefuseGzipBomb(b *testing.B) {
	content := bomb(b, "<gpx>", strings.Repeat(" ", 1<<20), 2000)
	b.ReportAllocs()
	for b.Loop() {
		if _, err := readText("bomb", content); !isLimit(err) {
			b.Fatalf("got %v", err)
		}
	}
}
