package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/paulmach/orb/encoding/wkb"

	"battuta/geo/sweep"
	"battuta/internal/simulate"
)

const sweepWidthM = 20

func benchCoverage(ctx context.Context, lab *lab) ([]figure, error) {
	var figures []figure
	for _, part := range []benchmark{
		{"one zone", coverageOfOneZone}, {"command", coverageAsCommand},
		{"growth", coverageGrowth}, {"memory", coverageMemory},
	} {
		more, err := part.run(ctx, lab)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", part.name, err)
		}
		figures = append(figures, more...)
	}
	return figures, nil
}

func simulatedZone(o simulate.Options) simulate.Zone {
	o.Seed = 1
	return simulate.Search(o)[0]
}

func coverageOfOneZone(ctx context.Context, lab *lab) ([]figure, error) {
	zone := simulatedZone(simulate.Options{Tracks: 3, Fixes: 3600})
	theirs, err := overlayInPostGIS(ctx, lab, zone)
	if err != nil {
		return nil, err
	}
	ours, covered, err := timeMeasure(zone)
	return []figure{
		timing("19 ha, 3 x 3,600 fixes: PostGIS, share alone, "+theirs.form, theirs.time),
		timing("  Battuta: share, outlines, gaps and POD", ours),
		atLeast("  faster by", ratio(theirs.time, ours), 50, "times"),
		atMost("  the shares differ by", 100*math.Abs(covered-theirs.covered), 0.3, "points"),
	}, err
}

func timeMeasure(zone simulate.Zone) (_ time.Duration, covered float64, _ error) {
	var passes []sweep.Pass
	for _, line := range zone.Lines() {
		passes = append(passes, sweep.Pass{Line: line, WidthM: sweepWidthM})
	}
	elapsed, err := medianTime(101, func() error {
		result, err := sweep.Measure(zone.Outline, nil, passes)
		covered = result.Covered
		return err
	})
	return elapsed, covered, err
}

func coverageAsCommand(ctx context.Context, lab *lab) ([]figure, error) {
	zone := simulatedZone(simulate.Options{Tracks: 6, Fixes: 7200})
	theirs, err := overlayInPostGIS(ctx, lab, zone)
	if err != nil {
		return nil, err
	}
	args, err := coverageArgs(lab, zone)
	if err != nil {
		return nil, err
	}
	times := make([]time.Duration, 11)
	for i := range times {
		used, err := lab.measureProcess(ctx, append(args, "--raw")...)
		if err != nil {
			return nil, err
		}
		times[i] = used.Elapsed
	}
	return []figure{
		timing("19 ha, 6 x 7,200 fixes: PostGIS, share alone, "+theirs.form, theirs.time),
		timing("  battuta coverage --raw --json, the whole process", median(times)),
		atLeast("  faster by", ratio(theirs.time, median(times)), 10, "times"),
	}, nil
}

func coverageArgs(lab *lab, zone simulate.Zone) ([]string, error) {
	dir, err := lab.folder()
	if err != nil {
		return nil, err
	}
	mission, tracks, err := zone.Save(dir)
	flags := []string{"coverage", "--json", "--mission", mission, "--sweep-width", strconv.Itoa(sweepWidthM)}
	return slices.Concat(flags, tracks), err
}

func coverageGrowth(context.Context, *lab) ([]figure, error) {
	few, _, err := timeMeasure(simulatedZone(simulate.Options{Fixes: 3600}))
	if err != nil {
		return nil, err
	}
	many, _, err := timeMeasure(simulatedZone(simulate.Options{Fixes: 36_000}))
	return []figure{atMost("3 x 36,000 fixes take longer than 3 x 3,600 by", ratio(many, few), 12, "times")}, err
}

func coverageMemory(ctx context.Context, lab *lab) ([]figure, error) {
	var figures []figure
	for _, c := range []struct {
		what    string
		options simulate.Options
		limitMB float64
	}{
		{"One GPX of 2 million fixes", simulate.Options{Tracks: 1, Fixes: 2_000_000}, 500},
		{"5,000 ha, 60 x 14,400 fixes", simulate.Options{Hectares: 5000, Tracks: 60, Fixes: 14_400}, 300},
	} {
		args, err := coverageArgs(lab, simulatedZone(c.options))
		if err != nil {
			return nil, err
		}
		raw, err := lab.measureProcess(ctx, append(args, "--raw")...)
		if err != nil {
			return nil, err
		}
		cleaned, err := lab.measureProcess(ctx, args...)
		if err != nil {
			return nil, err
		}
		figures = append(figures,
			timing(c.what+": the whole process, --raw", raw.Elapsed), atMost("  peak memory", raw.PeakMB, c.limitMB, "MB"),
			timing("  with cleaning", cleaned.Elapsed), atMost("  peak memory", cleaned.PeakMB, c.limitMB, "MB"))
	}
	return figures, nil
}

// overlay is the swept share as PostGIS finds it.
type overlay struct {
	form    string
	time    time.Duration
	covered float64
}

// overlayInPostGIS gives PostGIS every advantage: the geometry is stored and projected beforehand, only the share
// is asked for, and the quickest of several ways to cut up the tracks counts.
func overlayInPostGIS(ctx context.Context, lab *lab, zone simulate.Zone) (overlay, error) {
	const (
		store = `CREATE TABLE swept_zone AS SELECT
			ST_Transform(ST_GeomFromWKB($1, 4326), 32632) AS zone, ST_Transform(ST_GeomFromWKB($2, 4326), 32632) AS tracks`
		share = `SELECT ST_Area(ST_Intersection(zone, (
				SELECT ST_Union(ST_Buffer(piece, $1::float8)) FROM ST_Dump(tracks) AS track, ST_Subdivide(track.geom, $2) AS piece
			))) / ST_Area(zone) FROM swept_zone`
	)
	db, err := lab.postGIS(ctx)
	if err != nil {
		return overlay{}, err
	}
	if _, err := db.Exec(ctx, "DROP TABLE IF EXISTS swept_zone"); err != nil {
		return overlay{}, err
	}
	if _, err := db.Exec(ctx, store, wkb.Value(zone.Outline), wkb.Value(zone.Lines())); err != nil {
		return overlay{}, err
	}
	best := overlay{time: math.MaxInt64}
	for _, vertices := range []int{8, 16, 32, 64, 128} {
		o := overlay{form: fmt.Sprintf("ST_Subdivide %d", vertices)}
		o.time, err = medianTime(3, func() error { return db.QueryRow(ctx, share, sweepWidthM/2.0, vertices).Scan(&o.covered) })
		if err != nil {
			return overlay{}, err
		}
		if o.time < best.time {
			best = o
		}
	}
	return best, nil
}
