package importer

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
	"battuta/tiles/internal/basemap"
)

// osmConfig has GDAL give only the tags that the rules read.
func osmConfig() string {
	keys := []string{"name", "ref", "ele", "bridge", "tunnel", "footway", "admin_level", "shelter_type"}
	for _, rule := range slices.Concat(areaRules(), lineRules(), pointRules()) {
		if !slices.Contains(keys, rule.key) {
			keys = append(keys, rule.key)
		}
	}
	config := "closed_ways_are_polygons=aeroway,amenity,building,historic,landuse,leisure,man_made,natural,place,tourism,waterway=riverbank\n"
	for _, layer := range []string{"points", "lines", "multipolygons", "multilinestrings", "other_relations"} {
		config += fmt.Sprintf("[%s]\nosm_id=yes\nother_tags=no\nattributes=%s\n", layer, strings.Join(keys, ","))
	}
	return config
}

func (t *task) readOSM(ctx context.Context) (ground.Dataset, error) {
	if err := os.WriteFile(filepath.Join(t.gdal.dir, "osmconf.ini"), []byte(osmConfig()), 0o600); err != nil {
		return ground.Dataset{}, err
	}
	args := []string{"-oo", "CONFIG_FILE=osmconf.ini", "points", "lines", "multilinestrings", "multipolygons"}
	rules := osmRules{areaRules(), lineRules(), pointRules()}
	t.Credit = strings.TrimSuffix("© OpenStreetMap contributors; "+t.Credit, "; ") // Its licence asks for this, whoever else is named.
	return t.put(ctx, ground.OSMDataset, "", func(ctx context.Context, w *basemap.Writer) error {
		return t.records(ctx, args, 80, func(r record) error {
			for _, shape := range shapes(r.Geometry) {
				for _, feature := range rules.features(r, shape) {
					if err := w.Feature(ctx, feature, origin(r, shape)); err != nil {
						return err
					}
				}
			}
			return nil
		})
	})
}

// origin names the node, way or relation.
func origin(r record, shape orb.Geometry) string {
	if way := r.text("osm_way_id"); way != "" {
		return "w" + way
	}
	switch shape.(type) {
	case orb.Point:
		return "n" + r.text("osm_id")
	case orb.LineString:
		return "w" + r.text("osm_id")
	}
	return "r" + r.text("osm_id")
}

type osmRules struct{ areas, lines, points []rule }

// features returns all that one object is: a hut's outline is a building and a hut.
func (rules osmRules) features(r record, shape orb.Geometry) []ground.Feature {
	var features []ground.Feature
	add := func(kind ground.Kind, g orb.Geometry) {
		if kind != "" {
			features = append(features, ground.Feature{
				Kind: kind, Name: r.text("name"), Ref: r.text("ref"), Geometry: g,
				Bridge: r.has("bridge"), Tunnel: r.has("tunnel"), ElevationM: elevation(r.text("ele")),
			})
		}
	}
	switch g := shape.(type) {
	case orb.MultiPolygon:
		var area orb.Geometry = g
		if len(g) == 1 {
			area = g[0]
		}
		add(match(rules.areas, r), area)
		// GDAL takes a cliff or a road that closes on itself for an area.
		if kind := match(rules.lines, r); kind != "" && kind != ground.Border && r.has("osm_way_id") {
			add(kind, orb.LineString(g[0][0]))
		}
	case orb.LineString:
		add(match(rules.lines, r), g)
	case orb.MultiLineString:
		if match([]rule{trailRule()}, r) != "" {
			add(ground.Trail, g)
		}
		return features
	}
	// A settlement's outline has a node of its own in the middle.
	if kind := match(rules.points, r); kind != "" && (shape.Dimensions() == 0 || kind != ground.Town && kind != ground.Village) {
		add(kind, basemap.Anchor(shape))
	}
	return features
}

func (r record) has(key string) bool { return r.Properties[key] != nil && r.Properties[key] != "no" }

var metres = regexp.MustCompile(`^(-?\d{1,4}(?:[.,]\d{1,2})?) ?(?:m\b.*)?$`)

// elevation reads a tag in metres, and is 0 for any other.
func elevation(tag string) float64 {
	number := metres.FindStringSubmatch(tag)
	if number == nil {
		return 0
	}
	value, _ := strconv.ParseFloat(strings.Replace(number[1], ",", ".", 1), 64) // The pattern admits only numbers.
	return value
}
