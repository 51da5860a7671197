package memo

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
)

type size int

func (s size) Bytes() int { return int(s) }

func TestTheLeastRecentlyUsedGoesFirst(t *testing.T) {
	cache := NewCache[size](25_000)
	held := func() (keys string) {
		for _, key := range []string{"a", "b", "c", "d"} {
			if _, ok := cache.Get(key); ok {
				keys += key
			}
		}
		return keys
	}
	cache.Put("a", 10_000)
	cache.Put("b", 10_000)
	cache.Put("b", 10_000)
	cache.Get("a")
	cache.Put("c", 10_000)
	if got := held(); got != "ac" {
		t.Errorf("holds %q, want a and c", got)
	}
	cache.Put("d", 1_000_000)
	if got := held(); got != "d" {
		t.Errorf("holds %q, want the oversized value alone", got)
	}
}

func TestMissesShareOneBuildThatOutlivesItsFirstCaller(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		cache, release, builds := NewCache[size](1000), make(chan struct{}), 0
		build := func(ctx context.Context) (size, error) {
			builds++
			<-release
			return 7, ctx.Err()
		}
		var callers sync.WaitGroup
		first, giveUp := context.WithCancel(t.Context())
		callers.Go(func() {
			if _, err := cache.Fetch(first, "key", build); !errors.Is(err, context.Canceled) {
				t.Errorf("the caller who gave up got %v", err)
			}
		})
		synctest.Wait()
		for range 10 {
			callers.Go(func() {
				if got, err := cache.Fetch(t.Context(), "key", build); got != 7 || err != nil {
					t.Errorf("got %d, %v", got, err)
				}
			})
		}
		synctest.Wait()
		giveUp()
		synctest.Wait()
		close(release)
		callers.Wait()
		if builds != 1 {
			t.Errorf("built %d times", builds)
		}
	})
}

func TestAPanicIsAnErrorAndIsNotKept(t *testing.T) {
	cache := NewCache[size](1000)
	_, err := cache.Fetch(t.Context(), "key", func(context.Context) (size, error) { panic("broken") })
	if err == nil || !strings.Contains(err.Error(), "broken") {
		t.Errorf("got %v", err)
	}
	if got, err := cache.Fetch(t.Context(), "key", func(context.Context) (size, error) { return 7, nil }); got != 7 || err != nil {
		t.Errorf("the next call got %d, %v", got, err)
	}
}
