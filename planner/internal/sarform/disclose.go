// Package sarform is the Modulo SAR: who is missing, what the teams may be told, and how the search ended.
package sarform

import (
	"bytes"
	"context"
	"slices"

	"battuta/internal/database"
	"battuta/internal/original"
)

// Disclosed is all that the teams may be told of one person. Any part may be empty.
type Disclosed struct {
	Name string
	// Age is in years. After an erasure it is a band, such as "75-84".
	Age string
	// Sex is a word in the language of the context.
	Sex         string
	Description string
	Clothing    string
	Notes       string
	// Photo is an upright JPEG of at most 600 pixels a side.
	Photo []byte
}

func (d Disclosed) empty() bool {
	return d.Name+d.Age+d.Sex+d.Description+d.Clothing+d.Notes == "" && d.Photo == nil
}

// Disclosable returns the missing persons, in the form's order, as a team print may show them.
func Disclosable(ctx context.Context, db *database.DB, searchID string) ([]Disclosed, error) {
	type row struct {
		Answers map[string]string
		Photo   string
	}
	rows, err := database.All[row](ctx, db, `SELECT
			(SELECT coalesce(jsonb_object_agg(field, `+answerValue+`), '{}') FROM planner.sar_answers
				WHERE search_id = $1 AND person = p.n) AS answers,
			coalesce((SELECT max(print_copy) FROM planner.sar_files
				WHERE search_id = $1 AND person = p.n AND for_teams AND NOT withdrawn), '') AS photo
		FROM planner.sar_persons p WHERE search_id = $1 AND NOT withdrawn ORDER BY n`, searchID)
	if err != nil {
		return nil, err
	}
	persons := make([]Disclosed, len(rows))
	for i, r := range rows {
		a := r.Answers
		persons[i] = Disclosed{
			Name: a["name"], Age: a["age"], Sex: ChoiceLabel("sex", a["sex"]).For(ctx),
			Description: a["description"], Clothing: a["clothing"], Notes: a["team_notes"],
		}
		if persons[i].Photo, err = storedBytes(ctx, db, r.Photo); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(persons, Disclosed.empty), nil
}

// storedBytes reads a small stored file, if there is one.
func storedBytes(ctx context.Context, db *database.DB, sum string) ([]byte, error) {
	if sum == "" {
		return nil, nil
	}
	var content bytes.Buffer
	err := original.Copy(ctx, db, &content, sum)
	return content.Bytes(), err
}
