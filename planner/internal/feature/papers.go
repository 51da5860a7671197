package feature

import (
	"context"
	"encoding/json"
	"io"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Papers gives each layer of the map as GeoJSON, which stands in for a GIS project.
func Papers(_ context.Context, db *database.DB, s search.Search) (files []paper.File, _ error) {
	for _, l := range datasheets.Layers() {
		files = append(files, paper.File{
			Folder: paper.Various + "/MAPPA", Name: l.Name + ".geojson",
			Write: func(ctx context.Context, w io.Writer) error { return writeLayer(ctx, db, s.ID, l.Name, w) },
		})
	}
	return files, nil
}

func writeLayer(ctx context.Context, db *database.DB, searchID, layer string, w io.Writer) error {
	type row struct {
		Shape      shape.Shape
		Properties map[string]any
	}
	rows, err := database.All[row](ctx, db, `SELECT ST_AsBinary(ST_ForcePolygonCCW(geom)) AS shape, properties FROM planner.features
		WHERE search_id = $1 AND to_seq IS NULL AND layer = $2 ORDER BY n`, searchID, layer)
	if err != nil {
		return err
	}
	collection := shape.NewCollection[map[string]any]()
	for _, r := range rows {
		collection.Add(r.Shape.Orb, r.Properties)
	}
	return json.NewEncoder(w).Encode(collection)
}
