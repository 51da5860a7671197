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

	"battuta/geo/track"
	"battuta/internal/simulate"
)

// search is a simulated search inside a server. Its paths are under the server's api.
type search struct {
	path, sharePath string
	zones           []simulate.Zone
	bounds          orb.Bound
	start           time.Time // of every track
}

// loadSearch runs a search through the API as an operator would: zones, teams, sorties, tracks and a share link.
func (s *server) loadSearch(ctx context.Context, options simulate.Options) (search, error) {
	loaded := search{zones: simulate.Search(options)}
	loaded.bounds = loaded.zones[0].Outline.Bound()
	loaded.start = time.UnixMilli(loaded.zones[0].Tracks[0].Segments[0][0].UnixMilli).UTC()
	var created struct{ ID any }
	if err := s.post(ctx, "/searches", map[string]any{"locality": "Valfinta", "started_at": loaded.start.Add(-time.Hour)}, &created); err != nil {
		return search{}, err
	}
	loaded.path = fmt.Sprint("/searches/", created.ID)
	for _, zone := range loaded.zones {
		if err := s.loadZone(ctx, loaded.path, zone, loaded.start); err != nil {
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
	for i, t := range zone.Tracks {
		mediaType, body, err := trackForm(map[string]string{"mission": mission.Code, "team": team.Code, "gps": strconv.Itoa(i + 1)}, t)
		if err != nil {
			return err
		}
		if err := s.send(ctx, http.MethodPost, path+"/tracks", mediaType, body, io.Discard); err != nil {
			return err
		}
	}
	return nil
}

// trackForm is the upload of a track as a GPX file.
func trackForm(fields map[string]string, t track.Track) (mediaType string, content []byte, err error) {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for field, value := range fields {
		if err := form.WriteField(field, value); err != nil {
			return "", nil, err
		}
	}
	file, err := form.CreateFormFile("file", t.Name+".gpx")
	if err != nil {
		return "", nil, err
	}
	_, err = file.Write(simulate.GPX(t))
	err = errors.Join(err, form.Close())
	return form.FormDataContentType(), body.Bytes(), err
}

// change adds a point to the search, so that nothing cached for it is good any more.
func (s *server) change(ctx context.Context, in search) error {
	return s.post(ctx, in.path+"/points", map[string]string{"type": "UPN", "position": positionText(in.bounds.Center())}, nil)
}

func positionText(p orb.Point) string { return fmt.Sprintf("%.6f, %.6f", p.Lat(), p.Lon()) }
