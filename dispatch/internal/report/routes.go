package report

import (
	"context"
	"net/http"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/table"
)

const usualDays, mostDays = 30, 400

type request struct {
	room.Path
	From string `query:"from" maxLength:"60" doc:"RFC 3339; 30 days before the end if absent"`
	To   string `query:"to" maxLength:"60" doc:"RFC 3339; now if absent"`
}

// Routes declares the routes of response times.
func Routes(api *httpapi.API, db *database.DB) {
	httpapi.JSON(api, "GET "+room.Base+"/response-times", "Show response times by code", room.Dispatchers(),
		func(ctx context.Context, in *request) (Report, error) { return in.answer(ctx, db) })
	api.Raw("GET "+room.Base+"/response-times.csv", "Download response times by code", room.Dispatchers(), "text/csv",
		func(w http.ResponseWriter, r *http.Request) error {
			in := request{room.Path{Room: r.PathValue("room")}, r.URL.Query().Get("from"), r.URL.Query().Get("to")}
			report, err := in.answer(r.Context(), db)
			if err != nil {
				return err
			}
			httpapi.Download(w, "TEMPI_DI_RISPOSTA.csv", table.CSVType)
			return table.WriteCSV(w, report.sheet())
		}, httpapi.Query("from", "to"))
}

func (in request) answer(ctx context.Context, db *database.DB) (Report, error) {
	to, err := instant(in.To, time.Now())
	if err != nil {
		return Report{}, err
	}
	from, err := instant(in.From, to.AddDate(0, 0, -usualDays))
	if err != nil {
		return Report{}, err
	}
	if !from.Before(to) || from.AddDate(0, 0, mostDays).Before(to) {
		return Report{}, fault.Invalid("invalid_period", "The period must end after it starts, and last %d days at most.",
			"Il periodo deve finire dopo il suo inizio, e durare al massimo %d giorni.", mostDays)
	}
	return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) (Report, error) { return measure(ctx, db, r.Code, from, to) })
}

func instant(text string, absent time.Time) (time.Time, error) {
	if text == "" {
		return absent, nil
	}
	at, err := time.Parse(time.RFC3339, text)
	if err != nil {
		return at, fault.Invalid("invalid_period", "%.40q is not a time such as 2026-01-31T08:00:00Z.", "%.40q non è un orario come 2026-01-31T08:00:00Z.", text)
	}
	return at, nil
}

// sheet has the same headers in every language, and whole seconds, which need no decimal mark.
func (r Report) sheet() table.Sheet {
	known := func(seconds *int) any {
		if seconds == nil {
			return nil
		}
		return *seconds
	}
	sheet := table.Sheet{Header: []string{"from", "to", "code", "cases", "median_s", "p90_s", "provisional", "missing"}}
	for _, row := range r.Rows {
		sheet.Rows = append(sheet.Rows, []any{
			i18n.DateTime(r.From), i18n.DateTime(r.To), string(row.Code), row.Cases, known(row.MedianS), known(row.P90S), row.Provisional, row.Missing,
		})
	}
	return sheet
}
