package live

import (
	"context"
	"encoding/json"
	"reflect"
	"sync"
	"time"

	"battuta/internal/database"
)

const pollInterval = 200 * time.Millisecond

// Position is the last that is known of a tracker. It holds nothing personal.
type Position struct {
	Tracker   int        `json:"tracker"`
	Team      string     `json:"team"`
	Ended     bool       `json:"ended,omitempty" doc:"Revoked, or its search is closed"`
	HeardAt   *time.Time `json:"heard_at,omitempty" doc:"The last request, with a position or without"`
	FixAt     *time.Time `json:"fix_at,omitempty"`
	Lon       *float64   `json:"lon,omitempty"`
	Lat       *float64   `json:"lat,omitempty"`
	AccuracyM *float32   `json:"accuracy_m,omitempty"`
	Battery   *int       `json:"battery,omitempty" doc:"Per cent"`
}

// Situation is where the trackers are, and the alarms that nobody has acknowledged.
type Situation struct {
	Now       time.Time  `json:"now" doc:"The server's clock, from which to count ages"`
	Positions []Position `json:"positions"`
	Alarms    []Alarm    `json:"alarms"`
}

func loadSituation(ctx context.Context, db *database.DB, searchID string) (s Situation, err error) {
	s.Now = time.Now()
	s.Positions, err = database.All[Position](ctx, db, `SELECT r.n AS tracker, t.code AS team, revoked_at IS NOT NULL OR s.status = 'closed' AS ended,
			heard_at, fix_at, lon, lat, accuracy_m, battery
		FROM planner.trackers r JOIN planner.teams t ON (t.search_id, t.n) = (r.search_id, r.team) JOIN planner.searches s ON s.id = r.search_id
		WHERE r.search_id = $1 ORDER BY r.n`, searchID)
	if err != nil {
		return s, err
	}
	s.Alarms, err = database.All[Alarm](ctx, db, selectAlarms+`AND a.acknowledged_at IS NULL ORDER BY a.n`, searchID)
	return s, err
}

// since keeps the positions that differ from an earlier situation's, and says whether anything does.
// Trackers are never deleted, so each keeps its place in the list.
func (s Situation) since(before Situation) (_ Situation, changed bool) {
	moved := []Position{}
	for i, p := range s.Positions {
		if i >= len(before.Positions) || !reflect.DeepEqual(p, before.Positions[i]) {
			moved = append(moved, p)
		}
	}
	s.Positions = moved
	return s, len(moved) > 0 || !reflect.DeepEqual(s.Alarms, before.Alarms)
}

// Watcher polls each search that this server's screens watch, once for them all, so it sees what any server received.
type Watcher struct {
	db *database.DB

	mu sync.Mutex
	// screens holds, by search, each screen's channel, and whether it has had every event so far.
	screens map[string]map[chan string]bool
}

// NewWatcher returns a watcher, which polls only while someone follows.
func NewWatcher(db *database.DB) *Watcher {
	return &Watcher{db: db, screens: map[string]map[chan string]bool{}}
}

// Follow gives server-sent events named "live" until the context ends: the whole situation, then the positions that changed.
func (w *Watcher) Follow(ctx context.Context, searchID string) <-chan string {
	events := make(chan string, 8)
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.screens[searchID] == nil {
		w.screens[searchID] = map[chan string]bool{}
		go w.poll(context.WithoutCancel(ctx), searchID)
	}
	w.screens[searchID][events] = false
	context.AfterFunc(ctx, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		delete(w.screens[searchID], events)
	})
	return events
}

func (w *Watcher) poll(ctx context.Context, searchID string) {
	var last Situation
	for ; w.watched(searchID); time.Sleep(pollInterval) {
		asking, cancel := context.WithTimeout(ctx, 10*time.Second)
		// While the database is away, the ages on the screens grow.
		if next, err := loadSituation(asking, w.db, searchID); err == nil {
			w.send(searchID, last, next)
			last = next
		}
		cancel()
	}
}

func (w *Watcher) watched(searchID string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if len(w.screens[searchID]) == 0 {
		delete(w.screens, searchID)
	}
	return w.screens[searchID] != nil
}

// send never waits: a screen that falls behind gets the whole situation again.
func (w *Watcher) send(searchID string, last, next Situation) {
	news, changed := next.since(last)
	part, whole := sync.OnceValue(news.event), sync.OnceValue(next.event)
	w.mu.Lock()
	defer w.mu.Unlock()
	for screen, current := range w.screens[searchID] {
		switch {
		case current && !changed:
		case len(screen) == cap(screen):
			w.screens[searchID][screen] = false
		case current:
			screen <- part()
		default:
			screen <- whole()
			w.screens[searchID][screen] = true
		}
	}
}

func (s Situation) event() string {
	data, _ := json.Marshal(s) // Its numbers are finite.
	return "event: live\ndata: " + string(data) + "\n\n"
}
