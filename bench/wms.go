package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/project"

	"battuta/internal/simulate"
)

const pictureWidth, pictureHeight = 1024, 768

func benchWMS(ctx context.Context, lab *lab) ([]figure, error) {
	var figures []figure
	for _, zones := range []int{20, 200} {
		more, err := picturesOfSearch(ctx, lab, zones)
		if err != nil {
			return nil, fmt.Errorf("%d zones: %w", zones, err)
		}
		figures = append(figures, figure{what: fmt.Sprintf("%d zones, %d by %d pixels", zones, pictureWidth, pictureHeight)})
		figures = append(figures, more...)
	}
	return figures, nil
}

func picturesOfSearch(ctx context.Context, lab *lab, zones int) (figures []figure, err error) {
	const runs = 7
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	loaded, err := product.loadSearch(ctx, simulate.Options{Seed: 1, Zones: zones})
	if err != nil {
		return nil, err
	}
	box := pictureBox(loaded.bounds)
	address := fmt.Sprintf("%s%s/wms?VERSION=1.3.0&REQUEST=GetMap&CRS=EPSG:3857&BBOX=%f,%f,%f,%f&WIDTH=%d&HEIGHT=%d&FORMAT=image/png&TRANSPARENT=TRUE&LAYERS=",
		product.api, loaded.sharePath, box.Left(), box.Bottom(), box.Right(), box.Top(), pictureWidth, pictureHeight)
	var ourPicture, theirPicture bytes.Buffer
	get := func(layers string) func() error {
		return func() error {
			ourPicture.Reset()
			return download(ctx, product.client, address+layers, "gzip", &ourPicture)
		}
	}
	mapServer, err := prepareMapServer(ctx, lab, loaded.zones, box)
	if err != nil {
		return nil, err
	}
	theirs, err1 := medianTime(runs, func() error { return mapServer(&theirPicture) })
	everything, err2 := medianAfterChange(ctx, product, loaded, runs, get("search"))
	ours, err3 := medianAfterChange(ctx, product, loaded, runs, get("tracks"))
	cached, err4 := medianTime(runs, get("tracks"))
	ourPicture.Reset()
	if err := errors.Join(err1, err2, err3, err4, download(ctx, product.client, address+"tracks", "identity", &ourPicture)); err != nil {
		return nil, err
	}
	what := fmt.Sprintf("  the tracks, uncached: %.0f against map2img's %.0f ms, faster by", ours.Seconds()*1000, theirs.Seconds()*1000)
	return []figure{
		atLeast(what, ratio(theirs, ours), 2, "times"), timing("  the same, cached", cached), timing("  every layer of the search, uncached", everything),
	}, sameInk(&ourPicture, &theirPicture)
}

// pictureBox is the smallest box of Web Mercator that has the picture's shape and holds the bounds.
func pictureBox(degrees orb.Bound) orb.Bound {
	box := project.Bound(degrees, project.WGS84.ToMercator)
	half := max((box.Right()-box.Left())/pictureWidth, (box.Top()-box.Bottom())/pictureHeight) / 2
	x, y := box.Center()[0], box.Center()[1]
	return orb.Bound{Min: orb.Point{x - half*pictureWidth, y - half*pictureHeight}, Max: orb.Point{x + half*pictureWidth, y + half*pictureHeight}}
}

// medianAfterChange times the first request after a change, which also brings the search in memory up to date.
func medianAfterChange(ctx context.Context, product *server, in search, runs int, request func() error) (time.Duration, error) {
	times := make([]time.Duration, runs)
	for i := range times {
		if err := product.change(ctx, in); err != nil {
			return 0, err
		}
		start := time.Now()
		if err := request(); err != nil {
			return 0, err
		}
		times[i] = time.Since(start)
	}
	return median(times), nil
}

// prepareMapServer gives it its fastest source: a shapefile, projected beforehand.
func prepareMapServer(ctx context.Context, lab *lab, zones []simulate.Zone, box orb.Bound) (draw func(*bytes.Buffer) error, err error) {
	const mapFile = `MAP SIZE %d %d EXTENT %f %f %f %f IMAGETYPE "clear"
		OUTPUTFORMAT NAME "clear" DRIVER "AGG/PNG" IMAGEMODE RGBA TRANSPARENT ON END
		LAYER NAME "tracks" TYPE LINE STATUS DEFAULT DATA "tracks" CLASS STYLE COLOR "#1450c8" WIDTH 1.3 END END END END`
	dir, err := lab.folder()
	if err != nil {
		return nil, err
	}
	tracks := geojson.NewFeatureCollection()
	for _, zone := range zones {
		for _, line := range zone.Lines() {
			tracks.Append(geojson.NewFeature(line))
		}
	}
	text, err := tracks.MarshalJSON()
	run := func(output io.Writer, program string, args ...string) error {
		command := exec.CommandContext(ctx, program, args...)
		command.Dir, command.Stdout, command.Stderr = dir, output, os.Stderr
		return command.Run()
	}
	write := func(name string, content []byte) error { return os.WriteFile(filepath.Join(dir, name), content, 0o600) }
	err = errors.Join(err, write("tracks.geojson", text), write("mapserver.conf", []byte("CONFIG END")),
		write("tracks.map", fmt.Appendf(nil, mapFile, pictureWidth, pictureHeight, box.Left(), box.Bottom(), box.Right(), box.Top())),
		run(io.Discard, "ogr2ogr", "-t_srs", "EPSG:3857", "tracks.shp", "tracks.geojson"))
	return func(picture *bytes.Buffer) error {
		picture.Reset()
		return run(picture, "map2img", "-conf", "mapserver.conf", "-m", "tracks.map")
	}, err
}

// sameInk makes sure that time was not saved by drawing less.
func sameInk(ours, theirs io.Reader) error {
	var inked [2]int
	for i, file := range []io.Reader{ours, theirs} {
		picture, err := png.Decode(file)
		if err != nil {
			return err
		}
		for pixel := range pictureWidth * pictureHeight {
			if _, _, _, alpha := picture.At(pixel%pictureWidth, pixel/pictureWidth).RGBA(); alpha > 0 {
				inked[i]++
			}
		}
	}
	if inked[1] == 0 || 10*inked[0] < 8*inked[1] {
		return fmt.Errorf("the tracks touch %d pixels, and MapServer's %d", inked[0], inked[1])
	}
	return nil
}
