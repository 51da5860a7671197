package tiles_test

import (
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"

	"battuta/internal/httpapi"
)

func TestGDALReadsASharedSearch(t *testing.T) {
	if _, err := exec.LookPath("ogrinfo"); err != nil {
		t.Skip("ogrinfo is not installed (Debian: gdal-bin)")
	}
	client, _ := exercise(t)
	server := httptest.NewServer(client)
	defer server.Close()
	base := server.URL + httpapi.Prefix + share
	for source, position := range map[string]string{
		base + "/features.geojson":               "POINT (11.105 46.2050001)",
		"/vsicurl/" + base + "/features.geojson": "POINT (11.105 46.2050001)",
		"MVT:" + base + tile:                     "POINT (123620",
		"/vsicurl/" + base + tile:                "POINT (123620",
	} {
		output, err := exec.CommandContext(t.Context(), "ogrinfo", "-ro", "-al", source).CombinedOutput()
		text := strings.ReplaceAll(string(output), "Integer64", "Integer")
		for _, want := range []string{"DS (Integer) = 206", "TIPO (String) = ZONA_DA_BATTERE", "AREA_HA (Real) = 82.5", "= Z1_SAR1_GPS1", position} {
			if err != nil || !strings.Contains(text, want) || strings.Contains(text, "ERROR") {
				t.Errorf("%s: %v; want %q in:\n%s", source, err, want, text)
				break
			}
		}
	}
}
