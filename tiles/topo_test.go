package tiles_test

import (
	"bytes"
	"context"
	"image"
	"os"
	"os/exec"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"

	"battuta/geo/track"
	"battuta/internal/dbtest"
	"battuta/internal/ground"
	"battuta/internal/paint"
	"battuta/internal/refdata"
	"battuta/tiles"
	"battuta/tiles/internal/topo"
)

// waysAlone leaves only unnamed ways on the map, so that any ink is a way.
type waysAlone struct{ ground.Source }

func (w waysAlone) Features(ctx context.Context, q ground.Query) ([]ground.Feature, error) {
	q.Kinds = []ground.Kind{ground.Path, ground.Track, ground.Footway, ground.Lane, ground.Road, ground.MainRoad}
	features, err := w.Source.Features(ctx, q)
	for i := range features {
		features[i].Name, features[i].Ref = "", ""
	}
	return features, err
}

func TestSATTrailsLieOnDrawnWays(t *testing.T) {
	extract := refdata.Path(t, "basemap/trentino/mezzolombardo.osm.pbf")
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("ogr2ogr is not installed (Debian: gdal-bin)")
	}
	maps := tiles.New(dbtest.New(t, tiles.Migrations()), nil)
	if _, err := maps.Import(t.Context(), tiles.ImportOptions{}, extract); err != nil {
		t.Fatal(err)
	}
	// The extract has no ways north of this box. A pixel is 3 m.
	area := orb.Bound{Min: orb.Point{11.07, 46.195}, Max: orb.Point{11.12, 46.235}}
	canvas := paint.NewCanvas(paint.Frame{
		Width: 1283, Height: 1483, Density: 1, Box: project.Bound(area, project.WGS84.ToMercator),
		Project: project.WGS84.ToMercator, Unproject: project.Mercator.ToWGS84,
	})
	if _, err := topo.Draw(t.Context(), canvas, waysAlone{maps.Ground()}, topo.Options{Topo: true}); err != nil {
		t.Fatal(err)
	}
	var fixes, on, onIfShifted int
	for _, fix := range satFixes(t) {
		if place := (orb.Point{fix.Lon, fix.Lat}); area.Pad(-0.001).Contains(place) {
			pixel := canvas.Pixel(place)
			fixes++
			on += inkWithin(canvas.Image, int(pixel[0]), int(pixel[1]), 5)
			onIfShifted += inkWithin(canvas.Image, int(pixel[0])+15, int(pixel[1])+15, 5)
		}
	}
	t.Logf("of %d fixes, %d lie within 15 m of a drawn way; %d would on a map that was 64 m out", fixes, on, onIfShifted)
	if fixes < 500 || on < fixes*80/100 || onIfShifted > fixes/2 {
		t.Error("want 80% of them on a way, and under half once shifted")
	}
}

func satFixes(t *testing.T) (fixes []track.Fix) {
	for _, number := range []string{"505", "506", "602B", "602C"} {
		content, err := os.ReadFile(refdata.Path(t, "basemap/trentino/SAT_O"+number+".gpx"))
		if err != nil {
			t.Fatal(err)
		}
		files, err := track.Read("trail.gpx", bytes.NewReader(content), int64(len(content)))
		if err != nil {
			t.Fatal(err)
		}
		for _, segment := range files[0].Tracks[0].Segments {
			fixes = append(fixes, segment...)
		}
	}
	return fixes
}

// inkWithin is 1 if a dark pixel lies within a radius, else 0.
func inkWithin(picture *image.RGBA, x, y, radius int) int {
	for dy := -radius; dy <= radius; dy++ {
		for dx := -radius; dx <= radius; dx++ {
			if c := picture.RGBAAt(x+dx, y+dy); dx*dx+dy*dy <= radius*radius && c.A == 255 && c.R < 200 {
				return 1
			}
		}
	}
	return 0
}
