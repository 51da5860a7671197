package erasure

import (
	"context"
	"fmt"
	"strings"

	"battuta/internal/database"
	"battuta/internal/original"
	"battuta/planner/internal/search"
)

// table lists the columns that a migration marked with COMMENT ON COLUMN … IS 'personal'. All names come quoted.
type table struct {
	Name    string
	Columns []string
	// Files are those of the columns that name a stored file.
	Files []string
}

const selectPersonal = `SELECT t.oid::regclass::text AS name, array_agg(quote_ident(attname)) AS columns,
		coalesce(array_agg(quote_ident(attname)) FILTER (WHERE EXISTS (SELECT FROM pg_constraint
			WHERE conrelid = t.oid AND attnum = ANY(conkey) AND confrelid = 'originals'::regclass)), '{}') AS files
	FROM pg_class t JOIN pg_attribute ON attrelid = t.oid
	WHERE t.relnamespace = 'planner'::regnamespace AND t.relkind = 'r' AND col_description(t.oid, attnum) = 'personal'
	GROUP BY t.oid ORDER BY name`

// eraseColumns sets each personal column to its default, and drops the files that they named.
func eraseColumns(ctx context.Context, c *search.Change) error {
	tables, err := database.All[table](ctx, c.DB, selectPersonal)
	if err != nil {
		return err
	}
	var files []string
	for _, t := range tables {
		for _, column := range t.Files {
			sums, err := database.Column[string](ctx, c.DB, fmt.Sprintf(`SELECT %[1]s FROM %[2]s WHERE search_id = $1 AND %[1]s IS NOT NULL`, column, t.Name), c.Search.ID)
			if err != nil {
				return err
			}
			files = append(files, sums...)
		}
		_, err := c.DB.Exec(ctx, fmt.Sprintf(`UPDATE %s SET %s = DEFAULT WHERE search_id = $1`, t.Name, strings.Join(t.Columns, " = DEFAULT, ")), c.Search.ID)
		if err != nil {
			return err
		}
	}
	return original.Release(ctx, c.DB, files...)
}
