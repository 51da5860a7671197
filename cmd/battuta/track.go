package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/geo/track"
)

type trackCmd struct {
	Info trackInfoCmd `cmd:"" help:"Describe a GPX, KML, KMZ, TCX or FIT file, or a zip of them."`
}

type trackInfoCmd struct {
	JSON bool   `help:"Print JSON."`
	File string `arg:"" help:"The track file."`
}

// trackInfo sums up a file, or all those in a zip.
type trackInfo struct {
	Format    string         `json:"format"`
	Files     int            `json:"files"`
	Points    int            `json:"points"`
	Segments  int            `json:"segments"`
	Waypoints int            `json:"waypoints"`
	Routes    int            `json:"routes"`
	Areas     int            `json:"areas"`
	LengthM   float64        `json:"length_m"`
	Start     *time.Time     `json:"start"`
	End       *time.Time     `json:"end"`
	BBox      [4]float64     `json:"bbox"` // west, south, east, north
	Tracks    []trackSummary `json:"tracks"`
	Warnings  []trackWarning `json:"warnings"`
}

type trackSummary struct {
	Name     string  `json:"name"`
	Points   int     `json:"points"`
	LengthM  float64 `json:"length_m"`
	Drawn    bool    `json:"drawn"`
	Planned  bool    `json:"planned"`
	Exported bool    `json:"exported"`
}

type trackWarning struct {
	Code    track.ProblemCode `json:"code"`
	Message string            `json:"message"`
	Count   int               `json:"count,omitempty"`
	Member  string            `json:"member,omitempty"`
}

func (c trackInfoCmd) Run(stdout io.Writer) error {
	files, err := readTrackPath(c.File)
	if err != nil {
		return err
	}
	info := describeTracks(files)
	if c.JSON {
		encoder := json.NewEncoder(stdout)
		encoder.SetIndent("", "  ")
		return encoder.Encode(info)
	}
	_, err = io.WriteString(stdout, info.String())
	return err
}

// readTrackPath reads the track file at path, and names it in any error.
func readTrackPath(path string) ([]track.File, error) {
	f, err := os.Open(filepath.Clean(path))
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	stat, err := f.Stat()
	if err != nil {
		return nil, err
	}
	if !stat.Mode().IsRegular() {
		return nil, fmt.Errorf("%s: not a regular file", path)
	}
	files, err := track.Read(filepath.Base(path), f, stat.Size())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return files, nil
}

func describeTracks(files []track.File) trackInfo {
	info := trackInfo{
		Format: files[0].Format, Files: len(files), BBox: [4]float64{180, 90, -180, -90},
		Tracks: []trackSummary{}, Warnings: []trackWarning{},
	}
	if len(files) > 1 {
		info.Format = "zip"
	}
	for _, file := range files {
		info.addFile(file)
	}
	info.LengthM = math.Round(info.LengthM*10) / 10
	return info
}

func (info *trackInfo) addFile(file track.File) {
	for _, t := range file.Tracks {
		info.addTrack(t)
	}
	for _, w := range file.Waypoints {
		info.Waypoints++
		info.extend(w.Fix.Lon, w.Fix.Lat)
	}
	for _, shape := range file.Shapes {
		if _, line := shape.Geometry.(orb.LineString); line {
			info.Routes++
		} else {
			info.Areas++
		}
		bound := shape.Geometry.Bound()
		info.extend(bound.Left(), bound.Bottom())
		info.extend(bound.Right(), bound.Top())
	}
	for _, p := range file.Warnings {
		warning := trackWarning{Code: p.Code, Message: p.Error(), Count: p.Count}
		if info.Files > 1 && p.Code != track.MemberSkipped {
			warning.Member = file.Name
		}
		info.Warnings = append(info.Warnings, warning)
	}
}

func (info *trackInfo) addTrack(t track.Track) {
	lengthM := track.LengthM(t)
	summary := trackSummary{
		Name: t.Name, LengthM: math.Round(lengthM*10) / 10, Drawn: t.Drawn, Planned: t.Planned, Exported: t.Exported,
	}
	for _, segment := range t.Segments {
		summary.Points += len(segment)
		for _, f := range segment {
			info.extend(f.Lon, f.Lat)
		}
	}
	info.Tracks = append(info.Tracks, summary)
	info.Points += summary.Points
	info.Segments += len(t.Segments)
	info.LengthM += lengthM

	start, end := track.Span(t)
	if start.IsZero() {
		return
	}
	if info.Start == nil || start.Before(*info.Start) {
		info.Start = &start
	}
	if info.End == nil || end.After(*info.End) {
		info.End = &end
	}
}

func (info *trackInfo) extend(lon, lat float64) {
	box := info.BBox
	info.BBox = [4]float64{min(box[0], lon), min(box[1], lat), max(box[2], lon), max(box[3], lat)}
}

// String is the report for people. Names are quoted, so that none can send controls to the terminal.
func (info *trackInfo) String() string {
	var text strings.Builder
	row := func(title, format string, args ...any) {
		fmt.Fprintf(&text, "%-10s %s\n", title, fmt.Sprintf(format, args...))
	}
	row("Format", "%s", strings.ToUpper(info.Format))
	row("Points", "%d", info.Points)
	row("Segments", "%d", info.Segments)
	row("Length", "%.2f km", info.LengthM/1000)
	if info.Start != nil {
		row("Start", "%s", info.Start.Format(time.RFC3339))
		row("End", "%s", info.End.Format(time.RFC3339))
	}
	row("Waypoints", "%d", info.Waypoints)
	row("Routes", "%d", info.Routes)
	row("Areas", "%d", info.Areas)
	row("Extent", "lat %.5f to %.5f, lon %.5f to %.5f", info.BBox[1], info.BBox[3], info.BBox[0], info.BBox[2])
	for _, t := range info.Tracks {
		row("Track", "%q: %d points, %.2f km%s", t.Name, t.Points, t.LengthM/1000, t.remark())
	}
	for _, w := range info.Warnings {
		if w.Member != "" {
			w.Message = fmt.Sprintf("%q: %s", w.Member, w.Message)
		}
		row("Warning", "%s", w.Message)
	}
	return text.String()
}

func (t trackSummary) remark() string {
	switch {
	case t.Exported:
		return " (exported by Battuta)"
	case t.Planned:
		return " (a course to follow)"
	case t.Drawn:
		return " (may be a drawing)"
	}
	return ""
}
