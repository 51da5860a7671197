package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"
)

const (
	liveTrackers, trackersPerTeam = 500, 5
	liveScreens                   = 20
	fixInterval                   = 5 * time.Second
	fixesEach                     = 7 // Long enough for two folds.
)

// benchLive has trackers walk their teams' zones while screens follow. A fix's time is when it was due to be sent,
// and its delay runs until a screen's event stream has brought it. One that never shows counts as late.
func benchLive(ctx context.Context, lab *lab) (figures []figure, err error) {
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	path, urls, err := product.searchWithTrackers(ctx)
	if err != nil {
		return nil, err
	}
	watching, stop := context.WithTimeout(ctx, fixInterval*fixesEach+4*time.Second)
	defer stop()
	start := time.Now().Add(time.Second)
	var all sync.WaitGroup
	delays, failures := make([][]time.Duration, liveScreens), make([]error, liveScreens+liveTrackers)
	for i := range liveScreens {
		all.Go(func() { delays[i], failures[i] = product.watchPositions(watching, path) })
	}
	for i, url := range urls {
		all.Go(func() { failures[liveScreens+i] = walkLive(ctx, product.client, url, i, start) })
	}
	all.Wait()
	if err := errors.Join(failures...); err != nil {
		return nil, err
	}
	kept, err := product.liveFixesKept(ctx, path)
	seen := slices.Sorted(slices.Values(slices.Concat(delays...)))
	if err != nil || len(seen) == 0 {
		return nil, errors.Join(err, errors.New("no figures for the fixes"))
	}
	const sent = liveTrackers * fixesEach
	inTime, _ := slices.BinarySearch(seen, time.Second)
	return []figure{
		atMost(fmt.Sprintf("fixes missing from tracks, of %d from %d trackers", sent, liveTrackers), math.Abs(float64(sent-kept)), 0, ""),
		atLeast(fmt.Sprintf("on %d screens within a second", liveScreens), 100*float64(inTime)/(sent*liveScreens), 99, "%"),
		timing("median delay", median(seen)), timing("99th percentile", percentile99(seen)),
	}, nil
}

func liveZone(team int) orb.Bound {
	corner := orb.Point{11 + float64(team%10)*0.006, 46 + float64(team/10)*0.004}
	return orb.Bound{Min: corner, Max: orb.Point{corner[0] + 0.006, corner[1] + 0.004}}
}

func (s *server) searchWithTrackers(ctx context.Context) (path string, urls []string, err error) {
	var made struct{ ID string }
	if err := s.post(ctx, "/searches", map[string]any{"locality": "Valfinta"}, &made); err != nil {
		return "", nil, err
	}
	path = "/searches/" + made.ID
	for i := 0; i < liveTrackers/trackersPerTeam && err == nil; i++ {
		var mission, team struct{ Code string }
		members := []map[string]any{{"name": fmt.Sprint("Prova Uno ", i), "leader": true}, {"name": fmt.Sprint("Prova Due ", i)}}
		err = errors.Join(
			s.post(ctx, path+"/missions", map[string]any{"geometry": geojson.NewGeometry(liveZone(i).ToPolygon())}, &mission),
			s.post(ctx, path+"/teams", map[string]any{"type": "SAR", "ente_sar": "VVF", "members": members}, &team))
		err = errors.Join(err, s.post(ctx, path+"/missions/"+mission.Code+"/assign", map[string]any{"team": team.Code}, nil))
		for range trackersPerTeam {
			var tracker struct{ URL string }
			err = errors.Join(err, s.post(ctx, path+"/teams/"+team.Code+"/trackers", struct{}{}, &tracker))
			urls = append(urls, tracker.URL)
		}
	}
	return path, urls, err
}

func walkLive(ctx context.Context, client *http.Client, url string, tracker int, start time.Time) error {
	from := liveZone(tracker / trackersPerTeam).Center()
	for step := range fixesEach {
		due := start.Add(fixInterval*time.Duration(step) + fixInterval*time.Duration(tracker)/liveTrackers)
		time.Sleep(time.Until(due))
		query := fmt.Sprintf("?lon=%.6f&lat=%.6f&timestamp=%d&batt=80", from[0]+float64(step)*7e-5, from[1]+float64(tracker%trackersPerTeam)*2e-4, due.UnixMilli())
		if err := download(ctx, client, url+query, "identity", io.Discard); err != nil {
			return err
		}
	}
	return nil
}

// watchPositions follows a search until the context ends, fetching the board after journal entries as a screen does.
func (s *server) watchPositions(ctx context.Context, path string) (delays []time.Duration, err error) {
	events, stream := io.Pipe()
	go func() { stream.CloseWithError(s.send(ctx, http.MethodGet, path+"/events", "", nil, stream)) }()
	stale := make(chan struct{}, 1)
	defer close(stale)
	go func() {
		for range stale {
			_ = s.send(ctx, http.MethodGet, path+"/board", "", nil, io.Discard) // It is there only as load.
		}
	}()
	last := map[int]time.Time{}
	lines := bufio.NewScanner(events)
	lines.Buffer(nil, 4<<20)
	for lines.Scan() && ctx.Err() == nil {
		var news struct {
			Seq       int
			Positions []struct {
				Tracker int
				FixAt   time.Time `json:"fix_at"`
			}
		}
		if data, found := strings.CutPrefix(lines.Text(), "data: "); found {
			err = errors.Join(err, json.Unmarshal([]byte(data), &news))
		}
		if news.Seq > 0 && len(stale) == 0 {
			stale <- struct{}{}
		}
		for _, p := range news.Positions {
			if p.FixAt.After(last[p.Tracker]) {
				last[p.Tracker], delays = p.FixAt, append(delays, time.Since(p.FixAt))
			}
		}
	}
	if ctx.Err() == nil {
		err = errors.Join(err, lines.Err())
	}
	return delays, errors.Join(err, events.Close())
}

// liveFixesKept counts the fixes in tracks, once a review has folded the last of them.
func (s *server) liveFixesKept(ctx context.Context, path string) (kept int, err error) {
	var text strings.Builder
	var board struct{ Tracks []struct{ Points int } }
	err = errors.Join(s.send(ctx, http.MethodGet, path+"/missions/Z1/coverage", "", nil, io.Discard), s.send(ctx, http.MethodGet, path+"/board", "", nil, &text))
	err = errors.Join(err, json.Unmarshal([]byte(text.String()), &board))
	for _, t := range board.Tracks {
		kept += t.Points
	}
	return kept, err
}
