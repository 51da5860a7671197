package feature

import (
	"context"
	"fmt"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/journal"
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
	found, err := search.Get(ctx, s.DB, id)
	if err != nil {
		return layer.View{}, err
	}
	head, err := journal.Last(ctx, s.DB, search.Stream(id))
	return layer.View{Search: id, Title: found.Locality, Seq: head.Seq, Version: fmt.Sprintf("%d-%.8x", head.Seq, head.Hash)}, err
}

// Shared returns the present view behind a share link.
func (s Source) Shared(ctx context.Context, token string) (layer.View, error) {
	id, err := share.Resolve(ctx, s.DB, token)
	if err != nil {
		return layer.View{}, err
	}
	view, err := s.Search(ctx, id)
	view.Public = true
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
