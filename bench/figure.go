package main

import (
	"fmt"
	"slices"
	"time"
)

// figure is one row of a benchmark's table.
type figure struct {
	what, value, target string
	missed              bool
}

func (f figure) verdict() string {
	switch {
	case f.target == "":
		return ""
	case f.missed:
		return "MISSED"
	}
	return "met"
}

// timing is a time that has no target of its own.
func timing(what string, d time.Duration) figure {
	return figure{what: what, value: fmt.Sprintf("%.1f ms", milliseconds(d))}
}

func atLeast(what string, value, target float64, unit string) figure {
	return figure{what, fmt.Sprintf("%.4g %s", value, unit), fmt.Sprintf("at least %g", target), !(value >= target)}
}

func atMost(what string, value, target float64, unit string) figure {
	return figure{what, fmt.Sprintf("%.4g %s", value, unit), fmt.Sprintf("at most %g", target), !(value <= target)}
}

func ratio(a, b time.Duration) float64 { return float64(a) / float64(b) }

// medianTime runs work once to warm up, then so many times more.
func medianTime(runs int, work func() error) (time.Duration, error) {
	times := make([]time.Duration, runs+1)
	for i := range times {
		start := time.Now()
		if err := work(); err != nil {
			return 0, err
		}
		times[i] = time.Since(start)
	}
	return median(times[1:]), nil
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2]
}

func percentile99(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)*99/100]
}

func milliseconds(d time.Duration) float64 { return d.Seconds() * 1000 }
