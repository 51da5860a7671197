package importer

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/geofile"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/tiles/internal/basemap"
)

// document is any GeoJSON text.
type document struct {
	record
	Type     string
	Features []record
	CRS      *struct {
		Type       string
		Properties struct{ Name string }
	}
}

var crsName = regexp.MustCompile(`(?i)EPSG[:/][\d.]*?[:/]?(\d{4,6})$`)

// readGeoJSON parses the file here, because GDAL would follow a link in its crs. GDAL sees only a copy without one.
func (t *task) readGeoJSON(ctx context.Context) (ground.Dataset, error) {
	doc, err := t.parseGeoJSON()
	if err != nil {
		return ground.Dataset{}, err
	}
	projected := slices.ContainsFunc(doc.Features, func(r record) bool {
		return slices.ContainsFunc(shapes(r.Geometry), func(g orb.Geometry) bool { return !onEarth(g.Bound()) })
	})
	srs := t.SRS
	switch {
	case doc.CRS != nil && crsName.MatchString(doc.CRS.Properties.Name):
		srs = "EPSG:" + crsName.FindStringSubmatch(doc.CRS.Properties.Name)[1]
	case !projected && (doc.CRS == nil || strings.HasSuffix(doc.CRS.Properties.Name, "CRS84")):
		srs = "EPSG:4326"
	case srs == "":
		return ground.Dataset{}, projectionRequired(t.name)
	}
	if srs != "EPSG:4326" {
		if err := rewriteGeoJSON(t.path, doc.Features); err != nil {
			return ground.Dataset{}, err
		}
		return t.putOverlay(ctx, srs)
	}
	return t.put(ctx, ground.OverlayDataset, "", func(ctx context.Context, w *basemap.Writer) error {
		for _, r := range doc.Features {
			if err := t.addOverlay(ctx, w, r); err != nil {
				return err
			}
		}
		return nil
	})
}

func (t *task) parseGeoJSON() (doc document, err error) {
	file, err := os.Open(t.path)
	if err != nil {
		return doc, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(withoutBOM(file), mostJSONBytes+1))
	if err != nil {
		return doc, err
	} else if len(text) > mostJSONBytes {
		return doc, tooLarge(t.name, mostJSONBytes>>20, i18n.T("MB", "MB"))
	}
	text = bytes.TrimRight(plain.Repair(text), "\x00\x1a")
	// orb would take a missing number as 0, and draw a line to the equator.
	if err := geofile.Check(text); err != nil {
		return doc, unreadable(t.name, err)
	}
	if err = json.Unmarshal(text, &doc); err == nil && doc.Type != "FeatureCollection" {
		if doc.Type != "Feature" {
			err = json.Unmarshal(text, &doc.Geometry)
		}
		doc.Features = []record{doc.record}
	}
	if err != nil {
		return doc, unreadable(t.name, err)
	}
	return doc, nil
}

func rewriteGeoJSON(path string, records []record) error {
	collection := geojson.NewFeatureCollection()
	for _, r := range records {
		for _, shape := range shapes(r.Geometry) {
			collection.Append(&geojson.Feature{Type: "Feature", Geometry: shape, Properties: geojson.Properties{"name": r.label()}})
		}
	}
	text, err := json.Marshal(collection)
	if err != nil {
		return err
	}
	return os.WriteFile(path, text, 0o600)
}
