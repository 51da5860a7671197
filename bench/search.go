package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/simulate"
)

// search is a simulated search inside a server. Its paths are under the server's api.
type search struct {
	path, sharePath string
	zones           []simulate.Zone
	bounds          orb.Bound
}

// loadSearch runs a search through the API as an operator would: zones, teams, sorties, tracks and a share link.
func (s *server) loadSearch(ctx context.Context, options simulate.Options) (search, error) {
	loaded := search{zones: simulate.Search(options)}
	loaded.bounds = loaded.zones[0].Outline.Bound()
	start := time.UnixMilli(loaded.zones[0].Tracks[0].Segments[0][0].UnixMilli).UTC()
	var created struct{ ID any }
	if err := s.post(ctx, "/searches", map[string]any{"locality": "Valfinta", "started_at": start.Add(-time.Hour)}, &created); err != nil {
		return search{}, err
	}
	loaded.path = fmt.Sprint("/searches/", created.ID)
	for _, zone := range loaded.zones {
		if err := s.loadZone(ctx, loaded.path, zone, start); err != nil {
			return search{}, err
		}
		loaded.bounds = loaded.bounds.Union(zone.Outline.Bound())
	}
	var share struct{ GeoJSON string }
	err := s.post(ctx, loaded.path+"/shares", struct{}{}, &share)
	loaded.sharePath = strings.TrimSuffix(strings.TrimPrefix(share.GeoJSON, s.api), "/features.geojson")
	return loaded, err
}

func (s *server) loadZone(ctx context.Context, path string, zone simulate.Zone, start time.Time) error {
	var mission, team struct{ Code string }
	if err := s.post(ctx, path+"/missions", map[string]any{"geometry": geojson.NewGeometry(zone.Outline)}, &mission); err != nil {
		return err
	}
	members := []map[string]any{{"name": "Prova Uno " + zone.Name, "leader": true}, {"name": "Prova Due " + zone.Name}}
	if err := s.post(ctx, path+"/teams", map[string]any{"type": "SAR", "ente_sar": "VVF", "members": members}, &team); err != nil {
		return err
	}
	sortie := map[string]any{"team": team.Code, "at": start, "sweep_width_m": sweepWidthM}
	if err := s.post(ctx, path+"/missions/"+mission.Code+"/assign", sortie, nil); err != nil {
		return err
	}
	for i, track := range zone.Tracks {
		fields := map[string]string{"mission": mission.Code, "team": team.Code, "gps": strconv.Itoa(i + 1)}
		if err := s.upload(ctx, path+"/tracks", fields, track.Name+".gpx", simulate.GPX(track)); err != nil {
			return err
		}
	}
	return nil
}

func (s *server) upload(ctx context.Context, path string, fields map[string]string, name string, content []byte) error {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for field, value := range fields {
		if err := form.WriteField(field, value); err != nil {
			return err
		}
	}
	file, err := form.CreateFormFile("file", name)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	if err := errors.Join(err, form.Close()); err != nil {
		return err
	}
	return s.send(ctx, http.MethodPost, path, form.FormDataContentType(), body.Bytes(), io.Discard)
}

// change adds a point to the search, so that nothing cached for it is good any more.
func (s *server) change(ctx context.Context, in search) error {
	centre := in.bounds.Center()
	position := fmt.Sprintf("%.6f, %.6f", centre.Lat(), centre.Lon())
	return s.post(ctx, in.path+"/points", map[string]string{"type": "UPN", "position": position}, nil)
}
