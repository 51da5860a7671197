package prints

import (
	"context"
	"fmt"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/internal/picture"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/shape"
)

// wholeGround is what a map of the whole search must hold: its areas and missions, or else its places.
// A far-off home or hospital would shrink the rest to nothing.
func wholeGround(ctx context.Context, db *database.DB, searchID string) (shape.Shape, error) {
	return shape.Query(ctx, db, `SELECT ST_ConvexHull(coalesce(
		(SELECT ST_Collect(geom) FROM (SELECT geom FROM planner.missions WHERE search_id = $1 AND NOT withdrawn
			UNION ALL SELECT geom FROM planner.objects WHERE search_id = $1 AND NOT withdrawn AND type IN ('AREA_RICERCA', 'PUA', 'UPN')) ground),
		(SELECT ST_Collect(geom) FROM planner.objects WHERE search_id = $1 AND NOT withdrawn)))`, searchID)
}

// generalMap prepares the map of the whole search on A3 or A1.
func generalMap(ctx context.Context, db *database.DB, at moment, size, scale int) (job, error) {
	ground, err := wholeGround(ctx, db, at.search.ID)
	if err != nil {
		return job{}, err
	}
	if ground.IsZero() {
		return job{}, fault.Conflict("nothing_to_print", "The map is still empty.", "La mappa è ancora vuota.")
	}
	return job{
		action: "print.map", name: fmt.Sprintf("%s_A%d", paper.Stem(at.search, at.now), size), paper: pdf.A(size).Landscape(), large: size == 1,
		title: i18n.T("General map", "Carta generale"), entry: i18n.T("General map printed in A%d", "Stampata la carta generale in A%d", size),
		draw: func(ctx context.Context, p page) error {
			const below, allSigns = 50, 100 // millimetres for the grid's labels, the scale, the legend and the sources
			w := windowOn(ground.Orb, p.mapBox(p.Body().H-below), scale)
			return p.drawMap(ctx, w, picture.Request{View: at.view, Layers: picture.Layers()}, allSigns)
		},
	}, nil
}
