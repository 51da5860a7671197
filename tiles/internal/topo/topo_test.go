package topo

import (
	"fmt"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
	"battuta/internal/paint"
)

func TestKnownThingsFallOnKnownPixels(t *testing.T) {
	var source sketch
	source.add(ground.Feature{Kind: ground.Forest}, orb.Polygon{square(10, 10, 80), square(40, 40, 20)})
	source.add(ground.Feature{Kind: ground.Water}, orb.Polygon{square(120, 10, 40)})
	source.add(ground.Feature{Kind: ground.MainRoad}, orb.LineString{{0, 119.75}, {256, 119.75}})
	source.add(ground.Feature{Kind: ground.Cliff}, orb.LineString{{0, 160.5}, {256, 160.5}})
	source.add(ground.Feature{Kind: ground.Peak}, orb.Point{200, 200})
	for _, density := range []float64{1, 3} {
		s := drawn(t, &source, window(0, 0, 256, 256, density), Options{Topo: true})
		at := func(x, y float64) color.Color { return s.Image.At(int(x*density), int(y*density)) }
		for what, pair := range map[string][2]color.Color{
			"forest": {at(20, 20), solid(0xd5e7ca)}, "clearing": {at(50, 50), solid(paper)}, "lake": {at(140, 30), solid(waterFill)},
			"road": {at(99, 120), solid(white)}, "casing": {at(99, 122.5), solid(casing)}, "peak": {at(200, 200), solid(black)},
			"above the cliff": {at(2.25, 157.5), solid(paper)},
		} {
			if unlike(pair[0], pair[1]) > 4 {
				t.Errorf("%s at density %v is %v, want %v", what, density, pair[0], pair[1])
			}
		}
		if unlike(at(2.25, 163), solid(paper)) < 80 {
			t.Errorf("no tick on the cliff's low side at density %v", density)
		}
	}
}

func TestOnlyWhatIsDrawnIsCredited(t *testing.T) {
	var ways sketch
	ways.add(ground.Feature{Kind: ground.Path}, orb.LineString{{0, 0}, {99, 99}})
	both := sketch{ways.features, hills, 30}
	void := sketch{height: func(_, _ float64) float64 { return math.NaN() }}
	topo := Options{Topo: true, Overlays: []int64{overlayID}}
	for name, c := range map[string]struct {
		source  *sketch
		frame   paint.Frame
		options Options
		want    []string
	}{
		"nothing":    {&sketch{}, home(), topo, nil},
		"a void":     {&void, home(), topo, nil},
		"far away":   {&both, window(5000, 0, 256, 256, 1), topo, nil},
		"no heights": {&ways, home(), topo, []string{"ways"}},
		"no ways":    {&sketch{height: hills}, home(), topo, []string{"heights"}},
		"both":       {&both, home(), topo, []string{"heights", "ways"}},
		"a raster":   {&both, home(), Options{Rasters: []int64{rasterID}}, []string{"picture"}},
	} {
		canvas := paint.NewCanvas(c.frame)
		credits, err := Draw(t.Context(), canvas, c.source, c.options)
		if err != nil || !slices.Equal(credits, c.want) {
			t.Errorf("%s: credits %v, %v; want %v", name, credits, err, c.want)
		}
		if blank := slices.Max(canvas.Image.Pix) == 0; blank != (c.want == nil) || !blank && !canvas.Image.Opaque() {
			t.Errorf("%s: blank is %v, opaque %v", name, blank, canvas.Image.Opaque())
		}
	}
}

func TestSlopeTakesItsClassAndShadeItsSide(t *testing.T) {
	ramp := func(degrees float64) *sketch {
		rise := math.Tan(degrees*math.Pi/180) * home().MetresPerPixel()
		return &sketch{height: func(x, _ float64) float64 { return 1012 + (x-128)*rise }, cellM: 30}
	}
	for degrees, want := range map[float64]color.NRGBA{19: {}, 21: slopeClasses()[0].Colour, -39: slopeClasses()[1].Colour, 70: slopeClasses()[3].Colour} {
		if got := drawn(t, ramp(degrees), home(), Options{Slope: true}).Image.At(128, 128); unlike(got, want) > 1 {
			t.Errorf("%v° is %v, want %v", degrees, got, want)
		}
	}
	holed := &sketch{height: func(x, _ float64) float64 { return math.Sqrt(x - 100) }, cellM: 30}
	picture := drawn(t, holed, home(), Options{Slope: true}).Image
	if hole, level := picture.At(50, 50), picture.At(200, 50); unlike(hole, slopeClasses()[4].Colour) > 1 || unlike(level, color.NRGBA{}) > 0 {
		t.Errorf("a hole in the model is %v, level ground %v", hole, level)
	}
	brightness := func(degrees float64) uint8 {
		return drawn(t, ramp(degrees), home(), Options{Topo: true}).Image.RGBAAt(128, 2).G
	}
	if west, east := brightness(30), brightness(-30); int(west) < int(east)+20 {
		t.Errorf("a slope facing west is %d, one facing east %d", west, east)
	}
}

func TestContourNumbersStandAtTheirHeights(t *testing.T) {
	source := &sketch{height: hills, cellM: 90}
	labels := drawn(t, source, window(0, 0, 512, 512, 1), Options{Topo: true}).labels.written
	if len(labels) < 5 {
		t.Fatalf("only %d numbers", len(labels))
	}
	for _, label := range labels {
		if want := fmt.Sprint(math.Round(hills(label.Centre[0], label.Centre[1])/10) * 10); label.Text != want {
			t.Errorf("%q stands at %s m", label.Text, want)
		}
	}
	for cellM, want := range map[float64]float64{1: 10, 90: 25, 900: 100} {
		source.cellM = cellM
		catalogue, _ := source.Catalogue(t.Context())
		models := slices.DeleteFunc(catalogue.Datasets, func(d ground.Dataset) bool { return d.Kind != "elevation" })
		if got, _ := intervals(styleZoom(home()), modelCellM(models, home().Bound(0).Center())); got != want {
			t.Errorf("a model of %v m gets contours %v m apart, want %v", cellM, got, want)
		}
	}
}

// crowd scatters things of every kind over two tiles each way.
func crowd(named bool) *sketch {
	source, random := &sketch{}, rand.New(rand.NewPCG(1, 2))
	somewhere := func() orb.Point { return orb.Point{512 * random.Float64(), 512 * random.Float64()} }
	feature := func(kind ground.Kind) ground.Feature {
		if !named {
			return ground.Feature{Kind: kind}
		}
		return ground.Feature{Kind: kind, Name: fmt.Sprint("Valfinta ", len(source.features)), Ref: fmt.Sprint(len(source.features))}
	}
	for _, style := range append(covers(), solids()...) {
		source.add(feature(style.kind), orb.Polygon{square(somewhere()[0]/2, somewhere()[1]/2, 200)})
	}
	for _, style := range append(waterways(), ways()...) {
		source.add(feature(style.kind), orb.LineString{somewhere(), somewhere(), somewhere()})
	}
	for _, style := range slices.Repeat(pointStyles(), 10) {
		source.add(feature(style.kind), somewhere())
	}
	return source
}

func TestTilesJoinAsOnePicture(t *testing.T) {
	for name, c := range map[string]struct {
		source    *sketch
		tolerance int
	}{
		"features": {crowd(false), 3},
		// The relief is sampled at other places in each picture, which moves a contour by a fraction of a pixel.
		"relief": {&sketch{height: func(x, y float64) float64 { return 851 + (hills(x, y)-900)/6 }, cellM: 30}, 16},
	} {
		whole := drawn(t, c.source, window(0, 0, 512, 512, 1), Options{Topo: true})
		for corner := range 4 {
			left, top := corner%2*256, corner/2*256
			tile, worst := drawn(t, c.source, window(left, top, 256, 256, 1), Options{Topo: true}), 0
			for i := range 256 * 256 {
				worst = max(worst, unlike(tile.Image.At(i%256, i/256), whole.Image.At(left+i%256, top+i/256)))
			}
			if worst > c.tolerance {
				t.Errorf("%s: tile %d differs from the whole by %d", name, corner, worst)
			}
		}
	}
}

func TestLabelsAreWholeAndApart(t *testing.T) {
	source := crowd(true)
	source.height, source.cellM = hills, 30
	labels := drawn(t, source, window(0, 0, 512, 512, 1), Options{Topo: true}).labels.written
	if len(labels) < 50 {
		t.Fatalf("only %d labels", len(labels))
	}
	const margin = 32
	owners := map[int]string{}
	for _, label := range labels {
		alone := paint.NewCanvas(window(0, 0, 512+2*margin, 512+2*margin, 1))
		label.Centre, label.Halo.A = orb.Point{label.Centre[0] + margin, label.Centre[1] + margin}, 0
		alone.Write(label)
		for i := range alone.Width * alone.Height {
			if alone.Image.Pix[4*i+3] < 64 {
				continue
			}
			if x, y := i%alone.Width-margin, i/alone.Width-margin; min(x, y) < 0 || max(x, y) >= 512 {
				t.Fatalf("%q is cut by the edge", label.Text)
			}
			if other, taken := owners[i]; taken {
				t.Fatalf("%q overlaps %q", label.Text, other)
			}
			owners[i] = label.Text
		}
	}
}

func TestAPlaceOnASeamIsNamedOnce(t *testing.T) {
	for _, x := range []float64{240, 255.5, 256.5} {
		var source sketch
		source.add(ground.Feature{Kind: ground.Peak, Name: "Cima Valfinta", ElevationM: 2101.4}, orb.Point{x, 3})
		var texts []string
		for _, left := range []int{0, 256} {
			for _, label := range drawn(t, &source, window(left, 0, 256, 256, 1), Options{Topo: true}).labels.written {
				texts = append(texts, label.Text)
			}
		}
		if !slices.Equal(texts, []string{"Cima Valfinta", "2101"}) {
			t.Errorf("at x = %v: %q", x, texts)
		}
	}
}

func TestImportedLayersKeepTheirPlace(t *testing.T) {
	var source sketch
	source.add(ground.Feature{Kind: ground.Overlay}, orb.Polygon{square(100.5, 100.5, 50)})
	s := drawn(t, &source, window(30, 0, 256, 256, 1), Options{Rasters: []int64{rasterID}, Overlays: []int64{overlayID}})
	for at, want := range map[[2]int]color.NRGBA{
		{0, 7}: solid(0x1e0700), {230, 200}: solid(0x04c800), {70, 120}: solid(overlayInk), {90, 120}: solid(0x787800),
	} {
		if got := s.Image.At(at[0], at[1]); unlike(got, want) > 0 {
			t.Errorf("pixel %v is %v, want %v", at, got, want)
		}
	}
}

func TestEachSignIsItsOwnAndNoneIsAMissionsColour(t *testing.T) {
	seen := map[string]string{}
	for _, entry := range Legend() {
		canvas := paint.NewCanvas(paint.Frame{Width: 64, Height: 28, Density: 2})
		entry.Draw(canvas, orb.Bound{Max: orb.Point{64, 28}})
		pixels := canvas.Image.Pix
		if other, twin := seen[string(pixels)]; twin || slices.Max(pixels) == 0 {
			t.Errorf("%s is blank, or looks like %q", entry.Name.En, other)
		}
		seen[string(pixels)] = entry.Name.En
		for pixel := range slices.Chunk(pixels, 4) {
			if int(pixel[0])-int(pixel[2]) > 40 {
				t.Fatalf("%s has the warm colour %v", entry.Name.En, pixel)
			}
		}
	}
}
