package statistics

import (
	"context"
	"net/http"
	"strings"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/table"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Routes declares the statistics. They are for staff: whoever can open a search could put a name to its row.
func Routes(api *httpapi.API, db *database.DB) {
	type request struct {
		Exercises bool `query:"exercises" doc:"List the exercises instead of the real searches"`
	}
	httpapi.JSON(api, "GET /statistics", "List one row for each search, without names", search.Staff(),
		func(ctx context.Context, in *request) ([]Row, error) { return list(ctx, db, in.Exercises) })
	api.Raw("GET /statistics.csv", "Download the statistics", search.Staff(), "text/csv", func(w http.ResponseWriter, r *http.Request) error {
		exercises, name := r.URL.Query().Get("exercises") == "true", "STATISTICA_SAR.csv"
		if exercises {
			name = "STATISTICA_SAR_ESERCITAZIONI.csv"
		}
		rows, err := list(r.Context(), db, exercises)
		if err != nil {
			return err
		}
		httpapi.Download(w, name, table.CSVType)
		return table.WriteCSV(w, sheetOf(rows))
	}, httpapi.Query("exercises"))
}

type cell struct {
	column string
	value  any
}

func cells(r Row) []cell {
	known := func(figure *float64) any {
		if figure == nil {
			return nil
		}
		return *figure
	}
	all := []cell{
		{"search", r.Search}, {"exercise", feature.YesNo(r.Exercise)}, {"status", r.Status}, {"started_at", r.StartedAt},
		{"channel", r.Channel}, {"control_room", feature.YesNo(r.ControlRoom)}, {"persons", r.Persons},
		// A spreadsheet would read "7-12" as a date.
		{"category", r.Category.Key}, {"age_band", strings.ReplaceAll(r.AgeBand, "-", "..")}, {"sex", r.Sex},
		{"outcome", r.Outcome.Key}, {"found_by", r.FoundBy.Key}, {"condition", r.Condition},
		{"duration_h", known(r.DurationH)}, {"to_find_h", known(r.ToFindH)}, {"missing_h", known(r.MissingH)}, {"distance_km", known(r.DistanceKm)},
		{"area_ha", r.AreaHa}, {"battuta_ha", r.BattutaHa}, {"sorties", r.Sorties}, {"rescuers", r.Rescuers},
	}
	for _, teamType := range team.Types() {
		all = append(all, cell{"teams_" + teamType, r.Teams[teamType]})
	}
	return all
}

func sheetOf(rows []Row) (sheet table.Sheet) {
	for _, c := range cells(Row{}) {
		sheet.Header = append(sheet.Header, c.column)
	}
	for _, r := range rows {
		var values []any
		for _, c := range cells(r) {
			values = append(values, c.value)
		}
		sheet.Rows = append(sheet.Rows, values)
	}
	return sheet
}
