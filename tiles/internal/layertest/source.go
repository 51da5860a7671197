// Package layertest is a layer.Source in memory, for tests.
package layertest

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/paulmach/orb"

	"battuta/internal/fault"
	"battuta/internal/layer"
)

// Token is the share link of the search "1".
const Token = "prova"

// Source shows the same features in every search. Its zero value is empty.
type Source struct {
	mu        sync.Mutex
	revisions []layer.Feature
	shown     []int64
	history   [][]int64
	seq       int64
	restores  int
	revoked   bool
	loaded    int
}

// Add shows a new feature, and returns its ID.
func (s *Source) Add(layerName string, geometry orb.Geometry, properties map[string]any) int64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	id := int64(len(s.revisions) + 1)
	s.revisions = append(s.revisions, layer.Feature{ID: id, Layer: layerName, Geometry: geometry, Properties: properties})
	s.shown = append(s.shown, id)
	s.commit()
	return id
}

// Withdraw stops showing a feature.
func (s *Source) Withdraw(id int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.shown = slices.DeleteFunc(s.shown, func(shown int64) bool { return shown == id })
	s.commit()
}

func (s *Source) commit() {
	s.history = append(s.history, slices.Clone(s.shown))
	s.seq++
}

// Restore goes back to the empty search, as a backup would, so that IDs are used again.
func (s *Source) Restore() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.revisions, s.shown, s.history, s.seq = nil, nil, nil, 0
	s.restores++
}

// Revoke ends the share link, and leaves the version as it is.
func (s *Source) Revoke() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.revoked = true
}

// Loaded counts the features read so far.
func (s *Source) Loaded() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.loaded
}

// Search implements layer.Source.
func (s *Source) Search(_ context.Context, id string) (layer.View, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return layer.View{Search: id, Title: "Valfinta", Seq: s.seq, Version: fmt.Sprint(s.restores, s.seq)}, nil
}

// Latest implements layer.Source.
func (*Source) Latest(context.Context) (string, error) { return "1", nil }

// Past implements layer.Source, by number only.
func (s *Source) Past(ctx context.Context, id string, moment layer.Moment) (layer.View, error) {
	view, err := s.Search(ctx, id)
	view.Seq, view.SeenFrom, view.Version = moment.Seq, view.Version, fmt.Sprint(moment.Seq, " of ", view.Version)
	return view, err
}

// Shared implements layer.Source.
func (s *Source) Shared(ctx context.Context, token string) (layer.View, error) {
	view, err := s.Search(ctx, "1")
	s.mu.Lock()
	defer s.mu.Unlock()
	if token != Token || s.revoked {
		return layer.View{}, fault.NotFound("no_such_link", "There is no such link.", "Questo collegamento non esiste.")
	}
	view.Public = true
	return view, err
}

// Revisions implements layer.Source.
func (s *Source) Revisions(_ context.Context, view layer.View) ([]int64, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if view.SeenFrom != "" {
		return slices.Clone(s.history[view.Seq-1]), nil
	}
	return slices.Clone(s.shown), nil
}

// Features implements layer.Source. Public views lack NOTE.
func (s *Source) Features(_ context.Context, view layer.View, ids []int64) ([]layer.Feature, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.loaded += len(ids)
	features := make([]layer.Feature, len(ids))
	for i, id := range ids {
		features[i] = s.revisions[id-1]
		if view.Public {
			features[i].Properties = maps.Clone(features[i].Properties)
			delete(features[i].Properties, "NOTE")
		}
	}
	return features, nil
}
