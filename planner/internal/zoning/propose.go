package zoning

import (
	"context"
	"math"

	"battuta/geo/coord"
	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/shape"
)

func propose(ctx context.Context, db *database.DB, _ ground.Source, j job) (Zoning, error) {
	cells, err := database.All[shape.Part](ctx, db, `SELECT piece AS shape, ST_Area(piece::geography) AS size
		FROM ST_SquareGrid($2, ST_Transform($1::geometry, $3::integer)) cell, planner.within($1, ST_Transform(cell.geom, 4326)) piece
		WHERE piece IS NOT NULL ORDER BY ST_Distance(ST_Centroid(piece)::geography, $4::geometry::geography)`,
		j.free, math.Sqrt(j.targetM2), 32600+coord.Zone(j.centre), shape.Of(j.centre))
	z := Zoning{Collection: shape.NewCollection[ProposedMission](), Method: "grid",
		Notes: []string{i18n.T("The zones follow the UTM grid.", "Le zone seguono il reticolo UTM.").For(ctx)}}
	for _, cell := range cells {
		z.Add(cell.Shape.Orb, ProposedMission{Kind: "zone", AreaHa: math.Round(cell.Size) / hectare, Ground: "land", Resource: []string{"SAR", "CINO"},
			Reason: i18n.T("A square of the UTM grid.", "Un quadrato del reticolo UTM.").For(ctx)})
	}
	return z, err
}
