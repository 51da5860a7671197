package logs

import (
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"strconv"
	"strings"
	"testing"

	"battuta/internal/dbtest"
)

func TestErrorsKeepTheirCauseAndLoseTheirValues(t *testing.T) {
	const name = `Prova "Segreta`
	db := dbtest.New(t)
	failure := func(sql string, args ...any) error {
		_, err := db.Exec(t.Context(), sql, args...)
		return err
	}
	if err := failure(`CREATE TABLE people (name text PRIMARY KEY); INSERT INTO people VALUES ('` + name + `')`); err != nil {
		t.Fatal(err)
	}
	_, notANumber := strconv.Atoi(name)
	for cause, err := range map[string]error{
		"'people_pkey' (SQLSTATE 23505)": failure(`INSERT INTO people VALUES ($1)`, name),
		"SQLSTATE 22P02":                 failure(`SELECT $1::text::integer`, name),
		"SQLSTATE P0001":                 errors.Join(failure(`SELECT 1/0`), failure(`DO $$ BEGIN RAISE '%', (SELECT name FROM people); END $$`)),
		"unable to encode":               failure(`SELECT $1::integer`, []string{name}),
		"invalid syntax":                 notANumber,
	} {
		var log strings.Builder
		New(&log, "json", slog.LevelInfo).Error("failed", "error", fmt.Errorf("saving: %w", err))
		var line struct{ Error string }
		if json.Unmarshal([]byte(log.String()), &line) != nil || !strings.Contains(line.Error, cause) || strings.Contains(line.Error, "Segreta") {
			t.Errorf("for %s, logged %s", cause, log.String())
		}
	}
}
