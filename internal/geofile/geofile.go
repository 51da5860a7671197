// Package geofile reads a GeoJSON file, however it was saved, as a list of simple shapes in WGS84.
package geofile

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strconv"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"battuta/geo/coord"
	"battuta/internal/fault"
	"battuta/internal/plain"
)

// MaxBytes is the size of the largest file.
const MaxBytes = 20_000_000

// Feature is a Point, MultiLineString or MultiPolygon. Each point of a MultiPoint, and each member of a
// GeometryCollection, is a feature of its own.
type Feature struct {
	Geometry   orb.Geometry
	Properties map[string]any
}

// Sniff tells whether a file that starts with these bytes is JSON.
func Sniff(start []byte) bool {
	return bytes.HasPrefix(plain.JSON(start), []byte("{"))
}

// Read parses a geometry, a Feature or a FeatureCollection.
func Read(text []byte) ([]Feature, error) {
	if len(text) > MaxBytes {
		return nil, fault.TooLarge("too_large", "a GeoJSON file may have at most %d MB", "un file GeoJSON può avere al massimo %d MB", MaxBytes/1_000_000)
	}
	features, system, err := parse(text)
	if err != nil {
		return nil, err
	}
	toDegrees, err := projection(system)
	if err != nil {
		return nil, err
	}
	for i := range features {
		features[i].Geometry = project.Geometry(features[i].Geometry, toDegrees)
	}
	return features, nil
}

// Check refuses what Read would, whatever the file's size and projection.
func Check(text []byte) error {
	_, _, err := parse(text)
	return err
}

func parse(text []byte) (features []Feature, system string, err error) {
	if text = plain.JSON(text); len(text) == 0 {
		return nil, "", fault.Invalid("empty_file", "the file is empty", "il file è vuoto")
	}
	var root object
	if err := json.Unmarshal(text, &root); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, "", notGeoJSON("line %d: %v", "riga %d: %v", 1+bytes.Count(text[:syntax.Offset], []byte("\n")), err)
		}
		return nil, "", notGeoJSON("expected a Feature, a FeatureCollection or a geometry", "serve una Feature, una FeatureCollection o una geometria")
	}
	features, err = root.features(nil, 0)
	return features, root.CRS.Properties.Name, err
}

func notGeoJSON(en, it string, args ...any) error {
	return fault.Invalid("not_geojson", "not GeoJSON: "+en, "non è GeoJSON: "+it, args...)
}

// ETRS89 and RDN2008 differ from WGS84 by less than a receiver's error.
var (
	degreeSystems = regexp.MustCompile(`(?i)^$|\b(CRS:?84|4326|4979|4258|6706)$`)
	utmSystems    = regexp.MustCompile(`\b(?:326|258)(3[234])$`)
)

// projection knows the systems that the procedure works in, which a GIS may name in the old "crs" member.
func projection(system string) (orb.Projection, error) {
	if degreeSystems.MatchString(system) {
		return func(p orb.Point) orb.Point { return p }, nil
	}
	match := utmSystems.FindStringSubmatch(system)
	if match == nil {
		return nil, fault.Invalid("unknown_projection", "its coordinates are in %.80q: save it in WGS84 (EPSG:4326)",
			"le sue coordinate sono in %.80q: salvalo in WGS84 (EPSG:4326)", system)
	}
	zone, err := strconv.Atoi(match[1])
	return func(p orb.Point) orb.Point { return coord.FromUTM(p[0], p[1], zone) }, err
}
