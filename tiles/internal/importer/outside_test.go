package importer

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"battuta/internal/fault"
)

// tiff makes a small picture, and returns its content.
func (f fixture) tiff(name string, options ...string) string {
	path := filepath.Join(f.dir, name)
	args := append(strings.Fields("-of GTiff -bands 3 -burn 200 -outsize 8 8 -a_srs EPSG:32632 -a_ullr 660000 5120100 660100 5120000"), options...)
	f.ok(exec.CommandContext(f.Context(), "gdal_create", append(args, path)...).Run())
	content, err := os.ReadFile(path)
	f.ok(err)
	return string(content)
}

func TestAFileThatRefersToAnotherIsRefused(t *testing.T) {
	f := setUp(t)
	plain, other := f.tiff("other.tif"), filepath.Join(f.dir, "other.tif")
	// GDAL writes the item under a name of the same length, which is then replaced.
	key := strings.Repeat("X", 40)
	placeholder := `name="` + key + `"`
	referring := func(item string, options ...string) string {
		content := f.tiff("made.tif", append(options, "-mo", key+"="+other)...)
		return strings.Replace(content, placeholder, item+strings.Repeat(" ", len(placeholder)-len(item)), 1)
	}
	const overviews = `name="OVERVIEW_FILE" domain="OVERVIEWS"`
	vrt := `<VRTDataset rasterXSize="8" rasterYSize="8"><SRS>EPSG:32632</SRS><GeoTransform>660000,10,0,5120100,0,-10</GeoTransform>
		<VRTRasterBand dataType="Byte" band="1"><SimpleSource><SourceFilename>` + other + `</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`
	for _, c := range []struct{ name, content, code string }{
		{"little-endian.tif", referring(overviews), "outside_reference"},
		{"big-endian.tif", referring(overviews, "-co", "ENDIANNESS=BIG"), "outside_reference"},
		{"bigtiff.tif", referring(overviews, "-co", "BIGTIFF=YES"), "outside_reference"},
		{"both.tif", referring(overviews, "-co", "BIGTIFF=YES", "-co", "ENDIANNESS=BIG"), "outside_reference"},
		{"escaped.tif", referring(`name="&#111;verview_file" domain="OVERVIEWS"`), "outside_reference"},
		{"tiff.zip", zipped("a.tif", referring(overviews)), "outside_reference"},
		{"a.vrt", vrt, "unknown_format"},
		{"vrt.tif", vrt, "unknown_format"},
		{"vrt.zip", zipped("a.vrt", vrt), "unknown_format"},
	} {
		if _, err := f.Files(t.Context(), []string{f.file(c.name, c.content)}, Options{}); fault.CodeOf(err) != c.code {
			t.Errorf("%s: %v, want %s", c.name, err, c.code)
		}
	}
	if catalogue, err := f.store.Catalogue(t.Context()); err != nil || len(catalogue.Datasets) != 0 {
		t.Errorf("the map became %v, %v", catalogue, err)
	}
	f.add(f.file("plain.tif", plain), Options{})
}
