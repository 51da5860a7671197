package wms_test

import (
	"fmt"
	"testing"

	"battuta/internal/simulate"
)

func BenchmarkUncachedTracks(b *testing.B) {
	f := empty(b)
	zones := simulate.Search(simulate.Options{Seed: 1, Zones: 20})
	bounds := zones[0].Outline.Bound()
	for _, zone := range zones {
		bounds = bounds.Union(zone.Outline.Bound())
		for _, line := range zone.Lines() {
			f.source.Add("tracks", line, nil)
		}
	}
	address := fmt.Sprintf("%s&LAYERS=tracks&WIDTH=1024&HEIGHT=768&BBOX=%f,%f,%f,%f", getMap, bounds.Left(), bounds.Bottom(), bounds.Right(), bounds.Top())
	var size int
	for b.Loop() {
		f.source.Add("places", bounds.Center(), nil)
		size = len(f.With("Accept-Encoding", "gzip").Get(address).OK().Body)
	}
	b.ReportMetric(float64(size), "bytes")
}
