package main

import (
	"fmt"
	"io"
	"runtime"

	"golang.org/x/sync/errgroup"

	"battuta/geo/sweep"
	"battuta/geo/track"
	"battuta/geo/walk"
)

type coverageCmd struct {
	Mission     string   `required:"" placeholder:"GEOJSON" help:"File with the zone, line or point, in WGS84."`
	SweepWidth  float64  `required:"" placeholder:"M" help:"Metres that each track sweeps, both sides together."`
	Raw         bool     `help:"Count every fix: no cleaning, no daylight rule."`
	WalkedByDay bool     `help:"Count tracks without times, and planned courses, on your word that they were walked by day."`
	JSON        bool     `help:"Print JSON, with the gaps as GeoJSON."`
	Tracks      []string `arg:"" name:"track" help:"Track files: GPX, KML, KMZ, TCX, FIT, or zips of them."`
}

func (c *coverageCmd) Run(stdout io.Writer) error {
	mission, err := readMissionFile(c.Mission)
	if err != nil {
		return err
	}
	// Trying the mission and the width first spares reading long files for nothing.
	if _, err := sweep.Share(mission, nil, []sweep.Pass{{WidthM: c.SweepWidth}}); err != nil {
		return err
	}
	files, err := readTracksInParallel(c.Tracks)
	if err != nil {
		return err
	}
	counter := passCounter{widthM: c.SweepWidth, options: walk.Options{Raw: c.Raw, WalkedByDay: c.WalkedByDay}}
	for _, file := range files {
		counter.addFile(file)
	}
	result, err := sweep.Measure(mission, nil, counter.passes)
	if err != nil {
		return err
	}
	report := coverageReport{Result: result, dimensions: mission.Dimensions(), warnings: counter.warnings}
	if c.JSON {
		return report.writeJSON(stdout)
	}
	return report.writeText(stdout)
}

// readTracksInParallel keeps the order of the paths, and names the first of them that fails.
func readTracksInParallel(paths []string) ([]track.File, error) {
	read, failures := make([][]track.File, len(paths)), make([]error, len(paths))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range paths {
		group.Go(func() error {
			read[i], failures[i] = readTrackPath(path)
			return nil
		})
	}
	_ = group.Wait()
	var files []track.File
	for i, err := range failures {
		if err != nil {
			return nil, err
		}
		files = append(files, read[i]...)
	}
	return files, nil
}

// passCounter gathers what counts of each track, and a warning for whatever does not.
type passCounter struct {
	widthM   float64
	options  walk.Options
	passes   []sweep.Pass
	warnings []string
}

func (p *passCounter) warn(file track.File, format string, args ...any) {
	p.warnings = append(p.warnings, file.Name+": "+fmt.Sprintf(format, args...))
}

func (p *passCounter) addFile(file track.File) {
	for _, problem := range file.Warnings {
		p.warn(file, "%v", problem)
	}
	if len(file.Tracks) == 0 {
		p.warn(file, "it holds no track; routes, shapes and waypoints do not count")
	}
	for _, t := range file.Tracks {
		if t.Exported {
			p.warn(file, "not counted: %q is a plan exported by Battuta", t.Name)
			continue
		}
		if t.Planned && !p.options.Raw && !p.options.WalkedByDay {
			p.warn(file, "not counted: %q is a course to follow (if it was walked by day, add --walked-by-day)", t.Name)
			continue
		}
		judged := walk.Judge(t, p.options)
		for _, leg := range judged.Day {
			p.passes = append(p.passes, sweep.Pass{Line: leg.Line, WidthM: p.widthM, AtRest: leg.AtRest})
		}
		p.explain(file, judged)
		if !p.options.Raw {
			p.options.Earlier = append(p.options.Earlier, walk.Recording{Track: t})
		}
	}
}

func (p *passCounter) explain(file track.File, judged walk.Result) {
	if len(judged.Night) > 0 {
		p.warn(file, "not counted: %.0f m walked at night", judged.NightM)
	}
	var reasons []walk.Reason
	droppedM := map[walk.Reason]float64{}
	for _, stretch := range judged.Dropped {
		if _, seen := droppedM[stretch.Reason]; !seen {
			reasons = append(reasons, stretch.Reason)
		}
		droppedM[stretch.Reason] += stretch.LengthM
	}
	for _, reason := range reasons {
		p.warn(file, "not counted: %.0f m %s", droppedM[reason], describeDropped(reason))
	}
}

func describeDropped(reason walk.Reason) string {
	known := map[walk.Reason]string{
		walk.Spike:      "of spikes",
		walk.Gap:        "across gaps in the signal",
		walk.Vehicle:    "in a vehicle",
		walk.Rest:       "of wandering at rest",
		walk.Inaccurate: "of inaccurate fixes",
		walk.EarlierDay: "from an earlier day",
		walk.Untimed:    "without times (if it was walked by day, add --walked-by-day)",
		walk.Duplicate:  "already counted in another track",
	}
	if text, ok := known[reason]; ok {
		return text
	}
	return "(" + string(reason) + ")"
}
