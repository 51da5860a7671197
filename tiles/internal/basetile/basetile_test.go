package basetile_test

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"image/png"
	"net/http"
	"testing"

	"github.com/paulmach/orb/maptile"

	"battuta/internal/apitest"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/tiles/internal/basetile"
)

// sheet is a base map of one plain raster, whose grey is its version.
type sheet struct {
	ground.Source
	version string
	reads   int
}

func (s *sheet) Catalogue(context.Context) (ground.Catalogue, error) {
	return ground.Catalogue{Version: s.version, Datasets: []ground.Dataset{{ID: 7, Kind: "raster", Bound: maptile.New(2, 1, 2).Bound()}}}, nil
}

func (s *sheet) RasterTile(context.Context, int64, int, int, int) (image.Image, error) {
	s.reads++
	return &image.Gray{Pix: bytes.Repeat([]byte{s.version[0]}, 256*256), Stride: 256, Rect: image.Rect(0, 0, 256, 256)}, nil
}

const tile = "/basemap/tiles/7/13/4348/2907.png"

func serve(t *testing.T) (apitest.Client, *sheet) {
	source, api := &sheet{version: "a"}, httpapi.New(nil)
	basetile.New(source).Routes(api)
	return apitest.New(t, api), source
}

func TestATileIsKeptUntilTheMapChanges(t *testing.T) {
	client, source := serve(t)
	client = client.As(identity.Viewer)
	first := client.Get(tile + "?v=a").OK()
	reads := source.reads
	again := client.With("If-None-Match", first.Header.Get("ETag"))
	if got := again.Get(tile); got.Status != http.StatusNotModified || source.reads != reads {
		t.Errorf("asked again: %d, after %d more reads", got.Status, source.reads-reads)
	}
	source.version = "b"
	stale := again.Get(tile + "?v=a").OK()
	if a, b := first.Header.Get("Cache-Control"), stale.Header.Get("Cache-Control"); a != "private, max-age=31536000, immutable" || b != "private, no-cache" {
		t.Errorf("the current version is kept as %q, an old one as %q", a, b)
	}
	for address, want := range map[string]struct {
		side   int
		colour color.NRGBA
	}{
		tile: {256, color.NRGBA{'b', 'b', 'b', 255}}, tile + "?scale=2": {512, color.NRGBA{'b', 'b', 'b', 255}},
		"/basemap/tiles/topo/0/0/0.png": {256, color.NRGBA{}}, "/basemap/tiles/slope/13/4348/2907.png": {256, color.NRGBA{}},
	} {
		picture, err := png.Decode(bytes.NewReader(client.Get(address).OK().Body))
		if err != nil || picture.Bounds().Dx() != want.side || color.NRGBAModel.Convert(picture.At(9, 9)) != want.colour {
			t.Errorf("%s is not %v: %v", address, want, err)
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	client, _ := serve(t)
	client.Get(tile).Refused(401, "sign_in_required")
	client = client.As(identity.Viewer)
	client.Get(tile+"?scale=40").Refused(422, "invalid_scale")
	client.Get("/basemap/tiles/topo/2/4/0.png").Refused(422, "invalid_tile")
	client.Get("/basemap/tiles/8/2/1/0.png").Refused(404, "no_such_layer")
}
