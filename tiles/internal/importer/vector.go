package importer

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/tiles/internal/basemap"
)

const mostJSONBytes = 256 << 20

// record is a GeoJSON feature.
type record struct {
	Geometry   *geojson.Geometry `json:"geometry"`
	Properties map[string]any    `json:"properties"`
}

func (r record) text(key string) string {
	if value := r.Properties[key]; value != nil {
		return fmt.Sprintf("%.200s", cleanText(fmt.Sprint(value)))
	}
	return ""
}

// shapes returns what can be drawn of the record, with collections taken apart.
func shapes(g *geojson.Geometry) []orb.Geometry {
	if g == nil {
		return nil
	}
	var all []orb.Geometry
	for _, part := range g.Geometries {
		all = append(all, shapes(part)...)
	}
	if drawable(g.Coordinates) {
		all = append(all, g.Coordinates)
	}
	return all
}

func drawable(g orb.Geometry) bool {
	switch shape := g.(type) {
	case orb.Point:
		return true
	case orb.MultiPoint:
		return len(shape) > 0
	case orb.LineString:
		return len(shape) > 1
	case orb.Ring:
		return len(shape) > 3
	case orb.MultiLineString:
		return allDrawable(shape)
	case orb.Polygon:
		return allDrawable(shape)
	case orb.MultiPolygon:
		return allDrawable(shape)
	}
	return false
}

func allDrawable[G orb.Geometry](parts []G) bool {
	return len(parts) > 0 && !slices.ContainsFunc(parts, func(part G) bool { return !drawable(part) })
}

func onEarth(b orb.Bound) bool {
	return b.Left() >= -181 && b.Right() <= 181 && b.Bottom() >= -91 && b.Top() <= 91
}

// records has ogr2ogr read a file into WGS84. It prints no progress here, so that is estimated from the file's size.
func (t *task) records(ctx context.Context, args []string, bytesEach int64, use func(record) error) error {
	info, err := os.Stat(t.path)
	if err != nil {
		return err
	}
	args = append([]string{"-f", "GeoJSONSeq", "-lco", "RS=NO", "/vsistdout/", filepath.Base(t.path)}, args...)
	return t.gdal.stream(ctx, "ogr2ogr", args, func(output io.Reader) error {
		lines := bufio.NewScanner(output)
		lines.Buffer(nil, mostJSONBytes)
		for count := int64(0); lines.Scan(); count++ {
			if count == mostFeatures {
				return tooLarge(t.name, mostFeatures, i18n.T("features", "elementi"))
			}
			if read := float64(count * bytesEach); count%1000 == 0 {
				t.report(read/(read+float64(info.Size())/3), i18n.T("Reading features", "Lettura degli elementi"))
			}
			var r record
			if err := json.Unmarshal(plain.Repair(lines.Bytes()), &r); err != nil {
				return unreadable(t.name, err)
			}
			if err := use(r); err != nil {
				return err
			}
		}
		return lines.Err()
	})
}

var layerProjection = regexp.MustCompile(`(?m)^Geometry.*: (.+)\n(?:.*\n)*?Layer SRS WKT:\n(.*(?:\n .*)*)`)

func (t *task) readOverlay(ctx context.Context) (ground.Dataset, error) {
	summary, err := t.gdal.output(ctx, "ogrinfo", "-ro", "-so", "-al", "-nomd", filepath.Base(t.path))
	if err != nil {
		return ground.Dataset{}, err
	}
	var systems []string
	for _, layer := range layerProjection.FindAllStringSubmatch(strings.ReplaceAll(string(summary), "\r", ""), -1) {
		if layer[1] != "None" {
			srs, err := t.projection(layer[2])
			if err != nil {
				return ground.Dataset{}, err
			}
			systems = append(systems, srs)
		}
	}
	if systems = slices.Compact(systems); len(systems) == 0 {
		return ground.Dataset{}, unreadable(t.name, i18n.T("it has no vector layer", "non ha livelli vettoriali"))
	}
	if len(systems) > 1 && t.SRS != "" && slices.Contains(systems, t.SRS) {
		return ground.Dataset{}, unreadable(t.name, i18n.T("only some of its layers have a projection", "solo alcuni dei suoi livelli hanno una proiezione"))
	}
	if len(systems) > 1 {
		return t.putOverlay(ctx, "")
	}
	return t.putOverlay(ctx, systems[0])
}

func (t *task) putOverlay(ctx context.Context, srs string) (ground.Dataset, error) {
	args := []string{"-t_srs", "EPSG:4326", "-dim", "XY", "-nlt", "CONVERT_TO_LINEAR"}
	if srs != "" {
		args = append(args, "-s_srs", srs)
	}
	return t.put(ctx, ground.OverlayDataset, "", func(ctx context.Context, w *basemap.Writer) error {
		return t.records(ctx, args, 500, func(r record) error { return t.addOverlay(ctx, w, r) })
	})
}

func (t *task) addOverlay(ctx context.Context, w *basemap.Writer, r record) error {
	for _, shape := range shapes(r.Geometry) {
		if !onEarth(shape.Bound()) {
			return offTheEarth(t.name)
		}
		if err := w.Feature(ctx, ground.Feature{Kind: ground.Overlay, Name: r.label(), Geometry: shape}, ""); err != nil {
			return err
		}
	}
	return nil
}

// label is the first attribute that looks like a name. ISTAT's begin with DEN_.
func (r record) label() string {
	keys := slices.Sorted(maps.Keys(r.Properties))
	for _, start := range []string{"nome", "name", "denom", "toponimo", "comune", "den_uts", "den_", "label", "title", "numero"} {
		for _, key := range keys {
			if text := r.text(key); strings.HasPrefix(strings.ToLower(key), start) && text != "" && text != "-" {
				return text
			}
		}
	}
	return ""
}
