package planner_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/geo/track"
	"battuta/internal/refdata"
)

func pipe(t *testing.T, input []byte, program string, args ...string) []byte {
	t.Helper()
	command := exec.CommandContext(t.Context(), program, args...)
	var complaints bytes.Buffer
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, complaints.String())
	}
	return output
}

// exported plans a zone with a hole under a restricted area, a line and a point, and gives each one's GPX, KMZ and KML.
func (p post) exported() map[string][3][]byte {
	zone := box(0, 0, 200, 120).Geometry().(orb.Polygon)
	p.plan(geojson.NewGeometry(append(zone, box(50, 50, 60, 60).Geometry().(orb.Polygon)[0])))
	p.plan(line(at(0, 10), at(100, 30), at(200, 10)))
	p.plan(geojson.NewGeometry(at(30, 30)))
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(150, 100, 250, 200)}).OK()
	files := map[string][3][]byte{}
	for _, code := range []string{"Z1", "L2", "P3"} {
		kmz := p.operator.Get(p.path + "/missions/" + code + "/export.kmz").OK().Body
		packed, err := zip.NewReader(bytes.NewReader(kmz), int64(len(kmz)))
		if err != nil {
			p.t.Fatal(err)
		}
		kml, err := fs.ReadFile(packed, "doc.kml")
		if err != nil {
			p.t.Fatal(err)
		}
		files[code] = [3][]byte{p.operator.Get(p.path + "/missions/" + code + "/export.gpx").OK().Body, kmz, kml}
	}
	return files
}

func TestFieldFilesValidateAgainstTheSchemas(t *testing.T) {
	gpx, kml := refdata.Path(t, "schemas/gpx/1.1/gpx.xsd"), refdata.Path(t, "schemas/kml/2.2.0/ogckml22.xsd")
	for _, files := range newPost(t).exported() {
		pipe(t, files[0], "xmllint", "--nonet", "--noout", "--schema", gpx, "-")
		pipe(t, files[2], "xmllint", "--nonet", "--noout", "--schema", kml, "-")
	}
}

func TestAFieldFileComingBackCoversNothing(t *testing.T) {
	p := newPost(t)
	exported := p.exported()
	babel := func(format string, file []byte) []byte {
		return pipe(t, file, "gpsbabel", "-i", format, "-f", "-", "-o", "gpx", "-F", "-")
	}
	for code, trackPoints := range map[string]int{"Z1": 15, "L2": 3, "P3": 0} {
		files := exported[code]
		viaGPX, viaKML := babel("gpx", files[0]), babel("kml", files[2])
		p.equal(code+" as GPSBabel reads its GPX", bytes.Count(viaGPX, []byte("<trkpt")), trackPoints)
		p.equal(code+" is in GPSBabel's reading of its KML", bytes.Contains(viaKML, []byte(code+" "+track.ExportMark)), true)
		form := map[string]string{"mission": code, "team": p.send("SAR", code, morning), "walked_by_day": "true", "routes_walked": "true"}
		for _, file := range [][]byte{files[0], files[1], viaGPX} {
			var got receipt
			p.tryUpload("Current", file, form).OK(&got)
			p.equal("waypoints that came back", got.Waypoints, 0)
		}
		review := p.review(code)
		p.equal(code, []any{review.Covered, review.CanBeBattuta}, []any{0, false})
	}
	p.equal("the zone comes back as a plan", strings.TrimSpace(p.offered("Z1.kmz", string(exported["Z1"][1])).Missions[0].Name), "Z1")
}
