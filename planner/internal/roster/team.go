package roster

import (
	"context"
	"slices"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/search"
)

// Pick is a member of a team being formed: a rescuer's number, or else a name.
type Pick struct {
	N int
	Person
}

// Enlist finds the rescuers for a new team, and checks in those who are not present. A bare name is someone
// on the roster only if they are in no other team; otherwise it is a namesake.
func Enlist(ctx context.Context, c *search.Change, picks []Pick) ([]Rescuer, error) {
	all, err := List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return nil, err
	}
	members, err := match(all, picks)
	if err != nil {
		return nil, err
	}
	for i, pick := range picks {
		r := &members[i]
		if r.Body != "" {
			pick.Body = ""
		}
		if r.Present {
			err = correct(ctx, c, r, pick.over(r.Person))
		} else {
			err = admit(ctx, c, r, pick.Person, r.soonestReturn(c.Now))
		}
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}

// match leaves a zero Rescuer for each pick who is new.
func match(all []Rescuer, picks []Pick) ([]Rescuer, error) {
	taken := map[int]bool{}
	for _, pick := range picks {
		if pick.N != 0 && taken[pick.N] {
			return nil, fault.Invalid("member_repeated", "%s is in the team twice.", "%s compare due volte nella squadra.", pick.Name)
		}
		taken[pick.N] = true
	}
	members := make([]Rescuer, len(picks))
	for i, pick := range picks {
		key := nameKey(pick.Name)
		found := slices.IndexFunc(all, func(r Rescuer) bool {
			return r.N == pick.N || (pick.N == 0 && !taken[r.N] && len(r.Teams) == 0 && nameKey(r.Name) == key)
		})
		if found >= 0 {
			members[i], taken[all[found].N] = all[found], true
		} else if pick.N != 0 {
			return nil, errUnknown(pick.N)
		}
	}
	return members, nil
}

// soonestReturn is at, or the rescuer's last check-out if that is later.
func (r Rescuer) soonestReturn(at time.Time) time.Time {
	for _, s := range r.Stints {
		if s.OutAt != nil && s.OutAt.After(at) {
			at = *s.OutAt
		}
	}
	return at
}

// Seat notes who belongs to a team that has just been stored.
func Seat(ctx context.Context, c *search.Change, team int, rescuers []int) error {
	_, err := c.DB.Exec(ctx, `INSERT INTO planner.team_rescuers SELECT $1, unnest($2::int[]), $3`, c.Search.ID, rescuers, team)
	return err
}

// SetPhone takes a number that was corrected on the team's form.
func SetPhone(ctx context.Context, c *search.Change, n int, phone string) error {
	r, err := get(ctx, c.DB, c.Search.ID, n)
	if err != nil {
		return err
	}
	p := r.Person
	p.Phone = phone
	return correct(ctx, c, &r, p)
}

// Depart refuses a team with someone who is out with another, or has gone home. Since those who
// leave were there to do so, a later check-in moves back to the departure.
func Depart(ctx context.Context, c *search.Change, team int, code string, at time.Time) error {
	numbers, err := database.Column[int](ctx, c.DB, `SELECT rescuer FROM planner.team_rescuers WHERE search_id = $1 AND team = $2`, c.Search.ID, team)
	if err != nil {
		return err
	}
	members, err := load(ctx, c.DB, c.Search.ID, numbers)
	if err != nil {
		return err
	}
	for _, r := range members {
		last, from := r.last(), r.soonestReturn(at)
		switch {
		case r.OutWith != "" && r.OutWith != code:
			err = fault.Conflict("rescuer_in_field", "%s cannot leave: %s is still in the field with %s.",
				"%s non può partire: %s è ancora sul campo con %s.", code, r.Name, r.OutWith)
		case !r.Present && last.ByClosing:
			err = checkIn(ctx, c, &r, from)
		case !r.Present:
			err = fault.Conflict("rescuer_checked_out", "%s cannot leave: %s has checked out. Check them in again, or change the team.",
				"%s non può partire: %s ha lasciato la ricerca. Registra un nuovo ingresso, o cambia la squadra.", code, r.Name)
		case from.Before(last.InAt):
			err = correctStint(ctx, c, &r, last.N, Times{Version: last.Version, InAt: from})
		}
		if err != nil {
			return err
		}
	}
	return nil
}
