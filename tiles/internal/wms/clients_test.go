package wms_test

import (
	"encoding/xml"
	"fmt"
	"math"
	"net/http/httptest"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/refdata"
)

const allLayers = "map basemap search areas da_battere in_battuta battuta swept gaps restricted tracks waypoints places"

func TestDocumentsFollowTheSchemas(t *testing.T) {
	for _, f := range []fixture{empty(t), exercise(t)} {
		for query, schema := range map[string]string{"REQUEST=GetCapabilities": "capabilities", "REQUEST=%3C": "exceptions"} {
			path := refdata.Path(t, "schemas/wms/1.3.0/"+schema+"_1_3_0.xsd")
			run(t, string(f.Get(service+query).OK().Body), "xmllint", "--nonet", "--noout", "--schema", path, "-")
		}
	}
}

// Positions come from PostGIS, and the order of axes from the EPSG's definitions.
func TestAKnownPointFallsOnItsPixelInEverySystem(t *testing.T) {
	db := dbtest.New(t)
	f := empty(t)
	f.source.Add("waypoints", orb.Point{13.3, 42.4}, map[string]any{"TIPO": "PUNTO_SQUADRA_ORDINARIA"})
	northFirst := map[int]bool{4326: true, 4258: true, 6706: true, 6707: true, 6708: true, 6709: true}
	for _, version := range []string{"1.1.1", "1.3.0"} {
		boxes := rootBoxes(t, f, version)
		for _, announced := range boxes {
			code := announced.CRS + announced.SRS
			srid, pixel := 4326, 1.0
			_, _ = fmt.Sscanf(code, "EPSG:%d", &srid) // CRS:84 leaves it.
			var x, y float64
			err := db.QueryRow(t.Context(), `SELECT ST_X(p), ST_Y(p) FROM ST_Transform(ST_Point(13.3, 42.4, 4326), $1::int) AS p`, srid).Scan(&x, &y)
			if err != nil {
				t.Fatal(err)
			}
			if math.Abs(x) < 180 {
				pixel = 1e-5
			}
			corners := []any{x - 30*pixel, y - 60*pixel, x + 170*pixel, y + 40*pixel}
			if version == "1.3.0" && northFirst[srid] && code != "CRS:84" {
				corners, x, y = []any{corners[1], corners[0], corners[3], corners[2]}, y, x
			}
			address := fmt.Sprintf("%srequest=GetMap&version=%s&crs=%s&srs=%[3]s&layers=waypoints&transparent=true&width=200&height=100", service, version, code)
			middle := inkCentre(t, f, address+fmt.Sprintf("&bbox=%.9f,%.9f,%.9f,%.9f", corners...))
			if !(math.Hypot(middle[0]-30, middle[1]-40) < 0.1) {
				t.Errorf("%s in %s: the point is at %v, want 30, 40", code, version, middle)
			}
			if x < announced.MinX || x > announced.MaxX || y < announced.MinY || y > announced.MaxY {
				t.Errorf("%s in %s: the bounds %v leave out %f, %f", code, version, announced, x, y)
			}
		}
		if len(boxes) != 13 {
			t.Errorf("%s lists %v", version, boxes)
		}
	}
}

type boundingBox struct {
	CRS  string  `xml:",attr"`
	SRS  string  `xml:",attr"`
	MinX float64 `xml:"minx,attr"`
	MinY float64 `xml:"miny,attr"`
	MaxX float64 `xml:"maxx,attr"`
	MaxY float64 `xml:"maxy,attr"`
}

func rootBoxes(t *testing.T, f fixture, version string) []boundingBox {
	var capabilities struct {
		Boxes []boundingBox `xml:"Capability>Layer>BoundingBox"`
	}
	if err := xml.Unmarshal(f.Get(service+"request=getcapabilities&version="+version).OK().Body, &capabilities); err != nil {
		t.Fatal(err)
	}
	return capabilities.Boxes
}

func inkCentre(t *testing.T, f fixture, address string) orb.Point {
	picture := f.picture(t, address)
	var sumX, sumY, total float64
	for y := range picture.Bounds().Dy() {
		for x := range picture.Bounds().Dx() {
			ink := float64(at(picture, x, y).A)
			sumX, sumY, total = sumX+ink*(float64(x)+0.5), sumY+ink*(float64(y)+0.5), total+ink
		}
	}
	return orb.Point{sumX / total, sumY / total}
}

func listen(t *testing.T) (f fixture, address string) {
	f = exercise(t)
	server := httptest.NewServer(f.Client)
	t.Cleanup(server.Close)
	return f, server.URL + httpapi.Prefix + service
}

func TestOWSLibOpensEveryLayer(t *testing.T) {
	t.Parallel()
	const python, script = "/usr/bin/python3", `
import sys
from owslib.wms import WebMapService
for version in ("1.1.1", "1.3.0"):
    wms = WebMapService(sys.argv[1], version=version)
    frame = dict(srs="EPSG:4326", size=(400, 200), format="image/png")
    blank = wms.getmap(layers=["gaps"], bbox=(12, 46, 12.04, 46.02), **frame).read()
    frame["bbox"] = (11.1, 46.2, 11.14, 46.22)
    print(*[name for name in wms.contents if wms.getmap(layers=[name], **frame).read() != blank])
    print(wms.getfeatureinfo(layers=["search"], query_layers=["search"], xy=(50, 120), info_format="text/plain", **frame).read())
`
	if exec.CommandContext(t.Context(), python, "-c", "import importlib.util as u; assert u.find_spec('owslib')").Run() != nil {
		t.Skip("OWSLib is not installed (Debian: python3-owslib)")
	}
	_, address := listen(t)
	if got := run(t, script, python, "-", address); strings.Count(got, allLayers) != 2 || strings.Count(got, "NOME = Z1") != 2 {
		t.Errorf("want every layer drawn and Z1 found, in both versions; got:\n%s", got)
	}
}

func TestGDALOpensEveryLayer(t *testing.T) {
	t.Parallel()
	_, address := listen(t)
	subdataset := regexp.MustCompile(`SUBDATASET_\d+_NAME=(.*)`)
	for _, version := range []string{"1.1.1", "1.3.0"} {
		layers := subdataset.FindAllStringSubmatch(run(t, "", "gdalinfo", "WMS:"+address+"VERSION="+version), -1)
		if len(layers) != len(strings.Fields(allLayers)) {
			t.Fatalf("GDAL lists %v", layers)
		}
		// One run of the program reads them all, side by side as bands.
		stack := []string{"-q", "-separate", "-b", "1", t.TempDir() + "/layers.vrt"}
		for _, l := range layers {
			stack = append(stack, l[1]+"&FORMAT=image/png&MINRESOLUTION=10&TILESIZE=256")
		}
		stack = append([]string{"-te", "1235600", "5812500", "1240200", "5815800"}, stack...)
		run(t, "", "gdalbuildvrt", stack...)
		report := run(t, "", "gdalinfo", "-mm", stack[9])
		ranges := regexp.MustCompile(`Computed Min/Max=([\d.]+),`).FindAllStringSubmatch(report, -1)
		if len(ranges) != len(layers) || strings.Contains(report, "Min/Max=255") || strings.Contains(report, "ERROR") {
			t.Errorf("in %s, want ink in each of %d bands:\n%s", version, len(layers), report)
		}
	}
}
