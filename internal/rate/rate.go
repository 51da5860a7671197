// Package rate counts how often something happens, in this server's memory alone and in a fixed amount of it.
package rate

import (
	"hash/maphash"
	"sync"
	"time"
)

// generationKeys fit in about a megabyte. A table holds two generations.
const generationKeys = 25_000

// Limit admits Burst events at once, and then PerSecond.
type Limit struct {
	PerSecond, Burst int
}

// Table keeps an allowance for each key. When it is full it forgets the keys that it has not seen for longest,
// which start afresh: a flood of keys never locks anybody out.
type Table struct {
	seed  maphash.Seed
	start time.Time

	mu sync.Mutex
	// The values are when, after start, each allowance is whole again.
	recent, older map[uint64]time.Duration
}

// NewTable returns a table in which every allowance is whole.
func NewTable() *Table {
	return &Table{seed: maphash.MakeSeed(), start: time.Now(), recent: map[uint64]time.Duration{}}
}

// Spend takes one event from a key's allowance. If none is left it takes nothing, and returns how long until one is.
func (t *Table) Spend(key string, limit Limit) (wait time.Duration) {
	hash, interval := maphash.String(t.seed, key), time.Second/time.Duration(limit.PerSecond)
	t.mu.Lock()
	defer t.mu.Unlock()
	now := time.Since(t.start)
	whole, _ := t.lookUp(hash)
	spent := max(whole, now) + interval
	if wait = max(0, spent-now-time.Duration(limit.Burst)*interval); wait == 0 {
		whole = spent
	}
	t.put(hash, whole)
	return wait
}

// knows tells whether the table holds a key, and keeps it there if so.
func (t *Table) knows(key string) bool {
	hash := maphash.String(t.seed, key)
	t.mu.Lock()
	defer t.mu.Unlock()
	whole, known := t.lookUp(hash)
	if known {
		t.put(hash, whole)
	}
	return known
}

func (t *Table) learn(key string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.put(maphash.String(t.seed, key), 0)
}

func (t *Table) lookUp(hash uint64) (whole time.Duration, known bool) {
	if whole, known = t.recent[hash]; !known {
		whole, known = t.older[hash]
	}
	return whole, known
}

func (t *Table) put(hash uint64, whole time.Duration) {
	if t.recent[hash] = whole; len(t.recent) >= generationKeys {
		t.older, t.recent = t.recent, map[uint64]time.Duration{}
	}
}
