package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"

	"battuta/internal/logs"
	"battuta/internal/metrics"
)

// monitoring is the flags by which an administrator watches the server.
type monitoring struct {
	LogLevel      slog.Level `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error. Default: ${default}."`
	LogFormat     string     `default:"text" enum:"text,json" placeholder:"FORMAT" help:"text or json, on standard error. Default: ${default}."`
	MetricsListen string     `placeholder:"HOST:PORT" help:"Serve Prometheus metrics at /metrics on this address, with no sign-in. Default: off."`
}

func (m monitoring) startLog() { slog.SetDefault(logs.New(os.Stderr, m.LogFormat, m.LogLevel)) }

// serveMetrics serves until stop, so that a server that is shutting down can still be watched.
func (m monitoring) serveMetrics(ctx context.Context, figures *metrics.Metrics) (stop func(), _ error) {
	if m.MetricsListen == "" {
		return func() {}, nil
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", m.MetricsListen)
	if err != nil {
		return nil, fmt.Errorf("%w (choose another address with --metrics-listen)", err)
	}
	slog.InfoContext(ctx, "serving metrics", "address", listener.Addr().String())
	ctx, stop = context.WithCancel(context.WithoutCancel(ctx))
	go func() {
		if err := figures.Serve(ctx, listener); err != nil {
			slog.ErrorContext(ctx, "metrics are no longer served", "error", err)
		}
	}()
	return stop, nil
}
