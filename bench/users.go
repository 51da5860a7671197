package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"battuta/internal/simulate"
)

const (
	users = 50
	// commander is the user who keeps the totals in view.
	commander    = 0
	userPassword = "una frase di prova per tutti"
	// Each user does something every thinkTime on average, and one such thing in changeEvery is a change.
	thinkTime   = 10 * time.Second
	changeEvery = 5
	// The users arrive during the first half of settling. Only what they ask for after it counts.
	settling, working, lastReplies = 30 * time.Second, 90 * time.Second, 3 * time.Second
	ordinaryMS                     = 100
)

// The kinds of request that are not ordinary: they are part of the load, and have no target.
const uploadKind, totalsKind = "a track file of 3,600 fixes", "the totals of the whole search"

// followKind is no request: it includes a screen's wait before it asks.
const followKind = "from an entry's event until a screen has the board"

func username(user int) string { return fmt.Sprint("prova", user) }

// isViewer makes one user in five a viewer. The others are staff.
func isViewer(user int) bool { return user%5 == 4 }

func (s *server) addUsers(ctx context.Context) (err error) {
	for user := 0; user < users && err == nil; user++ {
		roles := []string{"operator", "dts"}
		if isViewer(user) {
			roles = []string{"viewer"}
		}
		err = s.post(ctx, "/users", map[string]any{"username": username(user), "name": fmt.Sprint("Prova ", user), "password": userPassword, "roles": roles}, nil)
	}
	return err
}

// post is the command post that the users share.
type post struct {
	product *server
	search  search
	// spare holds other tracks of the same zones, to upload.
	spare             []simulate.Zone
	verdicts, uploads atomic.Int64
	counted           time.Time

	mu    sync.Mutex
	times map[string][]time.Duration
}

// note records a request of some kind that began at a time and has just ended.
func (p *post) note(kind string, began time.Time) {
	took := time.Since(began)
	p.mu.Lock()
	defer p.mu.Unlock()
	if began.After(p.counted) {
		p.times[kind] = append(p.times[kind], took)
	}
}

// workTogether has every user follow the search on a screen, look round it and change it.
func (s *server) workTogether(ctx context.Context, loaded search) ([]figure, error) {
	p := &post{product: s, search: loaded, spare: simulate.Search(largeOptions(2))[judgedZones:], times: map[string][]time.Duration{}}
	p.counted = time.Now().Add(settling)
	// Requests that are under way at the end get time to finish, so that the slowest are counted too.
	end := p.counted.Add(working)
	shift, stop := context.WithDeadline(ctx, end.Add(lastReplies))
	defer stop()
	tasks, during := errgroup.WithContext(shift)
	for user := range users {
		tasks.Go(func() error { return p.work(during, user, tasks, end) })
	}
	if err := tasks.Wait(); !errors.Is(shift.Err(), context.DeadlineExceeded) {
		return nil, err
	}
	return p.figures(), nil
}

func (p *post) work(ctx context.Context, user int, tasks *errgroup.Group, end time.Time) error {
	random := rand.New(rand.NewPCG(1, uint64(user)))
	pause(ctx, settling/2*time.Duration(user)/users)
	s, err := p.openScreen(ctx, user, tasks)
	for err == nil && pause(ctx, time.Duration(random.ExpFloat64()*float64(thinkTime))) && time.Now().Before(end) {
		if !isViewer(user) && random.IntN(changeEvery-1) == 0 { // The staff make up for the viewers.
			err = p.change(ctx, s, random)
		} else {
			s.lookElsewhere(ctx, random)
		}
	}
	return err
}

// change writes in the log, places a point, forms a team, gives a verdict or uploads a track.
func (p *post) change(ctx context.Context, s *screen, random *rand.Rand) error {
	const kind = "a change"
	half := int64(len(p.spare) / 2)
	switch random.IntN(6) {
	case 0:
		position := positionText(p.search.zones[random.IntN(largeZones)].Outline.Bound().Center())
		return s.post(ctx, kind, "/points", map[string]string{"type": "UPN", "position": position})
	case 1:
		members := []map[string]any{{"name": fmt.Sprint("Prova Tre ", random.Uint32()), "leader": true}, {"name": fmt.Sprint("Prova Quattro ", random.Uint32())}}
		return s.post(ctx, kind, "/teams", map[string]any{"type": "SAR", "ente_sar": "VVF", "members": members})
	case 2:
		if n := p.verdicts.Add(1); n < half {
			return s.post(ctx, kind, "/missions/"+p.spare[n].Name+"/outcome", p.search.verdict())
		}
	case 3:
		if n := p.uploads.Add(1); n < half {
			track := p.spare[half+n].Tracks[0]
			mediaType, body, err := trackForm(map[string]string{"mission": p.spare[half+n].Name, "team": fmt.Sprint("SAR", judgedZones+half+n+1), "gps": "4"}, track)
			if err != nil {
				return err
			}
			return s.request(ctx, uploadKind, http.MethodPost, p.search.path+"/tracks", mediaType, body, nil)
		}
	}
	return s.post(ctx, kind, "/logbook", map[string]string{"from": "SAR151", "to": "PCA", "text": "Prova di collegamento dalla Z151"})
}

func (p *post) figures() []figure {
	var ordinary []time.Duration
	var kinds []figure
	for _, kind := range slices.Sorted(maps.Keys(p.times)) {
		times := p.times[kind]
		if kind != uploadKind && kind != totalsKind && kind != followKind {
			ordinary = append(ordinary, times...)
		}
		kinds = append(kinds, figure{
			what:  fmt.Sprintf("  %s, %d times: median; 99th percentile", kind, len(times)),
			value: fmt.Sprintf("%.1f; %.1f ms", milliseconds(median(times)), milliseconds(percentile99(times))),
		})
	}
	what := fmt.Sprintf("%d users, %d ordinary requests: 99th percentile", users, len(ordinary))
	return append([]figure{atMost(what, milliseconds(percentile99(ordinary)), ordinaryMS, "ms")}, kinds...)
}
