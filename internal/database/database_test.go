package database_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/paulmach/orb"
	"golang.org/x/sync/errgroup"

	"battuta/internal/database"
	"battuta/internal/dbtest"
)

// release is a module with one migration for each statement.
func release(statements ...string) database.Migrations {
	files := fstest.MapFS{}
	for i, statement := range statements {
		files[fmt.Sprintf("%03d_step.sql", i+1)] = &fstest.MapFile{Data: []byte("-- +goose Up\n" + statement + ";\n")}
	}
	return database.Migrations{Module: "trial", Files: files}
}

const createNumbers = "CREATE TABLE numbers (n integer UNIQUE)"

func expectNumbers(t *testing.T, db *database.DB, want ...int) {
	t.Helper()
	if got, err := database.Column[int](t.Context(), db, "SELECT n FROM numbers ORDER BY n"); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v), want %v", got, err, want)
	}
}

func TestServersThatStartTogetherMigrateOnce(t *testing.T) {
	t.Parallel()
	url := dbtest.Pool(t).Config().ConnString()
	var servers errgroup.Group
	var db *database.DB
	for range 3 {
		own, err := database.Open(t.Context(), url)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(own.Close)
		db = own
		servers.Go(func() error {
			return own.Migrate(t.Context(), release(createNumbers, "INSERT INTO numbers VALUES (1)"))
		})
	}
	if err := servers.Wait(); err != nil {
		t.Fatal(err)
	}
	expectNumbers(t, db, 1)
}

func TestANewerSchemaIsRefused(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	if err := db.Migrate(t.Context(), release(createNumbers, "INSERT INTO numbers VALUES (1)")); err != nil {
		t.Fatal(err)
	}
	if err := db.Migrate(t.Context(), release(createNumbers)); err == nil || !strings.Contains(err.Error(), "install the newer release") {
		t.Errorf("got %v", err)
	}
	expectNumbers(t, db, 1)
}

func TestTransactionsTravelInTheContext(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t, release(createNumbers))
	insert := func(ctx context.Context, numbers ...int) error {
		return db.Transact(ctx, func(ctx context.Context) error {
			_, err := db.Exec(ctx, "INSERT INTO numbers SELECT unnest($1::integer[])", numbers)
			return err
		})
	}
	refusal := errors.New("refused")
	err := db.Transact(t.Context(), func(ctx context.Context) error {
		return errors.Join(insert(ctx, 1), insert(database.Detach(ctx), 2), refusal)
	})
	if !errors.Is(err, refusal) {
		t.Fatal(err)
	}
	expectNumbers(t, db, 2)

	err = db.Transact(t.Context(), func(ctx context.Context) error {
		if err := insert(ctx, 3, 2); !database.IsDuplicate(err) {
			t.Errorf("got %v, want a duplicate", err)
		}
		return insert(ctx, 4)
	})
	if err != nil {
		t.Fatal(err)
	}
	expectNumbers(t, db, 2, 4)

	err = db.Snapshot(t.Context(), func(ctx context.Context) error {
		before, err1 := database.Column[int](ctx, db, "SELECT n FROM numbers")
		err2 := insert(t.Context(), 5)
		after, err3 := database.Column[int](ctx, db, "SELECT n FROM numbers")
		if !slices.Equal(before, after) {
			t.Errorf("the snapshot moved from %v to %v", before, after)
		}
		return errors.Join(err1, err2, err3)
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestGeometryRoundTrip(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	for _, shape := range []orb.Geometry{nil, orb.Point{11.1, 46.2}, orb.Polygon{{{11, 46}, {11.1, 46}, {11, 46.1}, {11, 46}}}} {
		var column, binary database.Geometry
		var srid int
		err := db.QueryRow(t.Context(), "SELECT g, ST_AsBinary(g), coalesce(ST_SRID(g), 4326) FROM (SELECT $1::geometry AS g) one",
			database.Geometry{Geometry: shape}).Scan(&column, &binary, &srid)
		if err != nil || srid != 4326 || !orb.Equal(column.Geometry, shape) || !orb.Equal(binary.Geometry, shape) {
			t.Errorf("%v came back as %v and %v in SRID %d (%v)", shape, column, binary, srid, err)
		}
	}
}
