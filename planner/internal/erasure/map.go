package erasure

import (
	"context"

	"battuta/datasheets"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
)

// personal lists the types of object, and the attributes, that the datasheets call personal.
func personal() (types, attributes []string) {
	for _, sheet := range datasheets.All() {
		if sheet.Personal {
			types = append(types, sheet.Type)
		}
		for _, attribute := range sheet.Attributes {
			if attribute.Personal {
				attributes = append(attributes, attribute.Name)
			}
		}
	}
	return types, attributes
}

// eraseTrackNames gives a track named after whoever carried the GPS the name that the journal knows it by.
func eraseTrackNames(ctx context.Context, c *search.Change) error {
	tracks, err := recording.List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return err
	}
	for _, t := range tracks {
		if !t.BearsSurname() {
			continue
		}
		_, err := c.DB.Exec(ctx, `UPDATE planner.tracks SET name = $3, gps = '' WHERE search_id = $1 AND n = $2`, c.Search.ID, t.N, t.PublicName())
		if err != nil {
			return err
		}
	}
	return nil
}

func eraseObjects(ctx context.Context, c *search.Change) error {
	types, attributes := personal()
	if _, err := c.DB.Exec(ctx, `DELETE FROM planner.objects WHERE search_id = $1 AND type = ANY($2)`, c.Search.ID, types); err != nil {
		return err
	}
	_, err := c.DB.Exec(ctx, `UPDATE planner.objects SET attributes = attributes - $2::text[], version = version + 1
		WHERE search_id = $1 AND attributes ?| $2::text[]`, c.Search.ID, attributes)
	return err
}

// eraseFeatures rewrites the map's past too. A changed revision gets a new id, since caches key on it,
// and a new digest, since the old one would confirm a guess at what was erased.
func eraseFeatures(ctx context.Context, c *search.Change) error {
	types, attributes := personal()
	if _, err := c.DB.Exec(ctx, `DELETE FROM planner.features WHERE search_id = $1 AND properties->>'TIPO' = ANY($2)`, c.Search.ID, types); err != nil {
		return err
	}
	_, err := c.DB.Exec(ctx, `UPDATE planner.features SET id = random_id, digest = int8send(random_id),
			properties = (properties - $2::text[]) || jsonb_strip_nulls(jsonb_build_object('NOME', nullif(public_name, '')))
		FROM (SELECT id AS old_id, (random() * (2 ^ 53 - 1))::bigint AS random_id FROM planner.features
			WHERE search_id = $1 AND (properties ?| $2::text[] OR public_name NOT IN ('', properties->>'NOME'))) changed
		WHERE id = old_id`, c.Search.ID, attributes)
	return err
}
