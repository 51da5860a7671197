package main

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strconv"

	"github.com/paulmach/orb/encoding/wkb"

	"battuta/internal/simulate"
)

// plainTileServer serves /{z}/{x}/{y} from one ST_AsMVT query, with every advantage: the tracks are projected and
// indexed beforehand and carry only their names, nothing is compressed, and nobody's access is checked.
func plainTileServer(ctx context.Context, lab *lab, zones []simulate.Zone) (*httptest.Server, error) {
	const (
		create = `DROP TABLE IF EXISTS tile_track;
			CREATE TABLE tile_track (name text, line geometry(LineString, 3857));
			ALTER TABLE tile_track ALTER line SET STORAGE EXTERNAL;
			CREATE INDEX ON tile_track USING gist (line)`
		insert = `INSERT INTO tile_track VALUES ($1, ST_Transform(ST_GeomFromWKB($2, 4326), 3857))`
		// The extent and the margin are those of Battuta's tiles.
		query = `SELECT ST_AsMVT(cut, 'tracks') FROM (
			SELECT name, ST_AsMVTGeom(line, ST_TileEnvelope($1, $2, $3), 4096, 128) AS line
			FROM tile_track WHERE line && ST_TileEnvelope($1, $2, $3, margin => 128 / 4096.0)) AS cut`
	)
	db, err := lab.postGIS(ctx)
	if err != nil {
		return nil, err
	}
	if _, err := db.Exec(ctx, create); err != nil {
		return nil, err
	}
	for _, zone := range zones {
		for i, line := range zone.Lines() {
			if _, err := db.Exec(ctx, insert, zone.Tracks[i].Name, wkb.Value(line)); err != nil {
				return nil, err
			}
		}
	}
	if _, err := db.Exec(ctx, "VACUUM ANALYZE tile_track"); err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{z}/{x}/{y}", func(w http.ResponseWriter, r *http.Request) {
		var tile []byte
		if err := db.QueryRow(r.Context(), query, r.PathValue("z"), r.PathValue("x"), r.PathValue("y")).Scan(&tile); err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Length", strconv.Itoa(len(tile)))
		_, _ = w.Write(tile) // Fails only when the caller has gone.
	})
	return httptest.NewServer(mux), nil
}
