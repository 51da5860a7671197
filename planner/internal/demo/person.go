package demo

import (
	"context"
	"fmt"
	"time"

	"battuta/internal/simulate"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

func (e exercise) describePerson(ctx context.Context, c *search.Change) error {
	seen := e.start.Add(-17 * time.Hour)
	err := sarform.Fill(ctx, c, sarform.Filling{Answers: []sarform.Answer{
		{Field: "reporter", Value: "Familiare Finto"},
		{Field: "channel", Value: "card_112"},
		{Field: "last_seen_at", Value: seen.Format(time.RFC3339)},
		{Field: "last_seen", Value: "Al ponte, diretta verso il bosco con un cesto."},
		{Person: 1, Field: "name", Value: "Figurante Finta"},
		{Person: 1, Field: "age", Value: "71"},
		{Person: 1, Field: "sex", Value: "female"},
		{Person: 1, Field: "category", Value: "gatherer"},
		{Person: 1, Field: "description", Value: "Alta circa 1,60 m, capelli grigi corti, occhiali."},
		{Person: 1, Field: "clothing", Value: "Giacca rossa, pantaloni marroni, cesto di vimini."},
		{Person: 1, Field: "team_notes", Value: "Sente poco: chiamare forte e fermarsi ad ascoltare."},
		{Person: 1, Field: "knowledge", Value: "Conosce bene il fondovalle, poco il versante nord."},
	}})
	if err != nil {
		return err
	}
	p := simulate.ValleyPlace(150, 220)
	return sarform.LocatePhone(ctx, c, sarform.PhoneDraft{
		Person: 1, Position: fmt.Sprintf("%.6f, %.6f", p.Lat(), p.Lon()), RadiusM: 400, At: new(seen.Add(2 * time.Hour)), Source: "Ultima cella agganciata (finta)",
	})
}
