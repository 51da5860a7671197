package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"
	"time"

	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/maptile"
	"golang.org/x/sync/errgroup"

	"battuta/internal/simulate"
)

// browserConnections is how many requests a browser has under way to one server.
const browserConnections = 6

func benchTiles(ctx context.Context, lab *lab) ([]figure, error) {
	var figures []figure
	for _, zones := range []int{20, 200} {
		more, err := tilesOfSearch(ctx, lab, zones)
		if err != nil {
			return nil, fmt.Errorf("%d zones: %w", zones, err)
		}
		figures = append(figures, figure{what: fmt.Sprintf("%d zones, %d tracks of 3,600 fixes", zones, 3*zones)})
		figures = append(figures, more...)
	}
	return figures, nil
}

func tilesOfSearch(ctx context.Context, lab *lab, zones int) (figures []figure, err error) {
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	loaded, err := product.loadSearch(ctx, simulate.Options{Seed: 1, Zones: zones})
	if err != nil {
		return nil, err
	}
	if figures, err = openMap(ctx, product, loaded); err != nil {
		return nil, err
	}
	plain, err := plainTileServer(ctx, lab, loaded.zones)
	if err != nil {
		return nil, err
	}
	defer plain.Close()
	for zoom := maptile.Zoom(12); zoom <= 14; zoom++ {
		address := tileAddress(maptile.At(loaded.bounds.Center(), zoom))
		duel := tileDuel{product, loaded, product.api + loaded.sharePath + "/tiles" + address + ".mvt?layers=tracks", plain.URL + address}
		figures = append(figures, figure{what: "  the tracks of tile " + address[1:] + ", Battuta against ST_AsMVT"})
		for _, measure := range []func(context.Context) ([]figure, error){duel.sizes, duel.uncached, duel.cached} {
			more, err := measure(ctx)
			if err != nil {
				return nil, err
			}
			figures = append(figures, more...)
		}
	}
	peak, err := product.peakMB()
	return append(figures, atMost("  the server's peak memory since the restart", peak, 500, "MB")), err
}

func tileAddress(tile maptile.Tile) string { return fmt.Sprintf("/%d/%d/%d", tile.Z, tile.X, tile.Y) }

// openMap times what a map of the whole search downloads: first with nothing in memory, then after a change.
func openMap(ctx context.Context, product *server, loaded search) ([]figure, error) {
	if err := product.restart(ctx); err != nil {
		return nil, err
	}
	var times [2]time.Duration
	for i := range times {
		start := time.Now()
		requests, during := errgroup.WithContext(ctx)
		requests.SetLimit(browserConnections)
		for _, path := range wholeMap(loaded) {
			requests.Go(func() error { return download(during, product.client, product.api+path, "gzip", io.Discard) })
		}
		if err := requests.Wait(); err != nil {
			return nil, err
		}
		times[i] = time.Since(start)
		if err := product.change(ctx, loaded); err != nil {
			return nil, err
		}
	}
	var geoJSON bytes.Buffer
	start := time.Now()
	err := download(ctx, product.client, product.api+loaded.sharePath+"/features.geojson", "gzip", &geoJSON)
	return []figure{
		atMost("  every layer of the whole search at zoom 13, just restarted", times[0].Seconds(), 2, "s"),
		timing("  the same after a change", times[1]),
		timing(fmt.Sprintf("  features.geojson after a change, %.1f MB in gzip", float64(geoJSON.Len())/1e6), time.Since(start)),
	}, err
}

func wholeMap(loaded search) []string {
	paths := []string{loaded.sharePath + "/features.geojson?layer=zones"}
	first, last := maptile.At(loaded.bounds.LeftTop(), 13), maptile.At(loaded.bounds.RightBottom(), 13)
	for x := first.X; x <= last.X; x++ {
		for y := first.Y; y <= last.Y; y++ {
			paths = append(paths, loaded.sharePath+"/tiles"+tileAddress(maptile.New(x, y, first.Z))+".mvt")
		}
	}
	return paths
}

// tileDuel is one tile at two addresses.
type tileDuel struct {
	product      *server
	search       search
	ours, theirs string
}

// get asks as a browser does. The plain server does not compress, which saves it time.
func (d tileDuel) get(ctx context.Context, url string) error {
	return download(ctx, d.product.client, url, "gzip", io.Discard)
}

func (d tileDuel) sizes(ctx context.Context) ([]figure, error) {
	var ours, oursPacked, theirs, theirsPacked bytes.Buffer
	packer := gzip.NewWriter(&theirsPacked)
	if err := errors.Join(
		download(ctx, d.product.client, d.ours, "identity", &ours),
		download(ctx, d.product.client, d.ours, "gzip", &oursPacked),
		download(ctx, d.product.client, d.theirs, "identity", io.MultiWriter(&theirs, packer)),
		packer.Close(),
	); err != nil {
		return nil, err
	}
	share := func(what string, a, b int) figure {
		return atMost(fmt.Sprintf("    %s: %.1f against %.1f kB", what, float64(a)/1000, float64(b)/1000), 100*float64(a)/float64(b), 25, "%")
	}
	return []figure{
		share("neither compressed", ours.Len(), theirs.Len()), share("both in gzip", oursPacked.Len(), theirsPacked.Len()),
	}, sameTracks(ours.Bytes(), theirs.Bytes())
}

// sameTracks makes sure that bytes were not saved by leaving tracks out.
func sameTracks(ours, theirs []byte) error {
	var counts [2]int
	for i, tile := range [][]byte{ours, theirs} {
		layers, err := mvt.Unmarshal(tile)
		if err != nil {
			return err
		}
		for _, layer := range layers {
			counts[i] += len(layer.Features)
		}
	}
	if counts[0] != counts[1] {
		return fmt.Errorf("the tile has %d tracks, and PostGIS finds %d", counts[0], counts[1])
	}
	return nil
}

func (d tileDuel) uncached(ctx context.Context) ([]figure, error) {
	const runs = 15
	ours, err := medianAfterChange(ctx, d.product, d.search, runs, func() error { return d.get(ctx, d.ours) })
	if err != nil {
		return nil, err
	}
	theirs, err := medianTime(runs, func() error { return d.get(ctx, d.theirs) })
	what := fmt.Sprintf("    uncached: %.1f against %.1f ms, faster by", ours.Seconds()*1000, theirs.Seconds()*1000)
	return []figure{atLeast(what, ratio(theirs, ours), 1, "times")}, err
}

func (d tileDuel) cached(ctx context.Context) ([]figure, error) {
	ours, err := d.rate(ctx, d.ours)
	if err != nil {
		return nil, err
	}
	theirs, err := d.rate(ctx, d.theirs)
	what := fmt.Sprintf("    cached: %.0f against %.0f requests a second", ours, theirs)
	return []figure{atLeast(what, ours/theirs, 10, "times")}, err
}

func (d tileDuel) rate(ctx context.Context, url string) (perSecond float64, err error) {
	const clients, period = 8, 2 * time.Second
	var served atomic.Int64
	var callers errgroup.Group
	start := time.Now()
	for range clients {
		callers.Go(func() error {
			for time.Since(start) < period {
				if err := d.get(ctx, url); err != nil {
					return err
				}
				served.Add(1)
			}
			return nil
		})
	}
	err = callers.Wait()
	return float64(served.Load()) / time.Since(start).Seconds(), err
}
