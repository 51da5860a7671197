package team

import (
	"context"
	"slices"
	"strings"

	"battuta/planner/internal/roster"
	"battuta/planner/internal/search"
)

// enlist ties each member to the roster, and returns their numbers on it.
func enlist(ctx context.Context, c *search.Change, t *Team) ([]int, error) {
	picks := make([]roster.Pick, len(t.Members))
	for i, m := range t.Members {
		picks[i] = roster.Pick{N: m.Rescuer, Person: roster.Person{Name: m.Name, Phone: m.Phone}}
		if m.Leader {
			picks[i].Body = strings.ReplaceAll(t.EnteSAR, "_", " ")
		}
	}
	rescuers, err := roster.Enlist(ctx, c, picks)
	numbers := make([]int, len(rescuers))
	for i, r := range rescuers {
		numbers[i], t.Members[i] = r.N, Member{Rescuer: r.N, Name: r.Name, Phone: r.Phone, Leader: t.Members[i].Leader}
	}
	return numbers, err
}

// recognise takes a bare name in a corrected team for the member who already has it.
func recognise(old, members []Member) {
	for _, known := range old {
		if slices.ContainsFunc(members, func(m Member) bool { return m.Rescuer == known.Rescuer }) {
			continue
		}
		if i := slices.IndexFunc(members, func(m Member) bool { return m.Rescuer == 0 && strings.EqualFold(m.Name, known.Name) }); i >= 0 {
			members[i].Rescuer = known.Rescuer
		}
	}
}

// sharePhones carries the numbers corrected on the team's form to the roster.
func sharePhones(ctx context.Context, c *search.Change, members []Member) error {
	for _, m := range members {
		if m.Rescuer == 0 {
			continue
		}
		if err := roster.SetPhone(ctx, c, m.Rescuer, m.Phone); err != nil {
			return err
		}
	}
	return nil
}
