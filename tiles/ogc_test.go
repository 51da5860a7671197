package tiles_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/apitest"
	"battuta/internal/identity"
)

const ogcCollections = share + "/ogc/collections/"

type featurePage struct {
	NumberMatched int
	Features      []*geojson.Feature
	Links         []struct{ Rel, Href string }
}

func (p featurePage) next() string {
	for _, link := range p.Links {
		if link.Rel == "next" {
			return link.Href
		}
	}
	return ""
}

func readPage(client apitest.Client, address string) (page featurePage) {
	client.Get(address).OK(&page)
	return page
}

func TestOGCAddressesFollowTheWayIn(t *testing.T) {
	client, source := exercise(t)
	paths := []string{"", "/api", "/collections", "/collections/zones", "/collections/zones/queryables", "/collections/zones/items", "/collections/zones/items/1"}
	for _, path := range paths {
		public, private := string(client.Get(share+"/ogc"+path+"/").OK().Body), string(client.As(identity.Viewer).Get(search+"/ogc"+path).OK().Body)
		if !strings.Contains(public, apitest.BaseURL+"/api/v1"+share+"/ogc") || strings.Contains(public, "NOTE") || strings.Contains(private, share) {
			t.Errorf("%s: a link gets %s\nand an account %s", path, public, private)
		}
		client.Get(search+"/ogc"+path+"/").Refused(401, "sign_in_required")
	}
	source.Revoke()
	for _, path := range paths {
		client.Get(share+"/ogc"+path).Refused(404, "no_such_link")
	}
}

func TestOGCFeaturesOfALayerAreAlike(t *testing.T) {
	client, source := exercise(t)
	source.Add("zones", orb.MultiPolygon{{box(11.2, 46.2, 11.21, 46.21)}}, map[string]any{"NOME": "Z2", "AREA_HA": 25})
	var page featurePage
	text := string(client.Get(ogcCollections + "zones/items").OK(&page).Body)
	first, second := page.Features[0], page.Features[1]
	if first.Geometry.GeoJSONType() != "MultiPolygon" || len(first.Properties) != len(second.Properties) || !strings.Contains(text, `"AREA_HA":25.0`) {
		t.Errorf("got %s", text)
	}
}

func TestOGCPagesLoseNothingToAWithdrawal(t *testing.T) {
	client, source := exercise(t)
	first := source.Add("waypoints", orb.Point{11, 46}, nil)
	for range 2100 {
		source.Add("waypoints", orb.Point{11, 46}, nil)
	}
	page := readPage(client, ogcCollections+"waypoints/items?bbox=10,45,12,47")
	source.Withdraw(first)
	sizes := []int{len(page.Features)}
	for page.next() != "" {
		page = readPage(client, page.next())
		sizes = append(sizes, len(page.Features))
	}
	if !slices.Equal(sizes, []int{1000, 1000, 101}) || page.NumberMatched != 2100 {
		t.Errorf("pages of %v, of %d", sizes, page.NumberMatched)
	}
	if last := readPage(client, ogcCollections+"waypoints/items?offset=2098&limit=99999999999999999999"); len(last.Features) != 2 {
		t.Errorf("%d features after the offset", len(last.Features))
	}
}

func TestOGCFiltersMeetTheShapeItself(t *testing.T) {
	client, source := exercise(t)
	source.Add("lines", orb.LineString{{11, 46}, {12, 47}}, nil)
	for address, want := range map[string]int{
		"zones/items?bbox=11.106,46.206,11.107,46.207":      1,
		"zones/items?bbox=11.1025,46.2025,11.1035,46.2035":  0, // In its hole.
		"zones/items?bbox=11,46,0,12,47,3000":               1,
		"zones/items?bbox=170,46,12,47":                     1,
		"zones/items?bbox=12,46,11,47":                      0,
		"lines/items?bbox=11.4,46.4,11.6,46.6":              1,
		"lines/items?bbox=11.8,46.1,11.9,46.2":              0,
		"places/items?bbox=11.105,46.2,11.2,46.3":           1,
		"zones/items?NOME=Z1&DS=206&AREA_HA=82.50&f=json":   1,
		"zones/items?NOME=Z2":                               0,
		"zones/items?datetime=2026-01-01T10:00:00+01:00/..": 1,
	} {
		if got := readPage(client, ogcCollections+address); got.NumberMatched != want || len(got.Features) != want {
			t.Errorf("%s: %d matched, want %d", address, got.NumberMatched, want)
		}
	}
}

func TestOGCRefusalsNameTheirCause(t *testing.T) {
	client, _ := exercise(t)
	for name, values := range map[string][]string{
		"limit": {"0", "many"}, "offset": {"-1"}, "datetime": {"ieri", ".."},
		"bbox": {"1,2,3", "11,47,12,46", "NaN,1,2,3", "660000,5110000,670000,5120000"},
	} {
		for _, value := range values {
			if got := client.Get(fmt.Sprintf("%szones/items?%s=%s", ogcCollections, name, value)).Refused(400, "invalid_parameter"); !strings.Contains(got, name) {
				t.Errorf("%s=%s: %q", name, value, got)
			}
		}
	}
	client.Get(ogcCollections+"zones/items?NOTE=Prova").Refused(400, "unknown_parameter")
	client.Get(ogcCollections+"roads/items").Refused(404, "no_such_collection")
	client.Get(ogcCollections+"zones/items/2").Refused(404, "no_such_feature")
}
