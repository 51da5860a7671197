package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"net/http"
	"os"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
)

const liechtenstein = "../shared/data/basemap/liechtenstein/"

func benchBasemap(ctx context.Context, lab *lab) (figures []figure, err error) {
	if _, err := os.Stat(liechtenstein); err != nil {
		return []figure{{what: "skipped: " + liechtenstein + " is absent"}}, nil //nolint:nilerr // As tests skip.
	}
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	imported, err := product.importLiechtenstein(ctx, lab)
	if err != nil {
		return nil, err
	}
	figures = append(figures, atMost("importing Liechtenstein and its elevation", imported.Seconds(), 30, "s"))
	for zoom := maptile.Zoom(12); zoom <= 16; zoom++ {
		more, err := baseTilesAt(ctx, product, zoom)
		if err != nil {
			return nil, err
		}
		figures = append(figures, more...)
	}
	return figures, nil
}

func (s *server) importLiechtenstein(ctx context.Context, lab *lab) (took time.Duration, err error) {
	for _, name := range []string{"liechtenstein.osm.pbf", "N47E009.hgt"} {
		used, err := lab.measureProcess(ctx, "basemap", "import", "--data", s.data, "--database-url", "", liechtenstein+name)
		if err != nil {
			return 0, err
		}
		took += used.Elapsed
	}
	return took, nil
}

// baseTilesAt times the 25 tiles round Vaduz, the densest part of the country.
func baseTilesAt(ctx context.Context, product *server, zoom maptile.Zoom) ([]figure, error) {
	var passes [3][]time.Duration
	middle := maptile.At(orb.Point{9.521, 47.141}, zoom)
	for pass, query := range []string{"", "", "?scale=2"} {
		for i := range uint32(25) {
			took, err := timeBaseTile(ctx, product, tileAddress(maptile.New(middle.X+i%5-2, middle.Y+i/5-2, zoom))+".png"+query)
			if err != nil {
				return nil, err
			}
			passes[pass] = append(passes[pass], took)
		}
	}
	return []figure{
		timing(fmt.Sprintf("zoom %d, uncached, median of 25 tiles", zoom), median(passes[0])),
		atMost("  the slowest", milliseconds(slices.Max(passes[0])), 100, "ms"),
		timing("  cached, median", median(passes[1])),
		timing("  uncached at scale 2, median", median(passes[2])),
	}, nil
}

func timeBaseTile(ctx context.Context, product *server, address string) (time.Duration, error) {
	var reply bytes.Buffer
	start := time.Now()
	if err := product.send(ctx, http.MethodGet, "/basemap/tiles/topo"+address, "", nil, &reply); err != nil {
		return 0, err
	}
	took := time.Since(start)
	picture, err := png.Decode(&reply)
	if err != nil {
		return 0, err
	}
	for i := range 256 {
		if _, _, _, alpha := picture.At(i, i).RGBA(); alpha > 0 {
			return took, nil
		}
	}
	return 0, fmt.Errorf("tile %s is blank", address)
}
