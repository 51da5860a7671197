// Package roster holds who is at a search and when, the equipment that teams carry, and the command roles.
package roster

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/plain"
)

// Person is what is typed about a rescuer.
type Person struct {
	Name          string `json:"name" maxLength:"120"`
	Body          string `json:"body,omitempty" maxLength:"120"`
	Qualification string `json:"qualification,omitempty" maxLength:"120"`
	Phone         string `json:"phone,omitempty" maxLength:"40"`
}

// Rescuer is a person on the roster.
type Rescuer struct {
	N int `json:"id"`
	Person
	Version  int        `json:"version"`
	Teams    []string   `json:"teams" doc:"Their teams that are not disbanded"`
	OutWith  string     `json:"out_with,omitempty" doc:"The team that they are in the field with"`
	OutSince *time.Time `json:"out_since,omitempty"`
	Stints   []Stint    `json:"stints" db:"-" doc:"Oldest first"`
	Present  bool       `json:"present" db:"-"`
	Namesake bool       `json:"namesake" db:"-" doc:"Someone else on the roster has the same name"`
}

// Stint is one stay, from check-in to check-out.
type Stint struct {
	N         int        `json:"id"`
	Rescuer   int        `json:"-"`
	InAt      time.Time  `json:"in_at"`
	OutAt     *time.Time `json:"out_at,omitempty"`
	ByClosing bool       `json:"by_closing,omitempty" doc:"The closing of the search ended it"`
	Version   int        `json:"version"`
}

// List returns a search's rescuers in order of arrival.
func List(ctx context.Context, db *database.DB, searchID string) ([]Rescuer, error) {
	return load(ctx, db, searchID, nil)
}

// load returns the rescuers with these numbers, or all for nil.
func load(ctx context.Context, db *database.DB, searchID string, numbers []int) ([]Rescuer, error) {
	rescuers, err := database.All[Rescuer](ctx, db, `SELECT r.n, r.name, r.body, r.qualification, r.phone, r.version,
			coalesce(t.teams, '{}') AS teams, coalesce(t.out_with, '') AS out_with, t.out_since
		FROM planner.rescuers r, LATERAL (
			SELECT array_agg(DISTINCT t.code) AS teams, min(t.code) FILTER (WHERE a.n IS NOT NULL) AS out_with, min(a.left_at) AS out_since
			FROM planner.team_rescuers m
			JOIN planner.teams t ON (t.search_id, t.n) = (m.search_id, m.team) AND NOT t.disbanded
			LEFT JOIN planner.assignments a ON (a.search_id, a.team) = (t.search_id, t.n) AND a.back_at IS NULL AND NOT a.cancelled
			WHERE (m.search_id, m.rescuer) = (r.search_id, r.n)) t
		WHERE r.search_id = $1 AND ($2::bigint[] IS NULL OR r.n = ANY($2)) ORDER BY r.n`, searchID, numbers)
	if err != nil {
		return nil, err
	}
	stints, err := database.All[Stint](ctx, db, `SELECT n, rescuer, in_at, out_at, by_closing, version FROM planner.stints
		WHERE search_id = $1 AND ($2::bigint[] IS NULL OR rescuer = ANY($2)) ORDER BY n`, searchID, numbers)
	stays, names := map[int][]Stint{}, map[string]int{}
	for _, s := range stints {
		stays[s.Rescuer] = append(stays[s.Rescuer], s)
	}
	for _, r := range rescuers {
		names[nameKey(r.Name)]++
	}
	for i := range rescuers {
		r := &rescuers[i]
		r.Stints = stays[r.N]
		r.Present, r.Namesake = r.last().OutAt == nil, r.Name != "" && names[nameKey(r.Name)] > 1
	}
	return rescuers, err
}

func get(ctx context.Context, db *database.DB, searchID string, n int) (Rescuer, error) {
	found, err := load(ctx, db, searchID, []int{n})
	if err != nil {
		return Rescuer{}, err
	}
	if len(found) == 0 {
		return Rescuer{}, errUnknown(n)
	}
	return found[0], nil
}

func errUnknown(n int) error {
	return fault.NotFound("no_such_rescuer", "The roster has no rescuer %d.", "Nell'elenco non c'è il soccorritore %d.", n)
}

// last is the latest stint. A rescuer comes onto the roster with one.
func (r Rescuer) last() Stint {
	if len(r.Stints) == 0 {
		return Stint{}
	}
	return r.Stints[len(r.Stints)-1]
}

// nameKey is the same for "Rossi Mario" and "mario rossi".
func nameKey(name string) string {
	words := strings.Fields(strings.ToLower(name))
	slices.Sort(words)
	return strings.Join(words, " ")
}

func (p Person) tidy() (Person, error) {
	p = Person{plain.Line(p.Name), plain.Line(p.Body), plain.Line(p.Qualification), plain.Line(p.Phone)}
	if p.Name == "" {
		return p, fault.Invalid("name_required", "The name is missing.", "Manca il nome.")
	}
	return p, nil
}

// over lays what is known of p over older details.
func (p Person) over(old Person) Person {
	return Person{old.Name, cmp.Or(p.Body, old.Body), cmp.Or(p.Qualification, old.Qualification), cmp.Or(p.Phone, old.Phone)}
}

func (p Person) details() string {
	return plain.Join(", ", p.Name, p.Body, p.Qualification, p.Phone)
}
