package archive

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"battuta/internal/database"
)

// table is one that holds part of a search. They are read from the catalogue, so that a new one cannot be forgotten.
type table struct {
	Schema, Name string
	Columns      []string
	PrimaryKey   []string
	// Parents are the planner's tables that it refers to, and Originals its columns that name a stored file.
	Parents, Originals []string
	// Local tables hold secrets of this server, such as share links. They say so with COMMENT ON TABLE … IS 'local'.
	Local bool
}

const selectTables = `SELECT s.nspname::text AS schema, t.relname::text AS name, coalesce(obj_description(t.oid) = 'local', false) AS local,
		ARRAY(SELECT attname::text FROM pg_attribute WHERE attrelid = t.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
		ARRAY(SELECT attname::text FROM pg_constraint k JOIN pg_attribute ON attrelid = t.oid AND attnum = ANY(k.conkey)
			WHERE k.conrelid = t.oid AND k.contype = 'p' ORDER BY attnum) AS primary_key,
		ARRAY(SELECT p.relname::text FROM pg_constraint k JOIN pg_class p ON p.oid = k.confrelid
			WHERE k.conrelid = t.oid AND p.oid <> t.oid AND p.relnamespace = t.relnamespace) AS parents,
		ARRAY(SELECT attname::text FROM pg_constraint k JOIN pg_attribute ON attrelid = t.oid AND attnum = ANY(k.conkey)
			WHERE k.conrelid = t.oid AND k.confrelid = 'originals'::regclass) AS originals
	FROM pg_class t JOIN pg_namespace s ON s.oid = t.relnamespace WHERE t.relkind = 'r' `

// plannerTables lists the planner's tables, each after those that it refers to.
func plannerTables(ctx context.Context, db *database.DB) (ordered []table, err error) {
	waiting, err := database.All[table](ctx, db, selectTables+`AND s.nspname = 'planner' ORDER BY name`)
	for err == nil && len(waiting) > 0 {
		i := slices.IndexFunc(waiting, func(t table) bool {
			return !slices.ContainsFunc(waiting, func(other table) bool { return slices.Contains(t.Parents, other.Name) })
		})
		if i < 0 {
			return nil, fmt.Errorf("the table %s is in a cycle of foreign keys", waiting[0].Name)
		}
		ordered = append(ordered, waiting[i])
		waiting = slices.Delete(waiting, i, i+1)
	}
	return ordered, err
}

// journalTables lists the head, the entries and the notes, in that order.
func journalTables(ctx context.Context, db *database.DB) ([]table, error) {
	return database.All[table](ctx, db, selectTables+`AND t.oid = ANY($1::text[]::regclass[]) ORDER BY array_position($1::text[], t.relname::text)`,
		[]string{"journal_streams", "journal", "journal_private"})
}

func (t table) sql() string  { return pgx.Identifier{t.Schema, t.Name}.Sanitize() }
func (t table) path() string { return dataFolder + "/" + t.Name + ".tsv" }

// belongs is the condition that a row is of one search. COPY takes no parameters; idPattern keeps the ID plain.
func (t table) belongs(searchID string) string {
	switch {
	case t.Schema != "planner":
		return "stream = 'search/" + searchID + "'"
	case t.Name == "searches":
		return "id = '" + searchID + "'"
	}
	return "search_id = '" + searchID + "'"
}

func quoted(columns []string) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = pgx.Identifier{column}.Sanitize()
	}
	return strings.Join(names, ", ")
}

// dump writes a line of column names, then the search's rows in COPY's text format, which loses nothing.
func (t table) dump(ctx context.Context, w io.Writer, searchID string) error {
	if _, err := io.WriteString(w, strings.Join(t.Columns, "\t")+"\n"); err != nil {
		return err
	}
	order := t.PrimaryKey
	if len(order) == 0 {
		order = t.Columns
	}
	return database.CopyOut(ctx, w, fmt.Sprintf(`COPY (SELECT %s FROM %s WHERE %s ORDER BY %s) TO STDOUT`,
		quoted(t.Columns), t.sql(), t.belongs(searchID), quoted(order)))
}

// load adds the dumped rows that are of this search and pass a filter. A column that an older release lacked takes its default.
func (t table) load(ctx context.Context, dump io.Reader, searchID, filter string) error {
	rows := bufio.NewReader(dump)
	header, err := rows.ReadSlice('\n')
	if err != nil {
		return errDamaged(t.path())
	}
	columns := strings.Split(strings.TrimSuffix(string(header), "\n"), "\t")
	if slices.ContainsFunc(columns, func(name string) bool { return !slices.Contains(t.Columns, name) }) {
		return errDamaged(t.path())
	}
	return database.CopyIn(ctx, rows, fmt.Sprintf(`COPY %s (%s) FROM STDIN WHERE %s AND %s`, t.sql(), quoted(columns), t.belongs(searchID), filter))
}

// originals lists the stored files that the search's rows name.
func originals(ctx context.Context, db *database.DB, tables []table, searchID string) (sums []string, err error) {
	for _, t := range tables {
		for _, column := range t.Originals {
			found, err := database.Column[string](ctx, db, fmt.Sprintf(`SELECT %[1]s FROM %[2]s WHERE %[1]s IS NOT NULL AND %[3]s`,
				quoted([]string{column}), t.sql(), t.belongs(searchID)))
			if err != nil {
				return nil, err
			}
			sums = append(sums, found...)
		}
	}
	slices.Sort(sums)
	return slices.Compact(sums), nil
}
