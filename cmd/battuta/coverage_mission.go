package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/paulmach/orb"

	"battuta/internal/geofile"
)

// readMissionFile reads GeoJSON as one mission. Several shapes of the same kind are its parts.
func readMissionFile(path string) (orb.Geometry, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, geofile.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	mission, err := parseMission(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return mission, nil
}

func parseMission(text []byte) (orb.Geometry, error) {
	features, err := geofile.Read(text)
	if err != nil {
		return nil, err
	}
	var points []orb.Point
	var lines orb.MultiLineString
	var polygons orb.MultiPolygon
	for _, feature := range features {
		switch g := feature.Geometry.(type) {
		case orb.Point:
			points = append(points, g)
		case orb.MultiLineString:
			lines = append(lines, g...)
		case orb.MultiPolygon:
			polygons = append(polygons, g...)
		}
	}
	switch kinds := min(len(points), 1) + min(len(lines), 1) + min(len(polygons), 1); {
	case kinds == 0:
		return nil, errors.New("it holds no zone, line or point")
	case kinds > 1 || len(points) > 1:
		return nil, fmt.Errorf("it holds more than one mission (polygons: %d, lines: %d, points: %d)", len(polygons), len(lines), len(points))
	case len(points) == 1:
		return points[0], nil
	case len(lines) > 0:
		return lines, nil
	}
	return polygons, nil
}
