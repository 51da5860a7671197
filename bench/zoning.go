package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"
)

const trentino = "../shared/data/basemap/trentino/"

func benchZoning(ctx context.Context, lab *lab) (figures []figure, err error) {
	if _, err := os.Stat(liechtenstein); err != nil {
		return []figure{{what: "skipped: " + liechtenstein + " is absent"}}, nil //nolint:nilerr // As tests skip.
	}
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	_, err = lab.measureProcess(ctx, "basemap", "import", "--data", product.data, "--database-url", "",
		liechtenstein+"liechtenstein.osm.pbf", liechtenstein+"N47E009.hgt", trentino+"mezzolombardo.osm.pbf", trentino+"south_tyrol_dem100_utm32.tif")
	if err != nil {
		return nil, err
	}
	for _, circle := range []struct {
		name, centre   string
		radiusM, mostS float64
	}{
		{"Triesenberg", "47.1181, 9.5433", 1500, 3},
		{"Planken", "47.1853, 9.5444", 1500, 3},
		{"Mezzolombardo", "46.2131, 11.0961", 1500, 3},
		{"Triesenberg", "47.1181, 9.5433", 5000, 20},
	} {
		seconds, err := timeZoning(ctx, product, circle.centre, circle.radiusM)
		if err != nil {
			return nil, err
		}
		figures = append(figures, atMost(fmt.Sprintf("zones of 25 ha within %g km of %s", circle.radiusM/1000, circle.name), seconds, circle.mostS, "s"))
	}
	return figures, nil
}

func timeZoning(ctx context.Context, product *server, centre string, radiusM float64) (seconds float64, err error) {
	var created struct{ ID string }
	if err := product.post(ctx, "/searches", map[string]any{"locality": "Valfinta"}, &created); err != nil {
		return 0, err
	}
	path := "/searches/" + created.ID
	if err := product.post(ctx, path+"/points", map[string]any{"type": "PUA", "position": centre}, nil); err != nil {
		return 0, err
	}
	if err := product.post(ctx, path+"/areas", map[string]any{"centre": "PUA", "radius_m": radiusM}, nil); err != nil {
		return 0, err
	}
	var reply struct{ Method string }
	start := time.Now()
	if err := product.post(ctx, path+"/areas/AREA_RICERCA/zoning", struct{}{}, &reply); err != nil {
		return 0, err
	}
	if reply.Method != "terrain" {
		return 0, fmt.Errorf("the zones round %s do not follow the terrain", centre)
	}
	return time.Since(start).Seconds(), nil
}
