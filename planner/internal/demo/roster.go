package demo

import (
	"context"
	"time"

	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
)

// staffPost checks in the people who stay at the post, and equips the team that is still out.
func (e exercise) staffPost(ctx context.Context, c *search.Change) error {
	early := e.start.Add(-time.Hour)
	first, err := roster.Shifts(ctx, c.DB, c.Search, e.start)
	if err != nil {
		return err
	}
	for i, p := range []roster.Person{
		{Name: "Prova Uno", Body: "VVF", Qualification: "DTS", Phone: "000 0000001"},
		{Name: "Prova Due", Body: "VVF", Qualification: "TAS2", Phone: "000 0000002"},
		{Name: "Prova Tre", Body: "VVF", Qualification: "TAS2"},
		{Name: "Prova Quattro", Body: "VOLONTARI", Qualification: "Autista"},
		{Name: "Prova Cinque", Body: "CNSAS"},
	} {
		r, err := roster.Arrive(ctx, c, roster.Arrival{Person: p, At: &early})
		if err != nil {
			return err
		}
		if p.Body != "VVF" {
			continue
		}
		for _, shift := range []string{first[len(first)-1].Name, ""} {
			if _, err := roster.Appoint(ctx, c, roster.Nomination{Shift: shift, Role: roster.Roles()[i].Key, Rescuer: r.N}); err != nil {
				return err
			}
		}
	}
	for _, h := range []roster.Handout{{Kind: "gps", Label: "1"}, {Kind: "radio", Label: "12"}, {Kind: "map", Label: "Z5"}} {
		h.Team = "SAF4"
		if _, err := roster.Issue(ctx, c, h); err != nil {
			return err
		}
	}
	return nil
}
