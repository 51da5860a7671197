package basemap

import (
	"context"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/geo"

	"battuta/internal/ground"
)

const (
	featureBatch = 5000
	// A polygon of more than hugeVertices is cut into pieces of pieceVertices, so that a tile reads only its own part.
	hugeVertices  = 3000
	pieceVertices = 1000
)

type pendingFeature struct {
	ground.Feature
	origin string
}

// Feature adds a feature. Those with the same origin and kind, in different datasets, are copies of one another.
func (w *Writer) Feature(ctx context.Context, f ground.Feature, origin string) error {
	w.cover(f.Geometry.Bound())
	w.pending = append(w.pending, pendingFeature{f, origin})
	w.addPlace(f)
	if len(w.pending) < featureBatch {
		return nil
	}
	return w.flush(ctx)
}

func (w *Writer) flush(ctx context.Context) error {
	if len(w.pending) == 0 {
		return nil
	}
	var kinds, names, refs, origins []string
	var bridges, tunnels []bool
	var elevations, sizes []float64
	var shapes [][]byte
	for _, f := range w.pending {
		shape, err := wkb.Marshal(f.Geometry)
		if err != nil {
			return err
		}
		kinds, names, refs, origins = append(kinds, string(f.Kind)), append(names, f.Name), append(refs, f.Ref), append(origins, f.origin)
		bridges, tunnels, shapes = append(bridges, f.Bridge), append(tunnels, f.Tunnel), append(shapes, shape)
		elevations, sizes = append(elevations, f.ElevationM), append(sizes, polygonSizeM(f.Geometry))
	}
	// An overlay is drawn by its outline, which would show the cuts, so it stays whole.
	_, err := w.db.Exec(ctx, `
		WITH given AS MATERIALIZED (
			SELECT *, ST_GeomFromWKB(shape, 4326) AS whole
			FROM unnest($2::text[], $3::text[], $4::text[], $5::bool[], $6::bool[], $7::float8[], $8::text[], $9::float8[], $10::bytea[])
				AS given (kind, name, ref, bridge, tunnel, elevation_m, origin, size_m, shape))
		INSERT INTO tiles.features (dataset_id, kind, name, ref, bridge, tunnel, elevation_m, origin, size_m, geom)
		SELECT $1, kind, name, ref, bridge, tunnel, elevation_m, origin, NULLIF(size_m, 0), piece
		FROM given, LATERAL (SELECT size_m > 0 AND kind <> 'overlay' AND ST_NPoints(whole) > $11) AS is_it (huge), LATERAL (
			SELECT ST_Subdivide(ST_CollectionExtract(ST_MakeValid(whole), 3), $12) WHERE huge
			UNION ALL SELECT (ST_Dump(ST_LineMerge(whole))).geom WHERE kind = 'trail'
			UNION ALL SELECT whole WHERE NOT huge AND kind <> 'trail') AS pieces (piece)`,
		w.dataset.ID, kinds, names, refs, bridges, tunnels, elevations, origins, sizes, shapes, hugeVertices, pieceVertices)
	if err != nil {
		return err
	}
	_, err = w.db.CopyFrom(ctx, pgx.Identifier{"tiles", "places"},
		[]string{"dataset_id", "kind", "name", "folded", "elevation_m", "lon", "lat"}, pgx.CopyFromRows(w.places))
	w.pending, w.places = w.pending[:0], w.places[:0]
	return err
}

func polygonSizeM(g orb.Geometry) float64 {
	if g.Dimensions() < 2 {
		return 0
	}
	bound := g.Bound()
	return geo.Distance(bound.Min, bound.Max)
}

// Features returns what may touch the box, in the order of import. With no kinds it returns all of them.
func (s *Store) Features(ctx context.Context, q ground.Query) ([]ground.Feature, error) {
	var kinds []string
	for _, kind := range q.Kinds {
		kinds = append(kinds, string(kind))
	}
	// The statement is planned for its arguments each time, which leaves out the partitions of other kinds.
	rows, err := s.db.Query(ctx, `SELECT id, kind, name, ref, bridge, tunnel, elevation_m,
			ST_AsBinary(CASE WHEN $7::float8 > 0 THEN ST_Simplify(geom, $7 / $8::float8, true) ELSE geom END)
		FROM tiles.features
		WHERE geom && ST_MakeEnvelope($1, $2, $3, $4, 4326) AND ($5::text[] IS NULL OR kind = ANY($5)) AND NOT hidden
			AND ($6::bigint = 0 OR dataset_id = $6) AND (size_m IS NULL OR size_m >= $7 OR kind = 'overlay')`,
		pgx.QueryExecModeCacheDescribe, q.Bound.Left(), q.Bound.Bottom(), q.Bound.Right(), q.Bound.Top(),
		kinds, q.Dataset, q.ToleranceM, float64(metresPerDegree))
	if err != nil {
		return nil, err
	}
	var f ground.Feature
	var shape []byte
	var features []ground.Feature
	columns := []any{&f.ID, (*string)(&f.Kind), &f.Name, &f.Ref, &f.Bridge, &f.Tunnel, &f.ElevationM, &shape}
	_, err = pgx.ForEachRow(rows, columns, func() (err error) {
		f.Geometry, err = wkb.Unmarshal(shape)
		features = append(features, f)
		return err
	})
	slices.SortFunc(features, func(a, b ground.Feature) int { return int(a.ID - b.ID) })
	return features, err
}
