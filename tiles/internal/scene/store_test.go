package scene

import (
	"sync"
	"testing"

	"github.com/paulmach/orb"

	"battuta/internal/layer"
	"battuta/tiles/internal/layertest"
)

func present(t *testing.T, source *layertest.Source, search string) layer.View {
	view, err := source.Search(t.Context(), search)
	if err != nil {
		t.Error(err)
	}
	return view
}

func places(t *testing.T, store *Store, view layer.View) []*Feature {
	shown, err := store.Scene(t.Context(), view)
	if err != nil {
		t.Error(err)
		return nil
	}
	return shown.Features("places")
}

func withPlaces(n int) *layertest.Source {
	source := new(layertest.Source)
	for range n {
		source.Add("places", orb.Point{11, 46}, nil)
	}
	return source
}

func TestAChangeLoadsOnlyTheNewRevision(t *testing.T) {
	source := withPlaces(100)
	store, before := NewStore(source, 1<<20), present(t, source, "1")
	places(t, store, before)
	source.Withdraw(1)
	added := source.Add("places", orb.Point{12, 46}, nil)
	// The earlier view comes second, as a request that was overtaken would.
	for _, view := range []layer.View{present(t, source, "1"), before} {
		got := places(t, store, view)
		if len(got) != 100 || got[0].ID != 2 || got[99].ID != added || source.Loaded() != 101 {
			t.Errorf("entry %d: %d places after loading %d", view.Seq, len(got), source.Loaded())
		}
	}
}

func TestSimultaneousChangesAreNeverMissed(t *testing.T) {
	source := withPlaces(0)
	store := NewStore(source, 1<<20)
	var editors sync.WaitGroup
	for range 50 {
		editors.Go(func() {
			added := source.Add("places", orb.Point{11, 46}, nil)
			if got := places(t, store, present(t, source, "1")); int64(len(got)) < added {
				t.Errorf("%d places after adding number %d", len(got), added)
			}
		})
	}
	editors.Wait()
	if source.Loaded() != 50 {
		t.Errorf("loaded %d revisions, want each once", source.Loaded())
	}
}

func TestARestoredSearchIsLoadedAfresh(t *testing.T) {
	for _, before := range []int{1, 3} {
		source := withPlaces(before)
		store := NewStore(source, 1<<20)
		places(t, store, present(t, source, "1"))
		source.Restore()
		source.Add("places", orb.Point{12, 46}, map[string]any{"NOME": "PCA"})
		if got := places(t, store, present(t, source, "1")); len(got) != 1 || got[0].Properties["NOME"] != "PCA" {
			t.Errorf("after %d entries and a restore: %v", before, got)
		}
	}
}

func TestSearchesPastTheBudgetAreForgotten(t *testing.T) {
	source := withPlaces(100)
	for budget, want := range map[int]int{1 << 20: 200, 50_000: 300} {
		store, start := NewStore(source, budget), source.Loaded()
		for _, search := range []string{"1", "2", "2", "1"} {
			places(t, store, present(t, source, search))
		}
		if got := source.Loaded() - start; got != want {
			t.Errorf("with %d bytes, loaded %d revisions, want %d", budget, got, want)
		}
	}
}

func TestAFeatureThatCannotBeShownIsAnError(t *testing.T) {
	for name, geometry := range map[string]orb.Geometry{"nowhere": orb.Point{11, 46}, "places": orb.Collection{orb.Point{11, 46}}} {
		source := withPlaces(1)
		source.Add(name, geometry, nil)
		if _, err := NewStore(source, 1<<20).Scene(t.Context(), present(t, source, "1")); err == nil {
			t.Errorf("%T in %q was left out in silence", geometry, name)
		}
	}
}

func TestAPreloadedSearchIsNotReadAgain(t *testing.T) {
	source := withPlaces(3)
	store := NewStore(source, 1<<20)
	if err := store.Preload(t.Context()); err != nil || source.Loaded() != 3 {
		t.Fatalf("%d features preloaded: %v", source.Loaded(), err)
	}
	if got := places(t, store, present(t, source, "1")); len(got) != 3 || source.Loaded() != 3 {
		t.Errorf("%d places after loading %d", len(got), source.Loaded())
	}
}
