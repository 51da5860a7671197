package tiles_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/mvt"
	"github.com/paulmach/orb/geojson"
	"github.com/paulmach/orb/maptile"

	"battuta/datasheets"
	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/tiles"
	"battuta/tiles/internal/layertest"
)

const (
	search = "/searches/1"
	share  = "/shares/" + layertest.Token
	// tile holds all of the exercise.
	tile = "/tiles/13/4348/2907.mvt"
)

func outputs() []string { return []string{"/features.geojson", tile, "/tiles.json"} }

func box(west, south, east, north float64) orb.Ring {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToRing()
}

// exercise serves a small search to a caller who is not signed in.
func exercise(t *testing.T) (apitest.Client, *layertest.Source) {
	source := new(layertest.Source)
	clockwise := box(11.1, 46.2, 11.11, 46.21)
	clockwise.Reverse()
	source.Add("zones", orb.Polygon{clockwise, box(11.102, 46.202, 11.104, 46.204)}, map[string]any{
		"NOME": "Z1", "TIPO": "ZONA_DA_BATTERE", "DS": 206.0, "AREA_HA": 82.5, "NOTE": "Prova Uno", "SQUADRE": nil,
	})
	source.Add("places", orb.Point{11.10500004, 46.20500006}, map[string]any{"NOME": "PUA", "TIPO": "PUA", "DS": 200})
	source.Add("tracks", orb.MultiLineString{{{11.101, 46.201}, {11.109, 46.201}}}, map[string]any{"NOME": "Z1_SAR1_GPS1", "DS": 214})
	source.Add("swept", orb.MultiPolygon{{box(11.101, 46.2009, 11.109, 46.2011)}}, map[string]any{"NOME": "Z1"})
	api := httpapi.New(nil)
	tiles.New(nil, source).Routes(api)
	return apitest.New(t, api), source
}

func decode(t *testing.T, reply apitest.Reply) map[string]*geojson.FeatureCollection {
	t.Helper()
	layers, err := mvt.Unmarshal(reply.OK().Body)
	if err != nil {
		t.Fatal(err)
	}
	return layers.ToFeatureCollections()
}

func TestGeoJSONHoldsEveryObjectAsRFC7946Wants(t *testing.T) {
	client, source := exercise(t)
	source.Add("waypoints", orb.Point{-0.0000005, -33.04}, nil)
	source.Add("tracks", orb.MultiLineString{}, map[string]any{"NOME": "SAR1_GPS2"})
	var all, swept geojson.FeatureCollection
	text := string(client.Get(share + "/features.geojson").OK(&all).Body)
	if len(all.Features) != 5 {
		t.Fatalf("got %s, want all but the swept ground", text)
	}
	if zone := all.Features[0].Geometry.(orb.Polygon); zone[0].Orientation() != orb.CCW || zone[1].Orientation() != orb.CW {
		t.Errorf("the zone is wound as %v", zone)
	}
	for _, want := range []string{"[11.1050000,46.2050001]", "[-0.0000005,-33.0400000]", `"DS":206`, `"MultiLineString"`, `"geometry":null`} {
		if !strings.Contains(text, want) {
			t.Errorf("no %s in %s", want, text)
		}
	}
	client.Get(share + "/features.geojson?layer=swept").OK(&swept)
	if len(swept.Features) != 1 || swept.Features[0].Geometry.GeoJSONType() != "MultiPolygon" {
		t.Errorf("the swept layer is %v", swept.Features)
	}
}

func TestATileHasTheLayersAskedFor(t *testing.T) {
	client, _ := exercise(t)
	if all := decode(t, client.Get(share+tile+"?v=3")); len(all) != len(datasheets.Layers()) || len(all["zones"].Features) != 1 {
		t.Errorf("every layer: %v", all)
	}
	if some := decode(t, client.Get(share+tile+"?layers=tracks,swept,tracks")); len(some) != 2 || len(some["swept"].Features) != 1 {
		t.Errorf("two layers: %v", some)
	}
}

func TestAccountsAndLinksNeverShareAReply(t *testing.T) {
	client, _ := exercise(t)
	for _, output := range outputs() {
		client.Get(search+output).Refused(401, "sign_in_required")
		for _, role := range []identity.Role{identity.Viewer, identity.Operator, identity.DTS} {
			private, public := client.As(role).Get(search+output).OK(), client.As(role).Get(share+output).OK()
			if !bytes.Contains(private.Body, []byte("NOTE")) || bytes.Contains(public.Body, []byte("NOTE")) {
				t.Errorf("%s: NOTE must reach accounts alone", output)
			}
			if private.Header.Get("Access-Control-Allow-Origin") != "" || public.Header.Get("Access-Control-Allow-Origin") != "*" {
				t.Errorf("%s: other sites must read share links alone", output)
			}
		}
	}
}

func TestARevokedLinkStopsThoughCached(t *testing.T) {
	for _, output := range outputs() {
		client, source := exercise(t)
		first := client.Get(share + output).OK()
		if control := first.Header.Get("Cache-Control"); control != "private, no-cache" && control != "no-store" {
			t.Errorf("%s may be reused without asking: %q", output, control)
		}
		source.Revoke()
		client.Get(share+output).Refused(404, "no_such_link")
		client.With("If-None-Match", first.Header.Get("ETag")).Get(share+output).Refused(404, "no_such_link")
	}
}

func TestAnETagLastsUntilTheContentChanges(t *testing.T) {
	for _, output := range []string{tile, "/features.geojson"} {
		for _, encoding := range []string{"gzip", "identity"} {
			client, source := exercise(t)
			client = client.With("Accept-Encoding", encoding)
			client = client.With("If-None-Match", client.Get(share+output).OK().Header.Get("ETag"))
			source.Add("gaps", orb.Polygon{box(12, 42, 12.1, 42.1)}, nil)
			if got := client.Get(share + output); got.Status != http.StatusNotModified {
				t.Errorf("%s, %s, after a change elsewhere: %d", output, encoding, got.Status)
			}
			source.Withdraw(1)
			if got := client.Get(share + output); got.Status != http.StatusOK {
				t.Errorf("%s, %s, after a change: %d", output, encoding, got.Status)
			}
		}
	}
}

func TestOnlyClientsThatAcceptGzipGetIt(t *testing.T) {
	client, _ := exercise(t)
	plain := client.Get(share + tile).OK()
	for offer, want := range map[string]string{"br, GZIP;q=0.5": "gzip", "gzip": "gzip", "gzip; q=0": "", "br": ""} {
		got := client.With("Accept-Encoding", offer).Get(share + tile).OK()
		if got.Header.Get("Content-Encoding") != want || (got.Header.Get("ETag") == plain.Header.Get("ETag")) != (want == "") {
			t.Fatalf("%q gets %v", offer, got.Header)
		}
		if reader, err := gzip.NewReader(bytes.NewReader(got.Body)); err == nil {
			got.Body, _ = io.ReadAll(reader)
		}
		if !bytes.Equal(got.Body, plain.Body) {
			t.Errorf("%q gets another tile", offer)
		}
	}
}

func TestBadAddressesNameTheirCause(t *testing.T) {
	client, _ := exercise(t)
	for address, cause := range map[string]string{
		"25/0/0": "0 to 24", "-1/0/0": "zoom", "1.5/0/0": "zoom", "%7Bz%7D/0/0": "zoom",
		"2/4/0": "x must be a whole number from 0 to 3", "2/0/-1": "y must", "2/0/99999999999999999999999": "y must",
	} {
		if got := client.Get(share+"/tiles/"+address+".mvt").Refused(422, "invalid_tile"); !strings.Contains(got, cause) {
			t.Errorf("%s: %q does not say %q", address, got, cause)
		}
	}
	for _, output := range []string{tile + "?layers=zones,roads", "/tiles.json?layers=roads", "/features.geojson?layer=roads"} {
		if got := client.Get(share+output).Refused(422, "unknown_layer"); !strings.Contains(got, `"roads"`) {
			t.Errorf("%s: %q", output, got)
		}
	}
}

func TestTileJSONLeadsToTheTiles(t *testing.T) {
	client, _ := exercise(t)
	var described struct {
		Tiles  []string
		Bounds [4]float64
		Center [3]float64
		Layers []struct {
			ID     string
			Fields map[string]string
		} `json:"vector_layers"`
	}
	client.Get(share + "/tiles.json?layers=tracks,zones").OK(&described)
	if got := fmt.Sprintf("%.6f", described.Bounds); got != "[11.100000 46.200000 11.110000 46.210000]" {
		t.Errorf("bounds %s", got)
	}
	if zones := described.Layers[0]; len(described.Layers) != 2 || zones.ID != "zones" || zones.Fields["DS"] != "Number" {
		t.Errorf("layers %v", described.Layers)
	}
	if want := []string{apitest.BaseURL + "/api/v1" + share + "/tiles/{z}/{x}/{y}.mvt?layers=zones,tracks"}; !slices.Equal(described.Tiles, want) {
		t.Fatalf("tiles %v, want %v", described.Tiles, want)
	}
	at := maptile.At(orb.Point{described.Center[0], described.Center[1]}, maptile.Zoom(described.Center[2]))
	address := strings.Replace(described.Tiles[0], "{z}/{x}/{y}", fmt.Sprintf("%d/%d/%d", at.Z, at.X, at.Y), 1)
	if got := decode(t, client.Get(address)); len(got["zones"].Features) != 1 {
		t.Errorf("the tile at the centre holds %v", got)
	}
}
