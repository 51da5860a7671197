package overlay_test

import (
	"image"
	"slices"
	"testing"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/layertest"
	"battuta/tiles/internal/overlay"
	"battuta/tiles/internal/scene"
)

func box(west, south, east, north float64) orb.Bound {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}
}

// draw shows 0.02° square from 11, 46, in 200 units of style.
func draw(t *testing.T, source *layertest.Source, density float64, request picture.Request) picture.Picture {
	t.Helper()
	same := func(p orb.Point) orb.Point { return p }
	side := int(200 * density)
	request.Frame = paint.Frame{Width: side, Height: side, Density: density, Box: box(11, 46, 11.02, 46.02), Project: same, Unproject: same}
	request.View, _ = source.Search(t.Context(), "1")
	request.Layers = picture.Layers()
	drawn, err := overlay.Drawer{Scenes: scene.NewStore(source, 1<<24)}.Draw(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return drawn
}

func count(drawn *image.RGBA, match func(r, g, b, a uint8) bool) (pixels float64) {
	for p := range slices.Chunk(drawn.Pix, 4) {
		if match(p[0], p[1], p[2], p[3]) {
			pixels++
		}
	}
	return pixels
}

func lettering(r, _, _, a uint8) bool { return r < 128 && a > 230 }

func zone(source *layertest.Source, name string, bound orb.Bound) {
	source.Add("zones", bound.ToPolygon(), map[string]any{"TIPO": "ZONA_DA_BATTERE", "NOME": name})
}

func TestAPrintNamesAZoneWhoseMiddleItDoesNotShow(t *testing.T) {
	source := new(layertest.Source)
	zone(source, "Z1", box(10.9, 45.9, 11.5, 46.5))
	page, tile := draw(t, source, 3, picture.Request{}), draw(t, source, 3, picture.Request{Tiled: true})
	if onPage, onTile := count(page.Canvas.Image, lettering), count(tile.Canvas.Image, lettering); onPage < 500 || onTile > 0 {
		t.Errorf("%v pixels of lettering on a page, and %v on a tile", onPage, onTile)
	}
}

func TestLabelsNeverPileUp(t *testing.T) {
	source := new(layertest.Source)
	var ink []float64
	for range 6 {
		zone(source, "Z1", box(10.99, 45.99, 11.03, 46.03))
		ink = append(ink, count(draw(t, source, 2, picture.Request{Tiled: true}).Canvas.Image, lettering))
	}
	if ink[1] < 1.8*ink[0] || ink[5] > 1.02*ink[2] {
		t.Errorf("lettering grows as %v; want a second label beside the first, and none once the three spots are taken", ink)
	}
}

func TestTheLegendAndTheGlowFollowThePicture(t *testing.T) {
	source := new(layertest.Source)
	zone(source, "Z1", box(11.005, 46.005, 11.015, 46.015))
	source.Add("places", orb.Point{12, 46}, map[string]any{"TIPO": "PUA"})
	glow := func(r, _, b, _ uint8) bool { return r < 20 && b > 100 }
	plain, stressed := draw(t, source, 1, picture.Request{Emphasis: "Z2"}), draw(t, source, 1, picture.Request{Emphasis: "Z1"})
	if count(plain.Canvas.Image, glow) > 0 || count(stressed.Canvas.Image, glow) < 1000 {
		t.Error("the glow must be round the mission named, and no other")
	}
	if len(plain.Legend) != 1 || plain.Legend[0].Label.En != "Zone to search" {
		t.Errorf("the legend is %v", plain.Legend)
	}
}

func TestEverySheetHasASwatchThatScales(t *testing.T) {
	legend := overlay.Legend(picture.Layers())
	for _, sheet := range datasheets.All() {
		if !slices.ContainsFunc(legend, func(e picture.LegendEntry) bool { return e.Label.It == sheet.Label.It }) {
			t.Errorf("%s is not in the legend", sheet.Type)
		}
	}
	inked := func(_, _, _, a uint8) bool { return a > 30 }
	for _, entry := range legend {
		if growth := count(entry.Swatch(6), inked) / count(entry.Swatch(2), inked); !(growth > 5 && growth < 11) {
			t.Errorf("%s grows %.1f times at three times the density", entry.Label.En, growth)
		}
	}
}
