package main

import (
	"context"
	"errors"
	"io"
	"net/http"
	"os"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/simulate"
)

// benchPrints prints a search of 20 zones, and a zone of 100 ha above Vaduz for the sheet.
func benchPrints(ctx context.Context, lab *lab) (figures []figure, err error) {
	if _, err := os.Stat(liechtenstein); err != nil {
		return []figure{{what: "skipped: " + liechtenstein + " is absent"}}, nil //nolint:nilerr // As tests skip.
	}
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	_, err = lab.measureProcess(ctx, "basemap", "import", "--data", product.data, "--database-url", "",
		liechtenstein+"liechtenstein.osm.pbf", liechtenstein+"N47E009.hgt")
	if err != nil {
		return nil, err
	}
	busy, err := product.loadSearch(ctx, simulate.Options{Seed: 1, Zones: 20})
	if err != nil {
		return nil, err
	}
	mapped, err := product.searchAboveVaduz(ctx)
	if err != nil {
		return nil, err
	}
	for _, job := range []struct {
		what, path string
		in         search
		targetMS   float64
	}{
		{"a team sheet at 1:10,000 on the base map, after a change", "/missions/Z1/sheet.pdf", mapped, 1000},
		{"the general map in A3", "/map-a3.pdf?scale=10000", mapped, 0},
		{"the general map in A1", "/map-a1.pdf?scale=10000", mapped, 0},
		{"the report of 20 zones with their tracks, no base map", "/report.pdf", busy, 0},
	} {
		took, err := medianAfterChange(ctx, product, job.in, 3, func() error {
			return product.send(ctx, http.MethodGet, job.in.path+job.path, "", nil, io.Discard)
		})
		if err != nil {
			return nil, err
		}
		measured := timing(job.what, took)
		if job.targetMS > 0 {
			measured = atMost(job.what, took.Seconds()*1000, job.targetMS, "ms")
		}
		figures = append(figures, measured)
	}
	peak, err := product.peakMB()
	return append(figures, atMost("the server's peak memory", peak, 500, "MB")), err
}

func (s *server) searchAboveVaduz(ctx context.Context) (search, error) {
	var created struct{ ID string }
	if err := s.post(ctx, "/searches", map[string]any{"locality": "Valfinta"}, &created); err != nil {
		return search{}, err
	}
	mapped := search{path: "/searches/" + created.ID, bounds: orb.Bound{Min: orb.Point{9.522, 47.135}, Max: orb.Point{9.535, 47.144}}}
	return mapped, s.post(ctx, mapped.path+"/missions", map[string]any{"geometry": geojson.NewGeometry(mapped.bounds.ToPolygon())}, nil)
}
