package demo

import (
	"context"
	"time"

	"battuta/planner/internal/logbook"
	"battuta/planner/internal/search"
)

func (e exercise) keepLog(ctx context.Context, c *search.Change) error {
	after := func(minutes int) *time.Time { return new(e.start.Add(time.Duration(minutes) * time.Minute)) }
	for _, draft := range []logbook.Draft{
		{At: after(-120), From: "Sala operativa", To: "DTS", Text: "Esercitazione: figurante non rientrata, vista l'ultima volta al ponte (PUA)."},
		{At: after(-100), Kind: logbook.Notice, Notified: "prefecture", To: "Funzionario Finto", Text: "Avvisata per telefono."},
		{At: after(-95), Kind: logbook.Notice, Notified: "mayor"},
		{At: after(-20), Kind: logbook.Weather, Text: "Sereno, vento debole. Nubi in arrivo nel pomeriggio."},
		{At: after(40), From: "SAR2", To: "PCA", Text: "Rovi fitti in Z2: una fascia resta da fare."},
	} {
		if _, err := logbook.Write(ctx, c, draft); err != nil {
			return err
		}
	}
	return nil
}
