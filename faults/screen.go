//go:build linux

package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"math"
	"net/http"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// screen follows the search on one server as the interface does: it resumes its event stream by number,
// and keeps loading the map, which fills that server's caches.
type screen struct {
	client client
	search string // URL
	seen   atomic.Int64
}

// follow returns when the context ends, or when the stream skips or repeats an entry.
func (s *screen) follow(ctx context.Context) error {
	for ; ctx.Err() == nil; pause(ctx, retryAfter) {
		stream, err := s.client.open(ctx, request{method: http.MethodGet, url: fmt.Sprint(s.search, "/events?after=", s.seen.Load())})
		if err != nil {
			continue
		}
		if err := errors.Join(s.read(bufio.NewScanner(stream.Body)), stream.Body.Close()); err != nil && ctx.Err() == nil {
			return err
		}
	}
	return nil
}

// read lets a new stream step back, as it does when a failover has dropped entries that were never acknowledged.
func (s *screen) read(lines *bufio.Scanner) error {
	for resumed, id := true, ""; lines.Scan(); {
		if text, isID := strings.CutPrefix(lines.Text(), "id: "); isID {
			id = text
		}
		if lines.Text() != "" || id == "" { // An event counts once it is whole.
			continue
		}
		seq, err := strconv.ParseInt(id, 10, 64)
		if last := s.seen.Swap(seq); err != nil || seq > last+1 || seq <= last && !resumed {
			return fmt.Errorf("the event stream went from entry %d to %s", last, id)
		}
		resumed, id = false, ""
	}
	return nil
}

func (s *screen) keepLooking(ctx context.Context) {
	for ; ctx.Err() == nil; pause(ctx, time.Second) {
		_, _ = s.points(ctx) // It fails during an outage.
	}
}

// points returns those on the map.
func (s *screen) points(ctx context.Context) (shown []record, _ error) {
	var collection struct {
		Features []struct {
			Geometry   struct{ Coordinates []any }
			Properties struct{ Nome, Tipo string }
		}
	}
	err := s.client.get(ctx, s.search+"/features.geojson", &collection)
	for _, f := range collection.Features {
		if f.Properties.Tipo == "UPN" && len(f.Geometry.Coordinates) >= 2 {
			lat, _ := f.Geometry.Coordinates[1].(float64)
			shown = append(shown, record{"point", int(math.Round((lat - 46) * 1e5)), f.Properties.Nome})
		}
	}
	return shown, err
}

// catchUp waits for the stream to reach the journal's end, and compares the map with what was acknowledged.
func (s *screen) catchUp(ctx context.Context, acknowledged []record) error {
	err := await(ctx, "the event stream", func() error {
		var board struct{ Seq int64 }
		err := s.client.get(ctx, s.search+"/board", &board)
		if seen := s.seen.Load(); err == nil && (seen == 0 || seen != board.Seq) {
			err = fmt.Errorf("it is at entry %d of %d", seen, board.Seq)
		}
		return err
	})
	if err != nil {
		return err
	}
	shown, err := s.points(ctx)
	if err != nil {
		return err
	}
	if err := compare(ofKind(acknowledged, "point"), shown); err != nil {
		return fmt.Errorf("on the map: %w", err)
	}
	return nil
}
