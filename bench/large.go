package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/simulate"
)

const (
	largeZones = 200
	// judgedZones are BATTUTA. The others have their sheets printed and their teams out.
	judgedZones = 150
	openings    = 5
)

func largeOptions(seed uint64) simulate.Options {
	return simulate.Options{Seed: seed, Zones: largeZones, Centre: orb.Point{9.50, 47.10}}
}

// benchLarge has a search ten times the usual opened in a browser, and then worked on by many users.
func benchLarge(ctx context.Context, lab *lab) (figures []figure, err error) {
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	figures = []figure{{what: "200 zones, 600 tracks, 2.16 million fixes, on Liechtenstein's base map"}}
	if _, absent := os.Stat(liechtenstein); absent != nil {
		figures[0].what = "200 zones, 600 tracks, 2.16 million fixes, with no base map: " + liechtenstein + " is absent"
	} else if _, err := product.importLiechtenstein(ctx, lab); err != nil {
		return nil, err
	}
	loaded, err := product.loadLargeSearch(ctx)
	if err != nil {
		return nil, err
	}
	if err := product.addUsers(ctx); err != nil {
		return nil, err
	}
	loading, err := product.peakMB()
	if err != nil {
		return nil, err
	}
	for _, measure := range []func(context.Context, search) ([]figure, error){product.openInBrowser, product.workTogether} {
		more, err := measure(ctx, loaded)
		if err != nil {
			return nil, err
		}
		figures = append(figures, more...)
	}
	working, err := product.peakMB()
	return append(figures, atMost("the server's peak memory, loading included", max(loading, working), 500, "MB")), err
}

func (s *server) loadLargeSearch(ctx context.Context) (search, error) {
	loaded, err := s.loadSearch(ctx, largeOptions(1))
	if err != nil {
		return loaded, err
	}
	var pua struct{ Name string }
	if err := s.post(ctx, loaded.path+"/points", map[string]string{"type": "PUA", "position": positionText(loaded.bounds.Center())}, &pua); err != nil {
		return loaded, err
	}
	err = s.post(ctx, loaded.path+"/areas", map[string]any{"centre": pua.Name, "radius_m": 5000}, nil)
	for i := 0; i < largeZones && err == nil; i++ {
		mission := loaded.path + "/missions/" + loaded.zones[i].Name
		if i < judgedZones {
			err = s.post(ctx, mission+"/outcome", loaded.verdict(), nil)
		} else {
			err = s.send(ctx, http.MethodGet, mission+"/sheet.pdf", "", nil, io.Discard)
		}
	}
	return loaded, err
}

// verdict calls a zone BATTUTA, on the commander's word where it is under the threshold.
func (s search) verdict() map[string]any {
	return map[string]any{"state": "BATTUTA", "note": "Prova", "waive_gaps": true, "at": s.start.Add(2 * time.Hour)}
}

// openInBrowser times a new browser each time: first on a server just started, then after a change.
func (s *server) openInBrowser(ctx context.Context, loaded search) ([]figure, error) {
	browser, err := exec.LookPath("chromium")
	if err != nil {
		return nil, fmt.Errorf("%w (make bench installs it)", err)
	}
	if err := s.restart(ctx); err != nil {
		return nil, err
	}
	times := make([]time.Duration, 1+openings)
	for i := range times {
		open := exec.CommandContext(ctx, "node", "web/ui/bench/open.mjs", browser, strings.TrimSuffix(s.api, "/api/v1"),
			username(0), userPassword, loaded.path, loaded.zones[judgedZones].Name)
		open.Stderr = os.Stderr
		printed, err := open.Output()
		if err != nil {
			return nil, fmt.Errorf("opening the search in a browser: %w", err)
		}
		if times[i], err = time.ParseDuration(strings.TrimSpace(string(printed)) + "ms"); err != nil {
			return nil, err
		}
		if err := s.change(ctx, loaded); err != nil {
			return nil, err
		}
	}
	return []figure{
		atMost(fmt.Sprintf("opened and drawn in a browser with an empty cache, median of %d", openings), median(times[1:]).Seconds(), 2, "s"),
		timing("  the first time after the server starts, with no tile drawn yet", times[0]),
	}, nil
}
