package scene

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"sync"

	"golang.org/x/sync/errgroup"

	"battuta/internal/layer"
	"battuta/internal/memo"
)

const (
	// batchRevisions are read at a time, so that a search is never in memory twice over.
	batchRevisions = 32
	// mostLoaders leaves database connections for the people at work.
	mostLoaders = 3
)

// Store holds the latest scene of the searches most recently asked for, one for each audience.
type Store struct {
	source layer.Source
	kinds  fieldKinds
	scenes *memo.Cache[*Scene]
	// past holds the moment of each search that was last replayed.
	past  *memo.Cache[*Scene]
	loads memo.Flights[*Scene]
}

// NewStore returns a store of about so many bytes. A larger search is still served, and held alone.
func NewStore(source layer.Source, budget int) *Store {
	return &Store{source: source, kinds: newFieldKinds(), scenes: memo.NewCache[*Scene](budget), past: memo.NewCache[*Scene](budget / 4)}
}

// Scene returns the scene of a view or, unless that is a past view, of a later one of the same search and audience. It reads from the source
// only the revisions that the last scene lacks.
func (s *Store) Scene(ctx context.Context, view layer.View) (*Scene, error) {
	key := view.Search + " " + strconv.FormatBool(view.Public)
	if view.SeenFrom != "" {
		return s.pastScene(ctx, key, view)
	}
	if held, ok := s.scenes.Get(key); ok && held.View.Version == view.Version {
		return held, nil
	}
	// A search has one load at a time. One that was already under way may be for an earlier view.
	for {
		led := false
		scene, err := s.loads.Do(ctx, key, func(ctx context.Context) (*Scene, error) {
			led = true
			return s.advance(ctx, key, view)
		})
		if err != nil || led || scene.View.Version == view.Version {
			return scene, err
		}
	}
}

// Preload reads the search that screens are likeliest to ask for, which takes a second when it is large.
func (s *Store) Preload(ctx context.Context) error {
	id, err := s.source.Latest(ctx)
	if err != nil || id == "" {
		return err
	}
	view, err := s.source.Search(ctx, id)
	if err == nil {
		_, err = s.Scene(ctx, view)
	}
	return err
}

func (s *Store) advance(ctx context.Context, key string, view layer.View) (*Scene, error) {
	var known map[int64]*Feature
	switch held, ok := s.scenes.Get(key); {
	case !ok:
	case held.View.Version == view.Version:
		return held, nil
	case held.View.Seq < view.Seq:
		known = held.revisions
	case held.View.Seq > view.Seq:
		// Either a later request overtook this one, or a backup was restored and revision IDs will be reused.
		present, err := s.source.Search(ctx, view.Search)
		if err != nil {
			return nil, err
		}
		if present.Seq >= held.View.Seq {
			return held, nil
		}
	}
	scene, err := s.load(ctx, view, known)
	if err == nil {
		s.scenes.Put(key, scene)
	}
	return scene, err
}

func (s *Store) load(ctx context.Context, view layer.View, known map[int64]*Feature) (*Scene, error) {
	ids, err := s.source.Revisions(ctx, view)
	if err != nil {
		return nil, err
	}
	loaded, err := s.read(ctx, view, slices.DeleteFunc(slices.Clone(ids), func(id int64) bool { return known[id] != nil }))
	if err != nil {
		return nil, err
	}
	features := make([]*Feature, len(ids))
	for i, id := range ids {
		if features[i] = known[id]; features[i] == nil {
			features[i] = loaded[id]
		}
		if features[i] == nil {
			return nil, fmt.Errorf("revision %d is listed but was not returned", id)
		}
	}
	return newScene(view, features), nil
}

func (s *Store) read(ctx context.Context, view layer.View, ids []int64) (map[int64]*Feature, error) {
	var mu sync.Mutex
	loaded := make(map[int64]*Feature, len(ids))
	loaders, ctx := errgroup.WithContext(ctx)
	loaders.SetLimit(min(runtime.GOMAXPROCS(0), mostLoaders))
	for batch := range slices.Chunk(ids, batchRevisions) {
		loaders.Go(func() (err error) {
			defer memo.Recover(&err)
			sources, err := s.source.Features(ctx, view, batch)
			if err != nil {
				return err
			}
			for _, source := range sources {
				feature, err := s.kinds.prepare(source)
				if err != nil {
					return err
				}
				mu.Lock()
				loaded[feature.ID] = feature
				mu.Unlock()
			}
			return nil
		})
	}
	return loaded, loaders.Wait()
}
