// Package memo keeps costly results in bounded memory, and merges simultaneous requests for the same one.
package memo

import (
	"container/list"
	"context"
	"sync"
)

// entryBytes is roughly what the bookkeeping of one entry takes, so that empty values are bounded too.
const entryBytes = 256

// Sized is a value that knows how much memory it holds.
type Sized interface{ Bytes() int }

// Cache forgets the least recently used values once past its budget. The newest stays, however large.
type Cache[V Sized] struct {
	budget int
	misses Flights[V]

	mu      sync.Mutex
	used    int
	recent  list.List // of entry[V], newest first
	entries map[string]*list.Element
}

type entry[V Sized] struct {
	key   string
	value V
	bytes int
}

// NewCache returns an empty cache of about so many bytes.
func NewCache[V Sized](budget int) *Cache[V] {
	return &Cache[V]{budget: budget, entries: map[string]*list.Element{}}
}

// Get returns the value under key, if it is held.
func (c *Cache[V]) Get(key string) (value V, ok bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	element, ok := c.entries[key]
	if !ok {
		return value, false
	}
	c.recent.MoveToFront(element)
	return element.Value.(entry[V]).value, true
}

// Put holds value under key, in place of any other.
func (c *Cache[V]) Put(key string, value V) {
	added := entry[V]{key, value, value.Bytes() + len(key) + entryBytes}
	c.mu.Lock()
	defer c.mu.Unlock()
	if old, ok := c.entries[key]; ok {
		c.remove(old)
	}
	c.entries[key] = c.recent.PushFront(added)
	c.used += added.bytes
	for c.used > c.budget && c.recent.Len() > 1 {
		c.remove(c.recent.Back())
	}
}

func (c *Cache[V]) remove(element *list.Element) {
	removed := c.recent.Remove(element).(entry[V])
	delete(c.entries, removed.key)
	c.used -= removed.bytes
}

// Fetch returns the value under key, built once however many callers miss it together. Failures are not kept.
func (c *Cache[V]) Fetch(ctx context.Context, key string, build func(context.Context) (V, error)) (V, error) {
	if value, ok := c.Get(key); ok {
		return value, nil
	}
	return c.misses.Do(ctx, key, func(ctx context.Context) (V, error) {
		// A flight may have ended since the miss.
		if value, ok := c.Get(key); ok {
			return value, nil
		}
		value, err := build(ctx)
		if err == nil {
			c.Put(key, value)
		}
		return value, err
	})
}
