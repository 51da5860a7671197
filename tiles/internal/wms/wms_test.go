package wms_test

import (
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"battuta/internal/identity"
)

func TestBadRequestsGetTheExceptionOfTheirVersion(t *testing.T) {
	f := exercise(t)
	const info = "REQUEST=GetFeatureInfo&QUERY_LAYERS=search&"
	for change, code := range map[string]string{
		"BBOX=NaN,46,12,47": "InvalidParameterValue", "BBOX=12,46,11,47": "InvalidParameterValue", "BBOX=11,46,11,47": "InvalidParameterValue",
		"BBOX=11,46,12": "InvalidParameterValue", "BBOX=11,46,12,47,5": "InvalidParameterValue", "BBOX=-Inf,46,Inf,47": "InvalidParameterValue",
		"BBOX=0,0,1e300,1e300": "InvalidParameterValue", "BBOX=0,0,1e-12,1e-12": "InvalidParameterValue", "BBOX=0,0,90,0.001": "InvalidParameterValue",
		"WIDTH=4097": "InvalidParameterValue", "HEIGHT=0": "InvalidParameterValue", "WIDTH=99999999999999999999": "InvalidParameterValue",
		"BGCOLOR=red": "InvalidParameterValue", "SERVICE=WFS": "InvalidParameterValue", "LAYERS=" + strings.Repeat("gaps,", 32) + "gaps": "InvalidParameterValue",
		"BBOX=": "MissingParameterValue", "LAYERS=": "MissingParameterValue", "LAYERS=tracks,%3Cx%00": "LayerNotDefined",
		"STYLES=bold": "StyleNotDefined", "FORMAT=image/gif": "InvalidFormat", "REQUEST=GetFeature": "OperationNotSupported",
		"CRS=EPSG:3003": "Invalid?RS", info + "I=400&J=0": "InvalidPoint", info + "I=1": "MissingParameterValue",
		info + "I=1&J=1&QUERY_LAYERS=basemap": "LayerNotQueryable", "REQUEST=GetLegendGraphic&LAYER=x": "LayerNotDefined",
	} {
		for _, v := range []struct{ version, mediaType, initial string }{{"1.3.0", "text/xml", "C"}, {"1.1.1", "application/vnd.ogc.se_xml", "S"}} {
			reply := f.Get(getMap + "&LAYERS=search&VERSION=" + v.version + "&" + change).OK()
			var report struct {
				Version          string `xml:"version,attr"`
				ServiceException struct {
					Code string `xml:"code,attr"`
				}
			}
			err := xml.Unmarshal(reply.Body, &report)
			if err != nil || report.Version != v.version || report.ServiceException.Code != strings.Replace(code, "?", v.initial, 1) ||
				reply.Header.Get("Content-Type") != v.mediaType {
				t.Errorf("%s in %s: got %.500q (%v), want %s", change, v.version, reply.Body, err, code)
			}
		}
	}
}

func TestAClientMayZoomFarOutAndFarIn(t *testing.T) {
	f := exercise(t)
	for _, frame := range []string{
		"CRS=CRS:84&BBOX=-400,-200,400,200", "CRS=EPSG:32632&BBOX=-9e7,-9e7,9e7,9e7", "CRS=EPSG:3857&BBOX=-2.1e7,-2.1e7,2.1e7,2.1e7",
		"CRS=EPSG:32634&BBOX=9e7,9e7,9.0001e7,9.0001e7", "CRS=CRS:84&BBOX=11.11199,46.20199,11.11201,46.20201", "CRS=CRS:84&BBOX=500,300,501,301",
	} {
		if size := f.picture(t, getMap+"&LAYERS=map&"+frame).Bounds().Max; size != image.Pt(400, 200) {
			t.Errorf("%s: the picture is %v", frame, size)
		}
	}
}

func TestBackgroundsAndFormats(t *testing.T) {
	f := exercise(t)
	for change, want := range map[string]color.NRGBA{
		"": {}, "transparent=false": {255, 255, 255, 255}, "Transparent=false&bgcolor=0x102030": {16, 32, 48, 255},
		"format=image/jpeg": {255, 255, 255, 255}, "format=image/png;+mode=8bit": {},
	} {
		if got := at(f.picture(t, getMap+"&layers=tracks&"+change), 0, 0); got != want {
			t.Errorf("%s: the corner is %v, want %v", change, got, want)
		}
	}
}

func TestColoursFollowTheProcedure(t *testing.T) {
	f := exercise(t)
	all := f.picture(t, getMap+"&LAYERS=search")
	for x, want := range map[int]color.NRGBA{70: {0xd7, 0x19, 0x1c, 255}, 170: {0xf5, 0x7c, 0, 255}} {
		if got := at(all, x, 180); got != want {
			t.Errorf("the border at %d is %v, want %v", x, got, want)
		}
	}
	if got := at(all, 270, 170); got.R < 200 || got.G < 180 || got.B > 40 {
		t.Errorf("a BATTUTA zone is %v under its swept ground, want yellow", got)
	}
	if got := at(f.picture(t, getMap+"&LAYERS=swept"), 270, 170); got.G < 150 || got.R > 40 {
		t.Errorf("its swept ground alone is %v, want green", got)
	}
	if got := at(f.picture(t, getMap+"&LAYERS=da_battere,battuta"), 170, 170); got.A != 0 {
		t.Errorf("a zone of a state not asked for is %v", got)
	}
}

func TestATrackNotTravelledIsFaintAndBroken(t *testing.T) {
	f := exercise(t)
	f.source.Add("tracks", orb.LineString{{11.113, 46.20405}, {11.121, 46.20405}}, map[string]any{"TIPO": "TRACCIA_SQUADRA_ORDINARIA", "PERCORSA": "NO"})
	tracks := f.picture(t, getMap+"&LAYERS=tracks")
	for y, want := range map[int][2]uint8{169: {255, 255}, 159: {0, 140}} {
		got := [2]uint8{255, 0}
		for x := 135; x < 205; x++ {
			got = [2]uint8{min(got[0], at(tracks, x, y).A), max(got[1], at(tracks, x, y).A)}
		}
		if got != want {
			t.Errorf("row %d: opacity ranges over %v, want %v", y, got, want)
		}
	}
}

func TestTilesJoinIntoTheWholePicture(t *testing.T) {
	f := exercise(t)
	whole := f.picture(t, getMap+"&LAYERS=search")
	// The seams run through the labels of Z1, Z2 and Z3.
	for left := -30; left < 400; left += 100 {
		west := 11.1 + float64(left)/10_000
		tile := f.picture(t, fmt.Sprintf("%s&LAYERS=search&WIDTH=100&BBOX=%f,46.2,%f,46.22", getMap, west, west+0.01))
		for x := max(left, 0); x < min(left+100, 400); x++ {
			for y := range 200 {
				r1, _, _, a1 := whole.At(x, y).RGBA()
				r2, _, _, a2 := tile.At(x-left, y).RGBA()
				if max(r1, r2)-min(r1, r2) > 0x800 || max(a1, a2)-min(a1, a2) > 0x800 {
					t.Fatalf("pixel %d, %d is %v whole and %v in a tile", x, y, at(whole, x, y), at(tile, x-left, y))
				}
			}
		}
	}
}

func TestAPictureIsNeverStale(t *testing.T) {
	f := empty(t)
	const address = getMap + "&LAYERS=map"
	before := at(f.picture(t, address), 200, 100)
	f.base.imported = true
	water := at(f.picture(t, address), 200, 100)
	f.source.Add("places", orb.Point{11.12, 46.21}, map[string]any{"TIPO": "PUA"})
	if place := at(f.picture(t, address), 200, 100); before.A != 0 || water.B <= water.R || place != (color.NRGBA{0x7b, 0x2f, 0xbe, 255}) {
		t.Errorf("the middle is %v, then %v after an import, then %v after a change", before, water, place)
	}
	f.source.Revoke()
	f.Get(address).Refused(404, "no_such_link")
	f.Get("/searches/1/wms").Refused(401, "sign_in_required")
}

func TestFeatureInfo(t *testing.T) {
	f := exercise(t)
	const ask = "REQUEST=GetFeatureInfo&QUERY_LAYERS=da_battere,in_battuta,tracks&" + view
	for change, want := range map[string]string{
		"I=170&J=172":                              "Tracks\n  NOME = Z2_SAR1_GPS1",
		"I=170&J=120&INFO_FORMAT=text/html":        "<td>&lt;b&gt;SAR1&lt;/b&gt;</td>",
		"X=50&Y=120&VERSION=1.1.1":                 "NOME = Z1",
		"I=50&J=120&INFO_FORMAT=application/json":  `"NOME":"Z1"`,
		"I=270&J=120&INFO_FORMAT=application/json": `"features":[]`,
		"I=50&J=50": "Nothing here",
	} {
		if got := string(f.Get(service + ask + "&" + change).OK().Body); !strings.Contains(got, want) || strings.Contains(got, "Prova Uno") {
			t.Errorf("%s: got %s, want %s and no note", change, got, want)
		}
	}
	if got := string(f.As(identity.Viewer).Get("/searches/1/wms?" + ask + "&I=50&J=120").OK().Body); !strings.Contains(got, "NOTE = Prova Uno") {
		t.Errorf("an account reads %s", got)
	}
}

func TestALegendShowsItsLayerAtTheSizeAnnounced(t *testing.T) {
	f := exercise(t)
	legend := f.picture(t, service+"REQUEST=GetLegendGraphic&LAYER=swept&TRANSPARENT=true")
	if got := at(legend, 26, 17); got.G < 150 || got.R > 40 {
		t.Errorf("the swatch is %v", got)
	}
	announced := fmt.Sprintf(`<LegendURL width="%d" height="%d">`, legend.Bounds().Dx(), legend.Bounds().Dy())
	if !strings.Contains(string(f.Get(service).OK().Body), announced) {
		t.Errorf("the capabilities lack %s", announced)
	}
}

func TestASeeThroughColourSurvivesThePNG(t *testing.T) {
	// #1a9e77 at 40 %, within the rounding of a canvas that multiplies colours by their opacity.
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 2 }
	got := at(exercise(t).picture(t, getMap+"&LAYERS=swept"), 270, 170)
	if !near(got.R, 0x1a) || !near(got.G, 0x9e) || !near(got.B, 0x77) || got.A != 102 {
		t.Errorf("swept ground is %v", got)
	}
}
