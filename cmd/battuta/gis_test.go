package main

import (
	"fmt"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb/geojson"

	"battuta/internal/apitest"
	"battuta/internal/dbtest"
	"battuta/internal/identity"
	"battuta/internal/simulate"
)

// sweptSearch makes a search with a PUA and a zone that one track has partly swept, and returns its path.
func sweptSearch(operator apitest.Client) string {
	start := time.Date(2026, time.June, 10, 7, 0, 0, 0, time.UTC)
	zone := simulate.Search(simulate.Options{Tracks: 1, Fixes: 1800, Start: start})[0]
	var search struct{ ID string }
	operator.Post("/searches", map[string]any{"locality": "Valfinta", "started_at": start}).OK(&search)
	path := "/searches/" + search.ID
	operator.Post(path+"/points", map[string]any{"type": "PUA", "position": "46.2, 11.1"}).OK()
	operator.Post(path+"/points", map[string]any{"type": "ABITAZIONE", "position": "46.201, 11.1"}).OK()
	operator.Post(path+"/missions", map[string]any{"geometry": geojson.NewGeometry(zone.Outline)}).OK()
	members := []map[string]any{{"name": "Prova Uno", "leader": true}, {"name": "Prova Due"}}
	operator.Post(path+"/teams", map[string]any{"type": "SAR", "ente_sar": "VVF", "members": members}).OK()
	operator.Post(path+"/missions/Z1/assign", map[string]any{"team": "SAR1", "at": start}).OK()
	operator.Upload(path+"/tracks", nil, apitest.File{Name: "Z1_SAR1_GPS1.gpx", Content: simulate.GPX(zone.Tracks[0])}).OK()
	return path
}

func TestGDALFollowsAShareLinkUntilItIsRevoked(t *testing.T) {
	if _, err := exec.LookPath("ogrinfo"); err != nil {
		t.Skip("ogrinfo is not installed (Debian: gdal-bin)")
	}
	stranger := apitest.New(t, wire(dbtest.New(t, migrations()...)).api)
	operator := stranger.As(identity.Operator)
	path := sweptSearch(operator)
	var share struct {
		ID             int
		GeoJSON, Tiles string
	}
	operator.Post(path+"/shares", struct{}{}).OK(&share)
	server := httptest.NewServer(stranger)
	defer server.Close()
	addresses := strings.NewReplacer(apitest.BaseURL, server.URL, "{z}/{x}/{y}", "13/4348/2907", "Integer64", "Integer")

	objects := []string{"DS (Integer) = 200", "DS (Integer) = 209", "DS (Integer) = 214", "= ZONA_IN_BATTUTA", "= Z1_SAR1_GPS1", "NUMERO_BATTUTE (Integer) = 1"}
	for source, wanted := range map[string][]string{
		share.GeoJSON:        objects,
		"MVT:" + share.Tiles: append([]string{"OGRFeature(swept)", "OGRFeature(gaps)"}, objects...),
	} {
		output, err := exec.CommandContext(t.Context(), "ogrinfo", "-ro", "-al", "-geom=summary", addresses.Replace(source)).CombinedOutput()
		text := addresses.Replace(string(output))
		for _, want := range wanted {
			if err != nil || !strings.Contains(text, want) {
				t.Fatalf("%s: %v; want %q in:\n%s", source, err, want, text)
			}
		}
		for _, unwanted := range []string{"ERROR", "ABITAZIONE", "Prova"} {
			if strings.Contains(text, unwanted) {
				t.Errorf("%s: %q is in:\n%s", source, unwanted, text)
			}
		}
	}

	operator.Delete(fmt.Sprint(path, "/shares/", share.ID)).OK()
	stranger.Get(share.GeoJSON).Refused(404, "no_such_share")
	stranger.Get(strings.Replace(share.Tiles, "{z}/{x}/{y}", "13/4348/2907", 1)).Refused(404, "no_such_share")
}
