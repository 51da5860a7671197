package dbtest_test

import (
	"fmt"
	"math"
	"testing"
	"testing/fstest"

	"battuta/internal/database"
	"battuta/internal/dbtest"
)

func TestEachTestHasItsOwnPostGIS(t *testing.T) {
	for i := range 4 {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			t.Parallel()
			pool := dbtest.Pool(t)
			// This would fail in a database that another test had used.
			if _, err := pool.Exec(t.Context(), "CREATE TABLE mine AS SELECT 'LINESTRING(0 0, 1 0)'::geography AS line"); err != nil {
				t.Fatal(err)
			}
			var metres float64
			if err := pool.QueryRow(t.Context(), "SELECT ST_Length(line) FROM mine").Scan(&metres); err != nil {
				t.Fatal(err)
			}
			if want := 6378137 * math.Pi / 180; math.Abs(metres-want) > 0.01 {
				t.Errorf("a degree of the equator is %f m, want %f", metres, want)
			}
		})
	}
}

func TestAnEditedMigrationGetsItsOwnTemplate(t *testing.T) {
	for _, want := range []int{1, 2} {
		sql := fmt.Sprintf("-- +goose Up\nCREATE TABLE edition AS SELECT %d AS number;\n", want)
		db := dbtest.New(t, database.Migrations{Module: "sample", Files: fstest.MapFS{"001_edition.sql": {Data: []byte(sql)}}})
		var got int
		if err := db.QueryRow(t.Context(), "SELECT number FROM edition").Scan(&got); err != nil {
			t.Fatal(err)
		}
		if got != want {
			t.Errorf("the database is of edition %d, want %d", got, want)
		}
	}
}
