package scene

import (
	"testing"

	"battuta/internal/layer"
)

func TestAPastViewNeitherGetsNorEvictsThePresentScene(t *testing.T) {
	source := withPlaces(10)
	store := NewStore(source, 1) // No room to spare: one scene more in the same cache would push the present out.
	now := present(t, source, "1")
	before, _ := store.Scene(t.Context(), now)
	for _, seq := range []int64{3, 7, 3} {
		view, _ := source.Past(t.Context(), "1", layer.Moment{Seq: seq})
		if got := places(t, store, view); len(got) != int(seq) {
			t.Errorf("entry %d has %d places", seq, len(got))
		}
	}
	if after, _ := store.Scene(t.Context(), now); after != before || source.Loaded() != 10 {
		t.Errorf("the present scene was not kept and shared: %d features loaded", source.Loaded())
	}
}
