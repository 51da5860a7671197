// Package gestionale writes the procedure's workbook for each shift.
package gestionale

import (
	"context"
	"io"
	"net/http"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
	"battuta/internal/table"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shift"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

// records is all that the workbooks are made from.
type records struct {
	roster.Roster
	search  search.Search
	teams   []team.Team
	sorties []sortie.Sortie
	// now ends the periods that are still open.
	now time.Time
}

func load(ctx context.Context, db *database.DB, s search.Search, now time.Time) (r records, err error) {
	r = records{search: s, now: now}
	if r.Roster, err = roster.Load(ctx, db, s.ID); err != nil {
		return r, err
	}
	if r.teams, err = team.List(ctx, db, s.ID); err != nil {
		return r, err
	}
	r.sorties, err = sortie.List(ctx, db, s.ID)
	return r, err
}

// Routes declares the list of shifts and their workbooks.
func Routes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET /searches/{id}/shifts", "List the day and night shifts so far, oldest first", search.Readers(),
		func(ctx context.Context, in *search.Path) ([]shift.Shift, error) {
			return search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) ([]shift.Shift, error) {
				return roster.Shifts(ctx, db, s, time.Now())
			})
		})
	api.Raw("GET /searches/{id}/shifts/{shift}/gestionale.xlsx", "Download a shift's gestionale", search.Staff(), table.XLSXType,
		func(w http.ResponseWriter, r *http.Request) error {
			b, err := search.Read(r.Context(), db, r.PathValue("id"), func(ctx context.Context, s search.Search) (b book, err error) {
				now := time.Now()
				if b.shift, err = roster.FindShift(ctx, db, s, now, strings.ToUpper(r.PathValue("shift"))); err == nil {
					b.records, err = load(ctx, db, s, now)
				}
				return b, err
			})
			if err != nil {
				return err
			}
			httpapi.Download(w, b.shift.Name+".xlsx", table.XLSXType)
			return b.write(w)
		})
}

// Papers is the archive's GESTIONALE folder.
func Papers(ctx context.Context, db *database.DB, s search.Search) (files []paper.File, err error) {
	latest, err := journal.List(ctx, db, search.Stream(s.ID), journal.Page{Limit: 1})
	if err != nil || len(latest) == 0 {
		return nil, err
	}
	r, err := load(ctx, db, s, latest[0].At)
	if err != nil {
		return nil, err
	}
	shifts, err := roster.Shifts(ctx, db, s, r.now)
	moves := r.moves()
	for _, during := range shifts {
		// A search left open for months would otherwise fill the folder with idle shifts.
		if slices.ContainsFunc(moves, func(at time.Time) bool { return during.Touches(at, new(at.Add(24*time.Hour))) }) {
			write := func(_ context.Context, w io.Writer) error { return book{r, during}.write(w) }
			files = append(files, paper.File{Folder: paper.ShiftSheets, Name: during.Name + ".xlsx", Write: write})
		}
	}
	return files, err
}

// moves lists the instants at which anyone arrived, left, set out, came back or took a role.
func (r records) moves() (moves []time.Time) {
	add := func(from time.Time, to *time.Time) {
		if moves = append(moves, from); to != nil {
			moves = append(moves, *to)
		}
	}
	for _, rescuer := range r.Rescuers {
		for _, s := range rescuer.Stints {
			add(s.InAt, s.OutAt)
		}
	}
	for _, s := range r.sorties {
		for _, a := range s.Assignments {
			add(a.LeftAt, a.BackAt)
		}
	}
	for _, a := range r.Appointments {
		add(a.MadeAt, nil)
	}
	return moves
}
