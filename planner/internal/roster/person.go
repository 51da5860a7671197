package roster

import (
	"context"
	"slices"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
)

// Arrival checks a person in by name. Someone of that name who had left is taken to be back.
type Arrival struct {
	Person
	At       *time.Time `json:"at,omitempty" doc:"Now if absent"`
	Namesake bool       `json:"namesake,omitempty" doc:"This is someone new, whoever else has the name"`
}

// Arrive checks a person in.
func Arrive(ctx context.Context, c *search.Change, a Arrival) (r Rescuer, err error) {
	p, err := a.tidy()
	if err != nil {
		return r, err
	}
	at, err := c.Time(a.At)
	if err != nil {
		return r, err
	}
	all, err := List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return r, err
	}
	known := slices.DeleteFunc(all, func(r Rescuer) bool { return a.Namesake || nameKey(r.Name) != nameKey(p.Name) })
	if len(known) > 1 {
		return r, fault.Conflict("name_ambiguous", "Several people are called %s. Pick one from the list.",
			"Più persone si chiamano %s. Scegline una dall'elenco.", p.Name)
	}
	if len(known) == 1 {
		r = known[0]
	}
	if err := admit(ctx, c, &r, p, at); err != nil {
		return r, err
	}
	return get(ctx, c.DB, c.Search.ID, r.N)
}

// admit checks r in with whatever is new in p. An r with no number joins the roster.
func admit(ctx context.Context, c *search.Change, r *Rescuer, p Person, at time.Time) (err error) {
	if r.N != 0 {
		if err := correct(ctx, c, r, p.over(r.Person)); err != nil {
			return err
		}
		return checkIn(ctx, c, r, at)
	}
	if r.N, err = c.Next(ctx, "rescuer"); err != nil {
		return err
	}
	r.Person, r.Version = p, 1
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.rescuers VALUES ($1, $2, $3, $4, $5, $6, 1)`, c.Search.ID, r.N, p.Name, p.Body, p.Qualification, p.Phone)
	if err != nil {
		return err
	}
	return checkIn(ctx, c, r, at)
}

// Edit replaces a rescuer's details.
type Edit struct {
	Version int `json:"version"`
	Person
}

func edit(ctx context.Context, c *search.Change, r *Rescuer, e Edit) error {
	if err := fault.CheckVersion(r.Name, e.Version, r.Version); err != nil {
		return err
	}
	p, err := e.tidy()
	if err != nil {
		return err
	}
	return correct(ctx, c, r, p)
}

// correct also reaches the teams' own copies of the name and phone.
func correct(ctx context.Context, c *search.Change, r *Rescuer, p Person) error {
	old := r.Person
	if p == old {
		return nil
	}
	r.Person, r.Version = p, r.Version+1
	_, err := c.DB.Exec(ctx, `WITH copies AS (
			UPDATE planner.teams SET members = (
				SELECT jsonb_agg(CASE WHEN m->'rescuer' = to_jsonb($2::int) THEN m || jsonb_build_object('name', $3::text, 'phone', $6::text) ELSE m END ORDER BY i)
				FROM jsonb_array_elements(members) WITH ORDINALITY AS list (m, i))
			WHERE search_id = $1 AND members @> jsonb_build_array(jsonb_build_object('rescuer', $2::int)))
		UPDATE planner.rescuers SET name = $3, body = $4, qualification = $5, phone = $6, version = $7 WHERE search_id = $1 AND n = $2`,
		c.Search.ID, r.N, p.Name, p.Body, p.Qualification, p.Phone, r.Version)
	if err != nil {
		return err
	}
	return c.Record(ctx, journal.Change{
		Action: "roster.edited", Detail: map[string]any{"rescuer": r.N}, Private: old.details() + " → " + p.details(),
		Text: i18n.T("Details of rescuer %d corrected", "Dati del soccorritore %d corretti", r.N),
	})
}
