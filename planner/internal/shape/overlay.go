package shape

import (
	"context"

	"battuta/internal/database"
)

// Query returns the one shape that a statement selects, which is zero for NULL.
func Query(ctx context.Context, db *database.DB, sql string, args ...any) (Shape, error) {
	var s Shape
	err := db.QueryRow(ctx, sql, args...).Scan(&s)
	return s, err
}

// Without returns the part of s outside other.
func Without(ctx context.Context, db *database.DB, s, other Shape) (Shape, error) {
	return Query(ctx, db, `SELECT planner.without($1, $2)`, s, other)
}

// Within returns the part of s inside other.
func Within(ctx context.Context, db *database.DB, s, other Shape) (Shape, error) {
	return Query(ctx, db, `SELECT planner.within($1, $2)`, s, other)
}

// Restricted returns all the restricted ground of a search.
func Restricted(ctx context.Context, db *database.DB, searchID string) (Shape, error) {
	return Query(ctx, db, `SELECT planner.restricted($1)`, searchID)
}

// Part is a connected piece of a shape, with its geodesic size: m² for a polygon, m for a line.
type Part struct {
	Shape Shape
	Size  float64
}

// Parts returns the connected pieces of a shape, largest first.
func Parts(ctx context.Context, db *database.DB, s Shape) ([]Part, error) {
	return database.All[Part](ctx, db, `SELECT geom AS shape, ST_Area(geom::geography) + ST_Length(geom::geography) AS size
		FROM ST_Dump(CASE ST_Dimension($1::geometry) WHEN 1 THEN ST_LineMerge($1::geometry) ELSE $1::geometry END)
		ORDER BY size DESC, path`, s)
}

// Union joins shapes of one dimension.
func Union(ctx context.Context, db *database.DB, shapes []Shape) (Shape, error) {
	encoded := make([]any, len(shapes))
	for i, s := range shapes {
		value, err := s.Value()
		if err != nil {
			return Shape{}, err
		}
		encoded[i] = value
	}
	return Query(ctx, db, `SELECT planner.tidy(CASE ST_Dimension(g) WHEN 1 THEN ST_LineMerge(g) ELSE g END, ST_Dimension(g))
		FROM (SELECT ST_Union(ST_MakeValid(part::geometry)) AS g FROM unnest($1::text[]) part) joined`, encoded)
}
