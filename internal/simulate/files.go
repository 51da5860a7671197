package simulate

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"os"
	"path/filepath"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/geo/track"
)

// GPX is the file that a receiver would write for a simulated track. Unlike an export, it counts as walked.
func GPX(t track.Track) []byte {
	var b bytes.Buffer
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	b.WriteString(`<gpx version="1.1" creator="simulation" xmlns="http://www.topografix.com/GPX/1/1">` + "\n")
	fmt.Fprintf(&b, "<trk><name>%s</name>\n", html.EscapeString(t.Name))
	for _, segment := range t.Segments {
		b.WriteString("<trkseg>\n")
		for _, fix := range segment {
			fmt.Fprintf(&b, `<trkpt lat="%.7f" lon="%.7f"><ele>%.1f</ele>`, fix.Lat, fix.Lon, fix.ElevationM)
			if fix.UnixMilli != 0 {
				fmt.Fprintf(&b, "<time>%s</time>", time.UnixMilli(fix.UnixMilli).UTC().Format(time.RFC3339))
			}
			b.WriteString("</trkpt>\n")
		}
		b.WriteString("</trkseg>\n")
	}
	b.WriteString("</trk></gpx>\n")
	return b.Bytes()
}

// Lines gives the positions of each track of the zone.
func (z Zone) Lines() orb.MultiLineString {
	var lines orb.MultiLineString
	for _, t := range z.Tracks {
		for _, segment := range t.Segments {
			line := make(orb.LineString, len(segment))
			for i, fix := range segment {
				line[i] = orb.Point{fix.Lon, fix.Lat}
			}
			lines = append(lines, line)
		}
	}
	return lines
}

// Save writes the zone as GeoJSON and each track as GPX into dir, and returns their paths.
func (z Zone) Save(dir string) (mission string, tracks []string, err error) {
	feature := geojson.NewFeature(z.Outline)
	feature.Properties["name"] = z.Name
	text, err := json.Marshal(feature)
	if err != nil {
		return "", nil, err
	}
	mission = filepath.Join(dir, z.Name+".geojson")
	if err := os.WriteFile(mission, text, 0o600); err != nil {
		return "", nil, err
	}
	for _, t := range z.Tracks {
		path := filepath.Join(dir, t.Name+".gpx")
		if err := os.WriteFile(path, GPX(t), 0o600); err != nil {
			return "", nil, err
		}
		tracks = append(tracks, path)
	}
	return mission, tracks, nil
}
