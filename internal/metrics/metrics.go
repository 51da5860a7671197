// Package metrics shows one server's health to Prometheus. Its only labels are route patterns, statuses and states.
package metrics

import (
	"context"
	"errors"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"battuta/internal/backup"
	"battuta/internal/database"
	"battuta/internal/journal"
)

const scrapeTimeout = 10 * time.Second

// Metrics counts requests, and reads the rest when it is scraped.
type Metrics struct {
	registry  *prometheus.Registry
	requests  *prometheus.CounterVec
	durations *prometheus.HistogramVec
}

// New returns the metrics of a server.
func New(db *database.DB, feed *journal.Feed, backups *backup.Rotation) *Metrics {
	registry := prometheus.NewRegistry()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	add := promauto.With(prometheus.WrapRegistererWithPrefix("battuta_", registry))
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "event_streams", Help: "Open event streams."}, func() float64 { return float64(feed.Watchers()) })
	watchDatabase(add, db)
	watchBackups(add, backups)
	return &Metrics{
		registry: registry,
		requests: add.NewCounterVec(prometheus.CounterOpts{Name: "http_requests_total", Help: "Requests answered."}, []string{"route", "status"}),
		durations: add.NewHistogramVec(prometheus.HistogramOpts{
			Name: "http_request_duration_seconds", Help: "Time to answer; for an event stream, how long it was open.",
			Buckets: []float64{0.005, 0.025, 0.1, 0.25, 1, 2.5, 10, 60},
		}, []string{"route"}),
	}
}

func watchDatabase(add promauto.Factory, db *database.DB) {
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "database_up", Help: "1 if the database answers."}, func() float64 {
		ctx, cancel := context.WithTimeout(context.Background(), database.PingTimeout)
		defer cancel()
		return oneIf(db.Ping(ctx) == nil)
	})
	for state, count := range map[string]func() int32{
		"busy": func() int32 { return db.Stat().AcquiredConns() },
		"idle": func() int32 { return db.Stat().IdleConns() },
	} {
		add.NewGaugeFunc(prometheus.GaugeOpts{Name: "database_connections", Help: "Connections in the pool.", ConstLabels: prometheus.Labels{"state": state}},
			func() float64 { return float64(count()) })
	}
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "database_connections_max", Help: "The size of the pool."},
		func() float64 { return float64(db.Stat().MaxConns()) })
	add.NewCounterFunc(prometheus.CounterOpts{Name: "database_wait_seconds_total", Help: "Time spent waiting for a connection."},
		func() float64 { return db.Stat().EmptyAcquireWaitTime().Seconds() })
}

func watchBackups(add promauto.Factory, backups *backup.Rotation) {
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "backup_failing", Help: "1 if the last automatic backup failed."},
		func() float64 { return oneIf(backups.Status().Failing) })
	add.NewGaugeFunc(prometheus.GaugeOpts{Name: "backup_last_timestamp_seconds", Help: "When the newest automatic backup was made; 0 if there is none."},
		func() float64 {
			if at := backups.Status().LastAt; at != nil {
				return float64(at.Unix())
			}
			return 0
		})
}

func oneIf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// Observe counts a request under its route's pattern.
func (m *Metrics) Observe(route string, status int, took time.Duration) {
	m.requests.WithLabelValues(route, strconv.Itoa(status)).Inc()
	m.durations.WithLabelValues(route).Observe(took.Seconds())
}

// Serve answers GET /metrics, and nothing else, until the context ends.
func (m *Metrics) Serve(ctx context.Context, listener net.Listener) error {
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(m.registry, promhttp.HandlerOpts{MaxRequestsInFlight: 4}))
	server := &http.Server{Handler: mux, ReadTimeout: scrapeTimeout, WriteTimeout: scrapeTimeout, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 8 << 10}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
