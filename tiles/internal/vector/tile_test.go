package vector

import (
	"math"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"battuta/datasheets"
	"battuta/geo/sweep"
	"battuta/internal/dbtest"
	"battuta/internal/layer"
	"battuta/internal/simulate"
	"battuta/tiles/internal/layertest"
	"battuta/tiles/internal/scene"
)

func sceneOf(t *testing.T, geometries ...orb.Geometry) *scene.Scene {
	t.Helper()
	source := new(layertest.Source)
	for _, geometry := range geometries {
		source.Add([]string{"places", "tracks", "swept"}[geometry.Dimensions()], geometry, nil)
	}
	shown, err := scene.NewStore(source, 1<<30).Scene(t.Context(), layer.View{})
	if err != nil {
		t.Fatal(err)
	}
	return shown
}

// drawn returns what a reader finds in a tile, in tile units.
func drawn(t *testing.T, shown *scene.Scene, tile maptile.Tile) (geometries []orb.Geometry) {
	t.Helper()
	encoded, err := newCutter().encode(shown, tile, datasheets.Layers())
	if err != nil {
		t.Fatal(err)
	}
	layers, err := mvt.Unmarshal(encoded)
	if err != nil {
		t.Fatal(err)
	}
	for _, l := range layers {
		for _, feature := range l.Features {
			geometries = append(geometries, feature.Geometry)
		}
	}
	return geometries
}

func inTile(tile maptile.Tile, p orb.Point) orb.Point {
	at := maptile.Fraction(p, tile.Z)
	return orb.Point{(at[0] - float64(tile.X)) * extent, (at[1] - float64(tile.Y)) * extent}
}

func square(centre orb.Point, reach float64) orb.Ring { return centre.Bound().Pad(reach).ToRing() }

func TestTheSmallestFeaturesShowAtEveryZoom(t *testing.T) {
	at := orb.Point{11.1, 46.2}
	shown := sceneOf(t, at, orb.LineString{at}, orb.LineString{at, {11.1000001, 46.2}},
		orb.Polygon{square(at, 1e-7)}, orb.Polygon{square(at, 1e-4), square(at, 9e-5)},
		orb.Polygon{{{11.09, 46.19}, at, {11.11, 46.21}, {11.1000005, 46.2}, {11.09, 46.19}}})
	for zoom := range maptile.Zoom(20) {
		tile := maptile.At(at, zoom)
		got := drawn(t, shown, tile)
		if len(got) != 6 {
			t.Errorf("zoom %d shows %d features of 6", zoom, len(got))
		}
		for _, geometry := range got {
			size := []float64{1, planar.Length(geometry), planar.Area(geometry)}[geometry.Dimensions()]
			if size <= 0 || !geometry.Bound().Pad(2).Contains(inTile(tile, at)) {
				t.Errorf("zoom %d draws %v", zoom, geometry)
			}
		}
	}
}

func TestAThinStripKeepsItsLength(t *testing.T) {
	strip := orb.Bound{Min: orb.Point{11.1, 46.2}, Max: orb.Point{11.2, 46.200001}}
	tile := maptile.At(strip.Min, 8)
	got := drawn(t, sceneOf(t, strip.ToPolygon()), tile)[0].Bound()
	if want := inTile(tile, strip.Max)[0] - inTile(tile, strip.Min)[0]; math.Abs(got.Right()-got.Left()-want) > 2 {
		t.Errorf("drawn over %v, want %.0f units long", got, want)
	}
}

func TestHolesStayEmpty(t *testing.T) {
	at := orb.Point{11.1, 46.2}
	shown := sceneOf(t, orb.Polygon{square(at, 0.02), square(at, 0.005)})
	if got, ok := drawn(t, shown, maptile.At(at, 10))[0].(orb.Polygon); !ok || len(got) != 2 {
		t.Errorf("from afar: %v", got)
	}
	if got := drawn(t, shown, maptile.At(at, 18)); len(got) != 0 {
		t.Errorf("inside the hole: %v", got)
	}
	const whole = (extent + 2*margin) * (extent + 2*margin)
	if got := drawn(t, shown, maptile.At(orb.Point{11.11, 46.21}, maxZoom)); len(got) != 1 || planar.Area(got[0]) != whole {
		t.Errorf("beside the hole: %v", got)
	}
}

func TestEveryFixIsNearTheLineInItsTile(t *testing.T) {
	line := simulate.Search(simulate.Options{Seed: 1, Tracks: 1})[0].Lines()[0]
	shown := sceneOf(t, line)
	for _, zoom := range []maptile.Zoom{8, 12, 14, 17, 22} {
		for i := 0; i < len(line); i += 37 {
			tile := maptile.At(line[i], zoom)
			if off := planar.DistanceFrom(drawn(t, shown, tile)[0], inTile(tile, line[i])); off > lineTolerance+2 {
				t.Fatalf("zoom %d: fix %d is %.1f units from the line", zoom, i, off)
			}
		}
	}
}

// Swept ground is the hard case: narrow strips and many holes, cut by the edges of tiles.
func TestSweptGroundIsValidAndInPlace(t *testing.T) {
	db := dbtest.Pool(t)
	zone := simulate.Search(simulate.Options{Seed: 1})[0]
	var passes []sweep.Pass
	for _, line := range zone.Lines() {
		passes = append(passes, sweep.Pass{Line: line, WidthM: 20})
	}
	result, err := sweep.Measure(zone.Outline, nil, passes)
	if err != nil {
		t.Fatal(err)
	}
	for _, ground := range []orb.MultiPolygon{result.Swept.(orb.MultiPolygon), result.Unswept.(orb.MultiPolygon)} {
		shown := sceneOf(t, ground)
		for zoom := range maptile.Zoom(21) {
			tile := maptile.At(ground[0][0][0], zoom)
			var verdict string
			var strayed float64
			err := db.QueryRow(t.Context(), `SELECT ST_IsValidReason(ours), CASE WHEN ST_IsValid(ours) THEN
					ST_Area(ST_SymDifference(ours, truth)) / ST_Perimeter(truth) ELSE 0 END
				FROM ST_GeomFromWKB($1) AS ours, ST_Intersection(ST_GeomFromWKB($2), ST_GeomFromWKB($3)) AS truth`,
				wkb.Value(drawn(t, shown, tile)[0]), wkb.Value(exactly(tile, ground)), wkb.Value(newFrame(tile).window)).Scan(&verdict, &strayed)
			if err != nil || verdict != "Valid Geometry" || (zoom >= 8 && strayed > ringTolerance/2.0) {
				t.Errorf("zoom %d: %v %s; the outline is off by %.2f units on average", zoom, err, verdict, strayed)
			}
		}
	}
}

func exactly(tile maptile.Tile, ground orb.MultiPolygon) orb.Geometry {
	return project.Geometry(ground.Clone(), func(p orb.Point) orb.Point { return inTile(tile, p) })
}
