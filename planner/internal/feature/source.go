package feature

import (
	"context"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/layer"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/share"
)

// Source reads the published features for the map's outputs.
type Source struct {
	DB *database.DB
}

// Search returns the present view of a search.
func (s Source) Search(ctx context.Context, id string) (layer.View, error) {
	return s.view(ctx, `$1`, id, search.ErrUnknown())
}

// Latest returns the open search that changed last.
func (s Source) Latest(ctx context.Context) (id string, err error) {
	err = s.DB.QueryRow(ctx, `SELECT coalesce((SELECT id FROM planner.searches JOIN journal_streams ON stream = $1 || id
		JOIN journal USING (stream, seq) WHERE status <> $2 ORDER BY at DESC LIMIT 1), '')`, search.Stream(""), search.Closed).Scan(&id)
	return id, err
}

// Shared returns the present view behind a share link.
func (s Source) Shared(ctx context.Context, token string) (layer.View, error) {
	view, err := s.view(ctx, share.SearchOfToken, token, share.ErrDead())
	view.Public = true
	return view, err
}

// view takes one query, since it runs for every tile, cached or not.
func (s Source) view(ctx context.Context, selectID, key string, missing error) (view layer.View, err error) {
	err = s.DB.QueryRow(ctx, `SELECT id, locality, seq, seq || '-' || left(encode(hash, 'hex'), 16)
		FROM planner.searches JOIN journal_streams ON stream = $2 || id WHERE id = (`+selectID+`)`, key, search.Stream("")).
		Scan(&view.Search, &view.Title, &view.Seq, &view.Version)
	if database.IsNoRows(err) {
		err = missing
	}
	return view, err
}

// Revisions lists the features of a view.
func (s Source) Revisions(ctx context.Context, view layer.View) ([]int64, error) {
	hidden := []string{}
	for _, sheet := range datasheets.All() {
		if view.Public && sheet.Personal {
			hidden = append(hidden, sheet.Type)
		}
	}
	return database.Column[int64](ctx, s.DB, `SELECT id FROM planner.features
		WHERE search_id = $1 AND from_seq <= $2 AND (to_seq IS NULL OR to_seq > $2) AND coalesce(properties->>'TIPO', '') <> ALL($3)
		ORDER BY owner, n, layer`, view.Search, view.Seq, hidden)
}

// Features loads revisions.
func (s Source) Features(ctx context.Context, view layer.View, ids []int64) ([]layer.Feature, error) {
	type row struct {
		ID                int64
		Layer, PublicName string
		Shape             shape.Shape
		Properties        map[string]any
	}
	rows, err := database.All[row](ctx, s.DB, `SELECT id, layer, public_name, ST_AsBinary(geom) AS shape, properties
		FROM unnest($2::bigint[]) WITH ORDINALITY AS wanted (id, place) JOIN planner.features USING (id)
		WHERE search_id = $1 ORDER BY place`, view.Search, ids)
	if err != nil {
		return nil, err
	}
	public := publicFields()
	features := make([]layer.Feature, len(rows))
	for i, r := range rows {
		if view.Public {
			redact(r.Properties, public[r.Layer], r.PublicName)
		}
		features[i] = layer.Feature{ID: r.ID, Layer: r.Layer, Geometry: r.Shape.Orb, Properties: r.Properties}
	}
	return features, nil
}

// publicFields lists by layer what a share link may carry. Whatever is not listed stays in.
func publicFields() map[string]map[string]bool {
	public := map[string]map[string]bool{}
	for _, l := range datasheets.Layers() {
		public[l.Name] = map[string]bool{}
		for _, field := range l.Fields() {
			public[l.Name][field.Name] = !field.Personal
		}
	}
	return public
}

func redact(properties map[string]any, public map[string]bool, publicName string) {
	for name := range properties {
		if !public[name] {
			delete(properties, name)
		}
	}
	if publicName != "" {
		properties["NOME"] = publicName
	}
}
