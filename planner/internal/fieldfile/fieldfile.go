// Package fieldfile writes a mission for the devices that go out: GPX for a handheld, KMZ for a drone.
// The files hold no free text, and carry the mark by which they never count as a walk.
package fieldfile

import (
	"bytes"
	"context"
	"io"
	"net/http"

	"battuta/datasheets"
	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// item is the mission, or a restricted area that touches it.
type item struct {
	Name, Type string
	Outline    shape.Shape
	// Inside is a point on the item, for its label.
	Inside shape.Shape
}

func (i item) marked() string { return i.Name + " " + track.ExportMark }

func (i item) colour() string {
	sheet, _ := datasheets.ByType(i.Type)
	return sheet.Colour
}

// items simplifies outlines by 5e-6°, about half a metre, since a handheld keeps few points.
func items(ctx context.Context, db *database.DB, searchID string, m mission.Mission) ([]item, error) {
	return database.All[item](ctx, db, `SELECT name, type, ST_ForcePolygonCCW(ST_SimplifyPreserveTopology(geom, 5e-6)) AS outline, ST_PointOnSurface(geom) AS inside
		FROM (SELECT 0 AS n, $2::text AS name, $3::text AS type, $4::geometry AS geom
			UNION ALL SELECT n, name, type, geom FROM planner.objects
			WHERE search_id = $1 AND type = 'RESTRICTED_AREA' AND NOT withdrawn AND ST_Intersects(geom, $4::geometry)) found
		ORDER BY n`, searchID, m.Code, m.Sheet().Type, m.Geometry)
}

// Format is a kind of field file.
type Format struct {
	extension, mediaType, folder string
	write                        func(io.Writer, []item) error
}

// GPX is for handheld receivers.
func GPX() Format { return Format{".gpx", "application/gpx+xml", paper.GPXOut, writeGPX} }

// KMZ is for drones and Google Earth.
func KMZ() Format { return Format{".kmz", "application/vnd.google-earth.kmz", paper.KMLOut, writeKMZ} }

func (f Format) encode(ctx context.Context, db *database.DB, searchID string, m mission.Mission, w io.Writer) error {
	found, err := items(ctx, db, searchID, m)
	if err != nil {
		return err
	}
	return f.write(w, found)
}

// Serve replies with a mission's file. The caller has checked who asks.
func (f Format) Serve(ctx context.Context, w http.ResponseWriter, db *database.DB, path mission.Path) error {
	var file bytes.Buffer
	code, err := mission.Read(ctx, db, path, func(ctx context.Context, s search.Search, m mission.Mission) (string, error) {
		return m.Code, f.encode(ctx, db, s.ID, m, &file)
	})
	if err != nil {
		return err
	}
	httpapi.Download(w, code+f.extension, f.mediaType)
	_, _ = file.WriteTo(w) // Fails only when the caller has gone.
	return nil
}

// Routes declares the downloads.
func Routes(api *httpapi.API, db *database.DB) {
	for summary, f := range map[string]Format{"Download a mission for a handheld GPS": GPX(), "Download a mission for a drone": KMZ()} {
		api.Raw("GET /searches/{id}/missions/{code}/export"+f.extension, summary, search.Readers(), f.mediaType,
			func(w http.ResponseWriter, r *http.Request) error {
				return f.Serve(r.Context(), w, db, mission.Path{Path: search.Path{ID: r.PathValue("id")}, Code: r.PathValue("code")})
			})
	}
}

// Papers gives both files of every mission on the map.
func Papers(ctx context.Context, db *database.DB, s search.Search) (files []paper.File, _ error) {
	missions, err := mission.List(ctx, db, s.ID)
	for _, m := range missions {
		if m.Withdrawn {
			continue
		}
		for _, f := range []Format{GPX(), KMZ()} {
			files = append(files, paper.File{
				Folder: f.folder, Name: m.Code + f.extension,
				Write: func(ctx context.Context, w io.Writer) error { return f.encode(ctx, db, s.ID, m, w) },
			})
		}
	}
	return files, err
}
