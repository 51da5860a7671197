package sarform

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/search"
)

// Form is the whole Modulo SAR, for staff only.
type Form struct {
	Questions []Question      `json:"questions"`
	Persons   []Person        `json:"persons"`
	Answers   []Answer        `json:"answers"`
	Positions []PhonePosition `json:"phone_positions"`
	Files     []File          `json:"files"`
	ErasedAt  *time.Time      `json:"erased_at,omitempty" doc:"When personal data were last erased"`
}

// Question describes a field in the language of the request.
type Question struct {
	Field    string   `json:"field"`
	Part     string   `json:"part" enum:"report,person,closing"`
	Kind     string   `json:"kind" enum:"line,text,choice,time,age,position"`
	Audience string   `json:"audience" enum:"internal,teams"`
	Counted  bool     `json:"counted" doc:"It feeds the statistics"`
	Label    string   `json:"label"`
	Options  []Option `json:"options,omitempty"`
}

// Option is one choice of a question.
type Option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

// Person is one of the missing.
type Person struct {
	N         int  `json:"id"`
	Withdrawn bool `json:"withdrawn"`
}

// ErasedAction is the journal's name for an erasure of personal data.
const ErasedAction = "search.erased"

func questions(ctx context.Context) (all []Question) {
	for _, f := range fields() {
		q := Question{Field: f.key, Part: f.part, Kind: f.kind, Audience: f.audience, Counted: f.counted, Label: f.label.For(ctx)}
		for _, c := range f.choices {
			q.Options = append(q.Options, Option{c.key, c.label.For(ctx)})
		}
		all = append(all, q)
	}
	return all
}

// Load reads a search's form. An untouched one already has its first person.
func Load(ctx context.Context, db *database.DB, searchID string) (f Form, err error) {
	f.Questions = questions(ctx)
	f.Persons, err = database.All[Person](ctx, db, `SELECT n, withdrawn FROM planner.sar_persons WHERE search_id = $1 ORDER BY n`, searchID)
	if err != nil {
		return f, err
	}
	if len(f.Persons) == 0 {
		f.Persons = []Person{{N: 1}}
	}
	f.Answers, err = database.All[Answer](ctx, db, `SELECT person, field, `+answerValue+` AS value, version, earlier
		FROM planner.sar_answers WHERE search_id = $1 ORDER BY person, field`, searchID)
	if err != nil {
		return f, err
	}
	f.Positions, err = database.All[PhonePosition](ctx, db, `SELECT n, person, ST_Y(geom) AS lat, ST_X(geom) AS lon, radius_m, at, source, withdrawn
		FROM planner.sar_phone_positions WHERE search_id = $1 AND geom IS NOT NULL ORDER BY n`, searchID)
	if err != nil {
		return f, err
	}
	if f.Files, err = database.All[File](ctx, db, selectFiles+`ORDER BY n`, searchID); err != nil {
		return f, err
	}
	err = db.QueryRow(ctx, `SELECT max(at) FROM journal WHERE stream = $1 AND action = $2`, search.Stream(searchID), ErasedAction).Scan(&f.ErasedAt)
	return f, err
}

// checkPerson stores the first person on first use.
func checkPerson(ctx context.Context, c *search.Change, n int) error {
	var last int
	if err := c.DB.QueryRow(ctx, `SELECT coalesce(max(n), 0) FROM planner.sar_persons WHERE search_id = $1`, c.Search.ID).Scan(&last); err != nil {
		return err
	}
	switch {
	case n == 1 && last == 0:
		_, err := insertPerson(ctx, c)
		return err
	case n < 1 || n > last:
		return fault.NotFound("no_such_person", "The form has no person %d.", "Nel modulo non c'è la persona %d.", n)
	}
	return nil
}

func insertPerson(ctx context.Context, c *search.Change) (int, error) {
	const largestGroup = 100
	n, err := c.Next(ctx, "missing person")
	if err != nil {
		return 0, err
	}
	if n > largestGroup {
		return 0, fault.Invalid("group_too_large", "A form holds at most %d persons.", "Un modulo contiene al massimo %d persone.", largestGroup)
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.sar_persons (search_id, n) VALUES ($1, $2)`, c.Search.ID, n)
	return n, err
}
