package fieldfile

import (
	"encoding/xml"
	"fmt"
	"io"
	"strconv"

	"github.com/paulmach/orb"

	"battuta/geo/track"
	"battuta/planner/internal/shape"
)

type gpxFile struct {
	XMLName   xml.Name      `xml:"http://www.topografix.com/GPX/1/1 gpx"`
	Version   string        `xml:"version,attr"`
	Creator   string        `xml:"creator,attr"`
	Garmin    string        `xml:"xmlns:gpxx,attr"`
	Waypoints []gpxWaypoint `xml:"wpt"`
	Tracks    []gpxTrack    `xml:"trk"`
}

type gpxPoint struct {
	Lat string `xml:"lat,attr"`
	Lon string `xml:"lon,attr"`
}

type gpxWaypoint struct {
	gpxPoint
	Name    string `xml:"name"`
	Comment string `xml:"cmt"`
	Symbol  string `xml:"sym"`
}

type gpxTrack struct {
	Name        string     `xml:"name"`
	Description string     `xml:"desc"`
	Colour      string     `xml:"extensions>gpxx:TrackExtension>gpxx:DisplayColor"`
	Points      []gpxPoint `xml:"trkseg>trkpt"`
}

func degrees(value float64) string { return strconv.FormatFloat(value, 'f', 7, 64) }

func gpxPointAt(p orb.Point) gpxPoint { return gpxPoint{Lat: degrees(p.Lat()), Lon: degrees(p.Lon())} }

// writeGPX gives each ring or line a track of its own, since a handheld has no polygons and joins a track's segments.
func writeGPX(w io.Writer, items []item) error {
	file := gpxFile{Version: "1.1", Creator: track.ExportMark, Garmin: "http://www.garmin.com/xmlschemas/GpxExtensions/v3"}
	inside, _ := items[0].Inside.Orb.(orb.Point)
	file.Waypoints = []gpxWaypoint{{gpxPointAt(inside), items[0].Name, track.ExportMark, "Flag, Red"}}
	for i, it := range items {
		for part, line := range shape.Outlines(it.Outline.Orb) {
			t := gpxTrack{Name: it.marked(), Description: it.Type, Colour: "Red"}
			if i > 0 {
				t.Colour = "Black"
			}
			if part > 0 {
				t.Name = fmt.Sprintf("%s-%d %s", it.Name, part+1, track.ExportMark)
			}
			for _, p := range line {
				t.Points = append(t.Points, gpxPointAt(p))
			}
			file.Tracks = append(file.Tracks, t)
		}
	}
	return writeXML(w, file)
}

func writeXML(w io.Writer, document any) error {
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	return encoder.Encode(document)
}
