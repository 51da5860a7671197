package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/cookiejar"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"battuta/internal/simulate"
)

// screen asks the server for what web/ui/src/planner does, when it does, and times each request.
type screen struct {
	at     *post
	user   int
	client *http.Client

	// connections are the browser's, less the one that carries the events.
	connections *semaphore.Weighted
	// tasks run until the user leaves.
	tasks *errgroup.Group
	// totals holds a signal while the totals are out of date.
	totals chan time.Time

	// mu is held while the screen works out what to ask for.
	mu    sync.Mutex
	board boardReply
	// section is the side panel's, and mission is set while one is under review.
	section string
	mission simulate.Zone
	view    view
	// tiles and baseTiles are those that the browser has.
	tiles, baseTiles map[maptile.Tile]bool
}

type boardReply struct {
	Version, Since string
	Actions        []string
	// Redrawn stands for all the ground that changed, as it does with the changes that these users make.
	Redrawn [][4]float64
}

// hasBesides tells whether there was an action that begins in none of these ways.
func (b boardReply) hasBesides(prefixes ...string) bool {
	return b.Since == "" || slices.ContainsFunc(b.Actions, func(action string) bool {
		return !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(action, prefix) })
	})
}

func (b boardReply) redraws(place orb.Bound) bool {
	return b.Since == "" || slices.ContainsFunc(b.Redrawn, func(box [4]float64) bool {
		return place.Intersects(orb.Bound{Min: orb.Point(box[:2]), Max: orb.Point(box[2:])})
	})
}

// read is a request to make, of a kind for the figures.
type read struct{ kind, path string }

// openScreen signs in, opens the search and starts following it.
func (p *post) openScreen(ctx context.Context, user int, tasks *errgroup.Group) (*screen, error) {
	jar, err := cookiejar.New(nil)
	if err != nil {
		return nil, err
	}
	s := &screen{
		at: p, user: user, client: newClient(), connections: semaphore.NewWeighted(browserConnections - 1), tasks: tasks, totals: make(chan time.Time, 1),
		section: "missions", view: view{p.search.bounds.Center(), overviewZoom}, tiles: map[maptile.Tile]bool{}, baseTiles: map[maptile.Tile]bool{},
	}
	if s.client.Jar = jar; user == commander {
		s.section = "search"
		tasks.Go(func() error { return s.followTotals(ctx) })
	}
	credentials := fmt.Appendf(nil, `{"username": %q, "password": %q}`, username(user), userPassword)
	if err := s.request(ctx, "signing in", http.MethodPost, "/session", "application/json", credentials, nil); err != nil {
		return nil, err
	}
	s.follow(ctx)
	return s, nil
}

// spread is the time within which the interface answers an entry, at random.
const spread = 400 * time.Millisecond

// follow loads the board, and again after each journal entry. Entries that come meanwhile share the next load.
func (s *screen) follow(ctx context.Context) {
	events, stream := io.Pipe()
	stale := make(chan time.Time, 1)
	raise(stale)
	s.tasks.Go(func() error {
		err := s.request(ctx, "", http.MethodGet, s.at.search.path+"/events", "", nil, stream)
		return errors.Join(err, stream.Close(), errors.New("the event stream ended"))
	})
	s.tasks.Go(func() error {
		lines := bufio.NewScanner(events)
		for lines.Scan() {
			if strings.HasPrefix(lines.Text(), "id: ") {
				raise(stale)
			}
		}
		return events.CloseWithError(lines.Err())
	})
	s.tasks.Go(func() error {
		return whenever(ctx, stale, func(announced time.Time) error {
			pause(ctx, rand.N(spread))
			select {
			case <-stale:
			default:
			}
			defer s.at.note(followKind, announced)
			return s.reload(ctx)
		})
	})
}

// followTotals rests between loads, as the interface does.
func (s *screen) followTotals(ctx context.Context) error {
	return whenever(ctx, s.totals, func(time.Time) error {
		began := time.Now()
		err := s.request(ctx, totalsKind, http.MethodGet, s.at.search.path+"/overview", "", nil, nil)
		pause(ctx, 4*time.Since(began))
		return err
	})
}

func (s *screen) reload(ctx context.Context) error {
	var text bytes.Buffer
	if err := s.request(ctx, "the board", http.MethodGet, s.at.search.path+"/board?since="+s.board.Version, "", nil, &text); err != nil {
		return err
	}
	var now boardReply
	if err := decodeJSON(&text, &now); err != nil || now.Version == s.board.Version {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	maps.DeleteFunc(s.tiles, func(tile maptile.Tile, _ bool) bool { return now.redraws(tile.Bound(1.0 / 16)) })
	reads := slices.Concat(s.panel(now), s.missingTiles())
	if now.Since == "" || slices.Contains(now.Actions, "log.communication") {
		reads = append(reads, s.ofSearch("a panel", "/logbook/duties"))
	}
	if now.redraws(s.at.search.bounds) {
		raise(s.totals)
	}
	s.board = now
	s.ask(ctx, reads)
	return nil
}

// lookElsewhere opens another section of the side panel, or a mission, which the map zooms to.
func (s *screen) lookElsewhere(ctx context.Context, random *rand.Rand) {
	sections := []string{"missions", "missions", "teams", "log", "review", "review", "review"}
	if !isViewer(s.user) {
		sections = append(sections, "roster", "priorities", "person")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.user != commander {
		s.section = sections[random.IntN(len(sections))]
	}
	s.view = view{s.at.search.bounds.Center(), overviewZoom}
	if s.section == "review" {
		s.mission = s.at.search.zones[random.IntN(largeZones)]
		s.view = view{s.mission.Outline.Bound().Center(), missionZoom}
	}
	s.ask(ctx, slices.Concat(s.panel(boardReply{}), s.missingTiles()))
}

// panel lists what the open section asks for after some changes, or on opening if they have no Since.
func (s *screen) panel(now boardReply) (reads []read) {
	staff := !isViewer(s.user)
	for _, r := range []struct {
		wanted     bool
		kind, path string
	}{
		{staff && (s.section == "missions" || s.section == "review") && now.hasBesides("log.", "track.", "team.formed", "roster."), "a panel", "/prints"},
		{staff && s.section == "teams" && now.hasBesides("log.", "track.", "roster."), "a panel", "/team-reports"},
		{staff && s.section == "roster" && now.hasBesides("log.", "track.", "object."), "a panel", "/roster"},
		{staff && s.section == "person" && now.Since == "", "a panel", "/sar-form"},
		{staff && s.section == "search", "a panel", "/shares"},
		{s.section == "log", "a panel", "/logbook?limit=50"},
		{staff && s.section == "priorities" && now.hasBesides("log.", "team.", "roster."), "the priorities", "/advice/priorities?searchers=4&width_m=15&speed_kmh=2"},
		{s.section == "review" && now.redraws(s.mission.Outline.Bound().Pad(0.003)), "a mission's review", "/missions/" + s.mission.Name + "/coverage"},
	} {
		if r.wanted {
			reads = append(reads, s.ofSearch(r.kind, r.path))
		}
	}
	return reads
}

func (s *screen) ofSearch(kind, path string) read { return read{kind, s.at.search.path + path} }

// ask does not wait for the replies.
func (s *screen) ask(ctx context.Context, reads []read) {
	for _, r := range reads {
		s.tasks.Go(func() error { return s.request(ctx, r.kind, http.MethodGet, r.path, "", nil, nil) })
	}
}

func (s *screen) post(ctx context.Context, kind, path string, body any) error {
	content, err := json.Marshal(body)
	if err != nil {
		return err
	}
	return s.request(ctx, kind, http.MethodPost, s.at.search.path+path, "application/json", content, nil)
}

// request is timed from when it has a connection until the last byte of its reply, unless it has no kind.
func (s *screen) request(ctx context.Context, kind, method, path, mediaType string, body []byte, reply io.Writer) error {
	request, err := http.NewRequestWithContext(ctx, method, s.at.product.api+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header = http.Header{"Accept-Encoding": {"gzip"}, "Accept-Language": {"it"}, "X-Requested-With": {"battuta"}, "Content-Type": {mediaType}}
	if method == http.MethodPost {
		request.Header.Set("Idempotency-Key", fmt.Sprintf("%016x%016x", rand.Uint64(), rand.Uint64()))
	}
	if reply == nil {
		reply = io.Discard
	}
	if kind == "" {
		return exchange(s.client, request, reply)
	}
	if err := s.connections.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.connections.Release(1)
	defer s.at.note(kind, time.Now())
	return exchange(s.client, request, reply)
}
