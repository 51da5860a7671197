package wms_test

import (
	"bytes"
	"context"
	"image"
	"image/color"
	_ "image/png"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/apitest"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/layertest"
	"battuta/tiles/internal/overlay"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/wms"
)

const (
	service = "/shares/" + layertest.Token + "/wms?"
	// view shows the exercise, 10,000 pixels to a degree.
	view   = "VERSION=1.3.0&CRS=CRS:84&BBOX=11.1,46.2,11.14,46.22&WIDTH=400&HEIGHT=200"
	getMap = service + "REQUEST=GetMap&FORMAT=image/png&TRANSPARENT=TRUE&" + view
)

func box(west, south, east, north float64) orb.Polygon {
	return orb.Bound{Min: orb.Point{west, south}, Max: orb.Point{east, north}}.ToPolygon()
}

// lake is a base map that is all water, once imported.
type lake struct {
	ground.Source
	imported bool
}

func (l *lake) Catalogue(context.Context) (ground.Catalogue, error) {
	if !l.imported {
		return ground.Catalogue{}, nil
	}
	return ground.Catalogue{Version: "1", Datasets: []ground.Dataset{{ID: 1, Kind: "osm", Credit: "Prova & Due", Bound: box(11, 46, 12, 47).Bound()}}}, nil
}

func (*lake) Features(context.Context, ground.Query) ([]ground.Feature, error) {
	return []ground.Feature{{ID: 1, Kind: ground.Water, Geometry: box(11, 46, 12, 47)}}, nil
}

func (*lake) Elevation(context.Context, orb.Bound, float64) (*terrain.Grid, error) { return nil, nil }

type fixture struct {
	apitest.Client
	source *layertest.Source
	base   *lake
}

func empty(t testing.TB) fixture {
	source, base, api := new(layertest.Source), new(lake), httpapi.New(nil)
	drawer := overlay.Drawer{Scenes: scene.NewStore(source, 1<<24), Ground: base}
	wms.NewService(drawer, reply.NewCache(1<<24)).Routes(access.Router{API: api, Source: source})
	return fixture{apitest.New(t, api), source, base}
}

// exercise has something in every layer.
func exercise(t *testing.T) fixture {
	f := empty(t)
	f.base.imported = true
	add := func(layer, kind, name string, geometry orb.Geometry, more ...string) {
		properties := map[string]any{"TIPO": kind, "NOME": name}
		for i := 0; i < len(more); i += 2 {
			properties[more[i]] = more[i+1]
		}
		f.source.Add(layer, geometry, properties)
	}
	add("areas", "AREA_RICERCA", "AREA1", box(11.101, 46.201, 11.139, 46.218))
	add("zones", "ZONA_DA_BATTERE", "Z1", box(11.102, 46.202, 11.112, 46.212), "STATO", "DA_BATTERE", "NOTE", "Prova Uno")
	add("zones", "ZONA_IN_BATTUTA", "Z2", box(11.112, 46.202, 11.122, 46.212), "STATO", "IN_BATTUTA", "SQUADRE", "<b>SAR1</b>")
	add("zones", "ZONA_BATTUTA", "Z3", box(11.122, 46.202, 11.132, 46.212), "STATO", "BATTUTA", "DA_RIVEDERE", "SI")
	add("swept", "", "Z3", box(11.122, 46.202, 11.132, 46.211), "STATO", "BATTUTA")
	add("gaps", "", "Z3", box(11.122, 46.211, 11.132, 46.212), "STATO", "BATTUTA")
	add("restricted", "RESTRICTED_AREA", "R1", box(11.133, 46.202, 11.138, 46.207))
	add("tracks", "TRACCIA_SQUADRA_ORDINARIA", "Z2_SAR1_GPS1", orb.LineString{{11.113, 46.20305}, {11.121, 46.20305}})
	add("waypoints", "PUNTO_SQUADRA_ORDINARIA", "W1", orb.Point{11.12, 46.215})
	add("places", "PUA", "PUA", orb.Point{11.11, 46.216})
	return f
}

func (f fixture) picture(t *testing.T, address string) image.Image {
	t.Helper()
	body := f.For(t).Get(address).OK().Body
	decoded, _, err := image.Decode(bytes.NewReader(body))
	if err != nil {
		t.Fatalf("%s: %v in %.400q", address, err, body)
	}
	return decoded
}

func at(picture image.Image, x, y int) color.NRGBA {
	return color.NRGBAModel.Convert(picture.At(x, y)).(color.NRGBA)
}

// run returns what an outside program prints, and skips the test where it is not installed.
func run(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skipf("%s is not installed", program)
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stdin = strings.NewReader(input)
	output, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %q: %v\n%s", program, args, err, output)
	}
	return string(output)
}
