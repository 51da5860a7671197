package importer

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/maptile"

	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/refdata"
	"battuta/tiles/internal/basemap"
)

type fixture struct {
	*testing.T
	*Importer
	dir string
}

func setUp(t *testing.T) fixture {
	if _, err := exec.LookPath("gdalwarp"); err != nil {
		t.Skip("GDAL is not installed (Debian: gdal-bin)")
	}
	db := dbtest.New(t, database.Migrations{Module: "tiles", Files: os.DirFS("../../migrations")})
	return fixture{t, New(db, basemap.New(db)), t.TempDir()}
}

func (f fixture) ok(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) file(name, content string) string {
	f.ok(os.WriteFile(filepath.Join(f.dir, name), []byte(content), 0o600))
	return filepath.Join(f.dir, name)
}

func (f fixture) add(path string, options Options) ground.Dataset {
	f.Helper()
	datasets, err := f.Files(f.Context(), []string{path}, options)
	f.ok(err)
	return datasets[0]
}

func (f fixture) features(q ground.Query) []ground.Feature {
	q.Bound = orb.Bound{Min: orb.Point{0, 30}, Max: orb.Point{20, 50}}
	features, err := f.store.Features(f.Context(), q)
	f.ok(err)
	return features
}

func zipped(namesAndContents ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for pair := range slices.Chunk(namesAndContents, 2) {
		member, _ := archive.Create(pair[0])
		fmt.Fprint(member, pair[1])
	}
	archive.Close()
	return data.String()
}

// slope rises 10 m in each 100 m cell eastwards, with a void of 1 ha at cell (5, 5) and one of 100 ha round (20, 20).
func slope() string {
	text := "ncols 30\nnrows 30\nxllcorner 660000\nyllcorner 5120000\ncellsize 100\n"
	for i := range 900 {
		height := 500 + i%30*10
		if col, row := i%30, i/30; i == 5*30+5 || min(col, row) >= 15 && max(col, row) < 25 {
			height = -9999
		}
		text += fmt.Sprintln(height)
	}
	return text
}

func TestSmallVoidsAreFilledAndLargeOnesStayUnknown(t *testing.T) {
	f := setUp(t)
	b := f.add(f.file("-dem.zip", zipped("../dem.txt", "\ufeff"+slope(), "readme.txt", "Prova")), Options{SRS: "32632"}).Bound
	at := func(col, row float64) basemap.Height {
		height, err := f.store.Height(t.Context(), orb.Point{b.Left() + col/29*(b.Right()-b.Left()), b.Top() - row/29*(b.Top()-b.Bottom())})
		f.ok(err)
		return height
	}
	if h := at(5, 5); h.HeightM == nil || math.Abs(*h.HeightM-550) > 12 || math.Abs(*h.SlopeDeg-5.7) > 1.5 {
		t.Errorf("the small void is %+v", h)
	}
	if h := at(20, 20); h.HeightM != nil {
		t.Errorf("the large void is at %v m", *h.HeightM)
	}
	for _, cellM := range []float64{10, 250} {
		west, err := f.store.Elevation(t.Context(), orb.Bound{Min: b.Min, Max: orb.Point{b.Center()[0], b.Top()}}, cellM)
		f.ok(err)
		east, err := f.store.Elevation(t.Context(), orb.Bound{Min: orb.Point{b.Center()[0], b.Bottom()}, Max: b.Max}, cellM)
		f.ok(err)
		for row := range west.Rows {
			if w, e := west.Heights[(row+1)*west.Cols-1], east.Heights[row*east.Cols]; math.Abs(float64(w-e)) > 0.01 || w < 600 || w > 700 {
				t.Fatalf("row %d of the seam has %v and %v m", row, w, e)
			}
		}
	}
}

func TestARefusedFileLeavesTheMapWhole(t *testing.T) {
	const place = `{"type":"Feature","properties":{"NOME":"Malga Città"},"geometry":{"type":"Point","coordinates":[11,46]}}`
	f := setUp(t)
	f.add(f.file("a.json", place), Options{})
	before, err := f.store.Catalogue(t.Context())
	f.ok(err)
	for _, c := range [][2]string{
		{"unknown_format", `<VRTDataset rasterXSize="1" rasterYSize="1"></VRTDataset>`},
		{"projection_required", slope()},
		{"projection_required", `{"type":"Point","coordinates":[660000,5120000]}`},
		{"projection_required", `{"type":"Point","coordinates":[11,46],"crs":{"type":"link","properties":{"href":"a.prj"}}}`},
		{"outside_reference", zipped("a.asc", slope(), "a.prj", `PROJCS["a",EXTENSION["PROJ4","+nadgrids=a.gsb"]]`)},
		{"dataset_too_large", strings.Replace(slope(), "30\nnrows 30", "90000\nnrows 90000", 1)},
		{"empty_dataset", `{"type":"FeatureCollection","features":[]}`},
		{"unreadable_file", zipped("a.json", place, "b.json", place[:40])},
		{"unreadable_file", "PMTiles\x03"},
		{"unreadable_file", `{"type":"LineString","coordinates":[[11,46],[11.1,null]]}`},
		{"dataset_too_large", zipBomb()},
	} {
		if _, err := f.Files(t.Context(), []string{f.file("a.json", c[1])}, Options{}); fault.CodeOf(err) != c[0] {
			t.Errorf("%.50q: %v, want %s", c[1], err, c[0])
		}
	}
	t.Setenv("PATH", f.dir)
	if _, err := f.Files(t.Context(), []string{f.file("a.asc", slope())}, Options{}); fault.CodeOf(err) != "gdal_missing" {
		t.Errorf("without GDAL: %v", err)
	}
	if after, err := f.store.Catalogue(t.Context()); err != nil || after.Version != before.Version {
		t.Errorf("the map became %v, %v", after, err)
	}
	f.add(f.file("renamed.json", place), Options{})
	if features := f.features(ground.Query{}); len(features) != 1 || features[0].Name != "Malga Città" {
		t.Errorf("imported twice: %v", features)
	}
}

func TestAnUploadInGaussBoagaIsShiftedAndFound(t *testing.T) {
	f := setUp(t)
	api := httpapi.New(f.db)
	f.Routes(api)
	f.store.Routes(api)
	operator, viewer := apitest.New(t, api).As(identity.Operator), apitest.New(t, api).As(identity.Viewer)
	file := apitest.File{Name: "a.json", Content: []byte(`{"type":"Feature","properties":{"nome":"Malga Città"},
		"geometry":{"type":"Point","coordinates":[1660000,5120000]}}`)}
	viewer.Upload("/basemap/imports", nil, file).Refused(403, "role_required")
	upload := func(fields map[string]string) (status basemap.Status) {
		operator.Upload("/basemap/imports", fields, file).OK()
		f.uploads.running.Wait()
		viewer.Get("/basemap").OK(&status)
		return status
	}
	if status := upload(nil); len(status.Imports) != 1 || status.Imports[0].Code != "projection_required" {
		t.Fatalf("without a projection: %+v", status)
	}
	status := upload(map[string]string{"srs": "EPSG:3003"})
	var places []basemap.Place
	viewer.Get("/basemap/places?q=CITTA+mal&lat=46&lon=11").OK(&places)
	if len(status.Imports) != 0 || len(places) != 1 {
		t.Fatalf("%+v, %+v", status, places)
	}
	var want database.Geometry
	f.ok(f.db.QueryRow(t.Context(), `SELECT ST_Transform(ST_Point(1660000, 5120000, 3003), 4326)`).Scan(&want))
	if off := geo.Distance(want.Geometry.(orb.Point), orb.Point{places[0].Lon, places[0].Lat}); off > 2 {
		t.Errorf("%.0f m from where PostGIS puts it", off)
	}
	operator.Delete(fmt.Sprint("/basemap/datasets/", status.Datasets[0].ID)).OK()
	if left := f.features(ground.Query{}); len(left) != 0 {
		t.Errorf("left after the removal: %v", left)
	}
}

func TestPicturesAreShownAtEveryZoom(t *testing.T) {
	f := setUp(t)
	for red, bands := range map[uint32]string{255: "-bands 1 -burn 1 -co NBITS=1", 200: "-bands 3 -burn 200", 90: "-bands 1 -burn 90"} {
		path := filepath.Join(f.dir, "sheet.tif")
		args := strings.Fields(bands + " -outsize 300 300 -a_srs EPSG:3003 -a_ullr 1660000 5121000 1661000 5120000")
		f.ok(exec.CommandContext(t.Context(), "gdal_create", append(args, path)...).Run())
		sheet := f.add(path, Options{})
		for _, zoom := range []maptile.Zoom{11, 15, 19} {
			at := maptile.Fraction(sheet.Bound.Center(), zoom)
			tile, err := f.store.RasterTile(t.Context(), sheet.ID, int(zoom), int(at[0]), int(at[1]))
			f.ok(err)
			if r, _, _, a := tile.At(int(at[0]*256)%256, int(at[1]*256)%256).RGBA(); a>>8 != 255 || math.Abs(float64(r>>8)-float64(red)) > 3 {
				t.Errorf("%s, zoom %d: red %d, alpha %d", bands, zoom, r>>8, a>>8)
			}
		}
	}
}

func TestPMTilesAreNumberedAlongAHilbertCurve(t *testing.T) {
	for id, want := range map[uint64]maptile.Tile{0: {}, 2: {Y: 1, Z: 1}, 4: {X: 1, Z: 1}, 19078479: {X: 3423, Y: 1763, Z: 12}} {
		if got := pmTile(id); got != want {
			t.Errorf("tile %d is %v, want %v", id, got, want)
		}
	}
}

func TestRealFiles(t *testing.T) {
	dir, f := refdata.Path(t, "basemap"), setUp(t)
	for name, kind := range map[string]string{
		"gauss_boaga/dem.asc": "elevation", "gauss_boaga/final_station.shp": "overlay", "povo_dtm.tif": "elevation",
		"geography-class-png.mbtiles": "raster", "stamen_toner_z3.pmtiles": "raster",
	} {
		if got := f.add(filepath.Join(dir, "formats", name), Options{}); got.Kind != kind || !got.Bound.Pad(1).Contains(orb.Point{11.2, 46}) {
			t.Errorf("%s became %+v", name, got)
		}
	}
	extract := filepath.Join(dir, "trentino/mezzolombardo.osm.pbf")
	f.add(extract, Options{})
	villages := f.features(ground.Query{Kinds: []ground.Kind{ground.Village}, ToleranceM: 5})
	if !slices.ContainsFunc(villages, func(village ground.Feature) bool { return village.Name == "Mezzolombardo" }) {
		t.Errorf("no Mezzolombardo among %v", villages)
	}
	content, err := os.ReadFile(extract)
	f.ok(err)
	if _, err := f.Files(t.Context(), []string{f.file("cut.pbf", string(content[:len(content)/3]))}, Options{}); fault.CodeOf(err) != "unreadable_file" {
		t.Errorf("a third of the extract: %v", err)
	}
}

func TestOverlappingExtractsShowAnObjectOnce(t *testing.T) {
	f := setUp(t)
	put := func(name string, east float64) ground.Dataset {
		dataset, err := f.store.Put(t.Context(), basemap.Draft{Kind: ground.OSMDataset, Name: name}, func(ctx context.Context, w *basemap.Writer) error {
			return w.Feature(ctx, ground.Feature{Kind: ground.Path, Name: name, Geometry: orb.LineString{{11, 46}, {east, 46}}}, "w1")
		})
		f.ok(err)
		return dataset
	}
	put("old", 11.1)
	newer := put("new", 11.1)
	if got := f.features(ground.Query{}); len(got) != 1 || got[0].Name != "new" {
		t.Errorf("two extracts show %v", got)
	}
	f.ok(f.store.Remove(t.Context(), newer.ID))
	put("cut short", 11.05)
	if got := f.features(ground.Query{}); len(got) != 2 || got[0].Name != "old" {
		t.Errorf("the whole path is lost from %v", got)
	}
}

func TestTagsBecomeKinds(t *testing.T) {
	outline := orb.MultiPolygon{{{{11, 46}, {11.1, 46}, {11, 46.1}, {11, 46}}}}
	for want, object := range map[string]struct {
		tags  map[string]any
		shape orb.Geometry
	}{
		"trail 602":    {map[string]any{"route": "hiking", "ref": "602", "sac_scale": "hiking"}, orb.MultiLineString{{{11, 46}, {11, 47}}}},
		"building hut": {map[string]any{"building": "yes", "tourism": "alpine_hut"}, outline},
		"cliff":        {map[string]any{"natural": "cliff", "osm_way_id": "1"}, outline},
		"":             {map[string]any{"amenity": "shelter", "shelter_type": "public_transport"}, orb.Point{11, 46}},
	} {
		var got []string
		for _, f := range (osmRules{areaRules(), lineRules(), pointRules()}).features(record{Properties: object.tags}, object.shape) {
			got = append(got, strings.TrimSpace(string(f.Kind)+" "+f.Ref))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v became %v", object.tags, got)
		}
	}
}

// zipBomb is a small zip whose one member says that it unpacks to a terabyte.
func zipBomb() string {
	var file strings.Builder
	packer := zip.NewWriter(&file)
	_, _ = packer.CreateRaw(&zip.FileHeader{Name: "a.asc", Method: zip.Deflate, UncompressedSize64: 1 << 40})
	_ = packer.Close()
	return file.String()
}
