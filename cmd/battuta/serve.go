package main

import (
	"context"
	"crypto/subtle"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"sync"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/web"
)

type serveCmd struct {
	storage
	Listen   string     `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Address to listen on. 0.0.0.0:8080 opens the server to the network. Default: ${default}."`
	BaseURL  baseURL    `name:"base-url" placeholder:"URL" help:"Public address, behind a proxy. Default: the one that each request was sent to."`
	Demo     bool       `help:"Add a fictional exercise, and print a sign-in link at each start. Without --data it has a data folder of its own."`
	LogLevel slog.Level `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error. Default: ${default}."`
}

func (c serveCmd) Run(ctx context.Context, stdout io.Writer) error {
	slog.SetLogLoggerLevel(c.LogLevel)
	if c.Demo && c.Data == "" && c.DatabaseURL == "" {
		dir, err := c.dir()
		if err != nil {
			return err
		}
		c.Data = dir + "-demo"
	}
	// Listening comes first, so that a port in use is reported before a database is started.
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", c.Listen)
	if err != nil {
		return fmt.Errorf("%w (choose another address with --listen)", err)
	}
	defer func() { _ = listener.Close() }() // Already closed, unless starting failed.
	return withDatabase(ctx, c.start, func(db *database.DB) error { return c.serve(ctx, db, listener, stdout) })
}

func (c serveCmd) serve(ctx context.Context, db *database.DB, listener net.Listener, stdout io.Writer) error {
	product := wire(db)
	if c.Demo {
		for _, add := range product.demos {
			if err := add(ctx); err != nil {
				return fmt.Errorf("adding the exercise: %w", err)
			}
		}
	}
	if _, err := fmt.Fprintf(stdout, "Battuta is ready: %s\n", c.address(listener)); err != nil {
		return err
	}
	var jobs sync.WaitGroup
	defer jobs.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	for _, job := range product.jobs {
		jobs.Go(func() { job(ctx) })
	}
	api := withAdminToken(os.Getenv("BATTUTA_ADMIN_TOKEN"), product.api)
	return web.Serve(ctx, listener, web.Options{API: api, Healthy: db.Ping, BaseURL: string(c.BaseURL)})
}

// address is where a browser on this machine finds the server.
func (c serveCmd) address(listener net.Listener) string {
	if c.BaseURL != "" {
		return string(c.BaseURL)
	}
	if at, ok := listener.Addr().(*net.TCPAddr); ok && at.IP.IsUnspecified() {
		return "http://127.0.0.1:" + strconv.Itoa(at.Port)
	}
	return "http://" + listener.Addr().String()
}

// baseURL is a scheme and a host.
type baseURL string

func (b *baseURL) UnmarshalText(text []byte) error {
	address := strings.TrimSuffix(string(text), "/")
	parsed, err := url.Parse(address)
	if address != "" && (err != nil || parsed.Host == "" || (address != "http://"+parsed.Host && address != "https://"+parsed.Host)) {
		return fmt.Errorf("%q is not an address such as https://battuta.example.org, with no path", text)
	}
	*b = baseURL(address)
	return nil
}

func withAdminToken(adminToken string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if token, _ := httpapi.BearerToken(r); token != "" && subtle.ConstantTimeCompare([]byte(token), []byte(adminToken)) == 1 {
			r = r.WithContext(identity.With(r.Context(), identity.Principal{Username: "admin-token", Roles: []identity.Role{identity.Administrator}}))
		}
		next.ServeHTTP(w, r)
	})
}
