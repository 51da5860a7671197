package tiles_test

import (
	"fmt"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/tiles"
	"battuta/tiles/internal/layertest"
)

// serveEveryLayer serves, on loopback, so many features in each layer, and returns the share link.
func serveEveryLayer(t *testing.T, count int) string {
	source := new(layertest.Source)
	shapes := map[string]orb.Geometry{
		"Point": orb.Point{11.105, 46.205}, "LineString": orb.LineString{{11.101, 46.201}, {11.109, 46.201}},
		"Polygon": orb.Polygon{box(11.1, 46.2, 11.11, 46.21)},
	}
	for _, l := range datasheets.Layers() {
		for i := range count {
			source.Add(l.Name, shapes[l.Geometry], map[string]any{"NOME": fmt.Sprint(l.Name, i+1)})
		}
	}
	api := httpapi.New(nil)
	tiles.New(nil, source).Routes(api)
	server := httptest.NewServer(apitest.New(t, api))
	t.Cleanup(server.Close)
	return server.URL + httpapi.Prefix + share
}

func ogrinfo(t *testing.T, arguments ...string) string {
	t.Helper()
	if _, err := exec.LookPath("ogrinfo"); err != nil {
		t.Skip("ogrinfo is not installed (Debian: gdal-bin)")
	}
	output, err := exec.CommandContext(t.Context(), "ogrinfo", append([]string{"-ro", "-al"}, arguments...)...).CombinedOutput()
	if err != nil || strings.Contains(string(output), "ERROR") {
		t.Fatalf("%v: %v\n%s", arguments, err, output)
	}
	return string(output)
}

func TestGDALReadsEveryLayerToItsLastPage(t *testing.T) {
	base := serveEveryLayer(t, 3)
	for _, arguments := range [][]string{{"-oo", "PAGE_SIZE=2", "OAPIF:" + base + "/ogc"}, {"MVT:" + base + tile}} {
		output := ogrinfo(t, arguments...)
		for _, l := range datasheets.Layers() {
			if !strings.Contains(output, "NOME (String) = "+l.Name+"3") {
				t.Fatalf("%v: no third feature of %s in:\n%s", arguments, l.Name, output)
			}
		}
	}
}

func TestGDALKnowsTheFieldsOfAnEmptyCollection(t *testing.T) {
	output := ogrinfo(t, "-so", "OAPIF:"+serveEveryLayer(t, 0)+"/ogc/", "zones")
	for _, want := range []string{"Feature Count: 0", "AREA_HA: Real", "DS: Integer", "STATO: String"} {
		if !strings.Contains(output, want) {
			t.Errorf("no %q in:\n%s", want, output)
		}
	}
}

const owslibFeatures = `
import sys
from owslib.ogcapi.features import Features
service = Features(sys.argv[1])
print(service.api()["components"]["parameters"]["limit"]["schema"]["default"], len(service.conformance()["conformsTo"]))
for name in service.feature_collections():
    page = service.collection_items(name, bbox=service.collection(name)["extent"]["spatial"]["bbox"][0], limit=2)
    one = service.collection_item(name, page["features"][1]["id"])
    print(one["properties"]["NOME"], page["numberMatched"], "NOME" in service.collection_queryables(name)["properties"])
`

func TestOWSLibReadsEveryCollection(t *testing.T) {
	const python = "/usr/bin/python3"
	if exec.CommandContext(t.Context(), python, "-c", "import owslib").Run() != nil {
		t.Skip("OWSLib is not installed (Debian: python3-owslib)")
	}
	want := "1000 3\n"
	for _, l := range datasheets.Layers() {
		want += l.Name + "2 3 True\n"
	}
	got, err := exec.CommandContext(t.Context(), python, "-W", "ignore", "-c", owslibFeatures, serveEveryLayer(t, 3)+"/ogc").CombinedOutput()
	if err != nil || string(got) != want {
		t.Errorf("%v: got\n%s\nwant\n%s", err, got, want)
	}
}
