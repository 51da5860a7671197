package scene

import (
	"context"
	"maps"

	"battuta/internal/layer"
)

// pastScene returns exactly the scene of a past view. It borrows revisions from the present scene, and never replaces it.
func (s *Store) pastScene(ctx context.Context, key string, view layer.View) (*Scene, error) {
	if held, ok := s.past.Get(key); ok && held.View.Version == view.Version {
		return held, nil
	}
	return s.loads.Do(ctx, key+" "+view.Version, func(ctx context.Context) (*Scene, error) {
		known := map[int64]*Feature{}
		if present, ok := s.scenes.Get(key); ok && present.View.Version == view.SeenFrom {
			maps.Copy(known, present.revisions)
		}
		if last, ok := s.past.Get(key); ok && last.View.SeenFrom == view.SeenFrom {
			maps.Copy(known, last.revisions)
		}
		scene, err := s.load(ctx, view, known)
		if err == nil {
			s.past.Put(key, scene)
		}
		return scene, err
	})
}
