package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"

	"github.com/paulmach/orb"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxMissionBytes = 20_000_000
	maxMissionDepth = 100
)

// geoObject is any GeoJSON object. orb's own decoder would take a position without a latitude as one on the equator.
type geoObject struct {
	Type        string
	Coordinates json.RawMessage
	Geometry    *geoObject
	Geometries  []*geoObject
	Features    []*geoObject
	CRS         struct{ Properties struct{ Name string } }
}

// readMissionFile reads GeoJSON as one mission. Several shapes of the same kind are its parts.
func readMissionFile(path string) (orb.Geometry, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, maxMissionBytes+1))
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
	if len(text) > maxMissionBytes {
		return nil, fmt.Errorf("a mission file may have at most %d MB", maxMissionBytes/1_000_000)
	}
	text = bytes.Trim(missionAsUTF8(text), " \t\r\n\x00\x1a\x1e\ufeff")
	if len(text) == 0 {
		return nil, errors.New("the file is empty")
	}
	var root geoObject
	if err := json.Unmarshal(text, &root); err != nil {
		var syntax *json.SyntaxError
		if errors.As(err, &syntax) {
			return nil, fmt.Errorf("not GeoJSON: line %d: %w", 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
		}
		return nil, errors.New("not GeoJSON: expected a Feature, a FeatureCollection or a geometry")
	}
	// ETRS89 and RDN2008 differ from WGS84 by less than a receiver's error.
	degrees := regexp.MustCompile(`(?i)^$|\b(CRS:?84|4326|4979|4258|6706)$`)
	if name := root.CRS.Properties.Name; !degrees.MatchString(name) {
		return nil, fmt.Errorf("its coordinates are in %q: save it in WGS84 (EPSG:4326)", name)
	}
	var parts missionParts
	if err := parts.add(&root, 0); err != nil {
		return nil, err
	}
	return parts.geometry()
}

// missionAsUTF8 tells UTF-16 by its byte-order mark, or by the zero byte of its first character.
// Code pages need no care: they alter only names, which are not read.
func missionAsUTF8(text []byte) []byte {
	var unmarked transform.Transformer = transform.Nop
	switch bytes.IndexByte(text, 0) {
	case 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case 1:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), text)
	if err != nil {
		return text
	}
	return decoded
}

// missionPosition is a longitude and a latitude; a height after them is ignored.
type missionPosition orb.Point

func (p *missionPosition) UnmarshalJSON(text []byte) error {
	var numbers []*float64
	if err := json.Unmarshal(text, &numbers); err != nil || len(numbers) < 2 || numbers[0] == nil || numbers[1] == nil {
		return fmt.Errorf("%.60s is not a position: expected two numbers, [longitude, latitude]", bytes.Join(bytes.Fields(text), nil))
	}
	*p = missionPosition{*numbers[0], *numbers[1]}
	return nil
}

type missionParts struct {
	points   []missionPosition
	lines    [][]missionPosition
	polygons [][][]missionPosition
}

func (m *missionParts) add(object *geoObject, depth int) error {
	if object == nil {
		return nil
	}
	if depth > maxMissionDepth {
		return fmt.Errorf("it is nested more than %d deep", maxMissionDepth)
	}
	switch object.Type {
	case "Feature":
		return m.add(object.Geometry, depth+1)
	case "FeatureCollection", "GeometryCollection":
		for _, member := range append(object.Features, object.Geometries...) {
			if err := m.add(member, depth+1); err != nil {
				return err
			}
		}
		return nil
	case "Point", "MultiPoint":
		return appendCoordinates(&m.points, object)
	case "LineString", "MultiLineString":
		return appendCoordinates(&m.lines, object)
	case "Polygon", "MultiPolygon":
		return appendCoordinates(&m.polygons, object)
	}
	return fmt.Errorf("not GeoJSON: its type is %.40q, not a Feature, a FeatureCollection or a geometry", object.Type)
}

func appendCoordinates[T any](parts *[]T, object *geoObject) error {
	if object.Coordinates == nil {
		return fmt.Errorf("the %s has no coordinates", object.Type)
	}
	read := make([]T, 1)
	var target any = &read[0]
	if object.Type[:5] == "Multi" {
		target = &read
	}
	if err := json.Unmarshal(object.Coordinates, target); err != nil {
		if errors.As(err, new(*json.UnmarshalTypeError)) {
			return fmt.Errorf("the coordinates are not nested as those of a %s", object.Type)
		}
		return err
	}
	*parts = append(*parts, read...)
	return nil
}

func (m *missionParts) geometry() (orb.Geometry, error) {
	switch kinds := min(len(m.points), 1) + min(len(m.lines), 1) + min(len(m.polygons), 1); {
	case kinds == 0:
		return nil, errors.New("it holds no zone, line or point")
	case kinds > 1 || len(m.points) > 1:
		return nil, fmt.Errorf("it holds more than one mission (polygons: %d, lines: %d, points: %d)",
			len(m.polygons), len(m.lines), len(m.points))
	case len(m.points) == 1:
		return orb.Point(m.points[0]), nil
	case len(m.lines) > 0:
		return orb.MultiLineString(asPaths[orb.LineString](m.lines)), nil
	}
	zone := make(orb.MultiPolygon, len(m.polygons))
	for i, rings := range m.polygons {
		zone[i] = asPaths[orb.Ring](rings)
	}
	return zone, nil
}

func asPaths[Path ~[]orb.Point](lists [][]missionPosition) []Path {
	paths := make([]Path, len(lists))
	for i, list := range lists {
		for _, p := range list {
			paths[i] = append(paths[i], orb.Point(p))
		}
	}
	return paths
}
