package main

import (
	"context"
	"fmt"
	"io"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"battuta/internal/account"
	"battuta/internal/backup"
	"battuta/internal/httpapi"
	"battuta/internal/metrics"
	"battuta/web"
)

type serveCmd struct {
	storage
	https
	monitoring
	Listen       string         `default:"127.0.0.1:8080" placeholder:"HOST:PORT" help:"Address to listen on. 0.0.0.0:8080 opens the server to the network. Default: ${default}."`
	BaseURL      baseURL        `name:"base-url" placeholder:"URL" help:"Public address, behind a proxy. Default: the one that each request was sent to."`
	TrustedProxy []netip.Prefix `placeholder:"CIDR" help:"Networks of the proxies whose X-Forwarded-For is believed, such as 127.0.0.1/32."`
	Demo         bool           `help:"Add a fictional exercise, and print a sign-in link at each start. Without --data it has a data folder of its own."`
	BackupEvery  time.Duration  `default:"30m" placeholder:"DURATION" help:"Least time between automatic backups; 0 for none. Default: ${default}."`
}

func (c serveCmd) Run(ctx context.Context, stdout io.Writer) error {
	c.startLog()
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
	return connect(ctx, c.start, func(db backup.Database) error { return c.serve(ctx, db, listener, stdout) })
}

func (c serveCmd) serve(ctx context.Context, db backup.Database, listener net.Listener, stdout io.Writer) error {
	if err := c.migrate(ctx, db); err != nil {
		return err
	}
	backups, err := c.backupDir()
	if err != nil {
		return err
	}
	product := wire(db.DB)
	product.backups.Database, product.backups.Dir, product.backups.Every = db, backups, c.BackupEvery
	if c.Demo {
		if err := db.InTurn(ctx, "demo", func() error { return product.addDemos(ctx) }); err != nil {
			return fmt.Errorf("adding the exercise: %w", err)
		}
	}
	figures := metrics.New(db.DB, product.feed, product.backups)
	stopMetrics, err := c.serveMetrics(ctx, figures)
	if err != nil {
		return err
	}
	defer stopMetrics()
	options := web.Options{
		API:     httpapi.WatchDisk(c.diskIsFull, product.accounts.Identify(os.Getenv("BATTUTA_ADMIN_TOKEN"), product.api)),
		Healthy: db.Ping, Observe: figures.Observe, BaseURL: string(c.BaseURL), Proxies: c.TrustedProxy,
	}
	if err := c.configure(c.storage, &options); err != nil {
		return err
	}
	if err := c.announce(ctx, product.accounts, c.address(listener), stdout); err != nil {
		return err
	}
	if c.LocalCA {
		if err := explainAuthority(stdout, c.hostAndPort(listener), options.Authority); err != nil {
			return err
		}
	}
	defer product.start(ctx)()
	return web.Serve(ctx, listener, options)
}

// announce prints where to go: a link that signs in, until an administrator can do without one.
func (c serveCmd) announce(ctx context.Context, accounts *account.Service, address string, stdout io.Writer) error {
	administrator, err := accounts.FirstAdministrator(ctx)
	if err != nil {
		return err
	}
	if administrator.HasPassword && !c.Demo {
		_, err = fmt.Fprintf(stdout, "Battuta is ready: %s\n", address)
		return err
	}
	link, err := accounts.NewLink(ctx, address, administrator.Username)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(stdout, "Battuta is ready. This link signs you in as %s, once:\n\n  %s\n\n", link.Username, link.URL)
	return err
}

// address is where a browser on this machine finds the server.
func (c serveCmd) address(listener net.Listener) string {
	switch {
	case c.BaseURL != "":
		return string(c.BaseURL)
	case c.TLSCert != "" || c.LocalCA:
		return "https://" + c.hostAndPort(listener)
	}
	return "http://" + c.hostAndPort(listener)
}

func (c serveCmd) hostAndPort(listener net.Listener) string {
	at, ok := listener.Addr().(*net.TCPAddr)
	switch {
	case ok && c.LocalCA:
		return net.JoinHostPort(c.HostName[0], strconv.Itoa(at.Port))
	case ok && at.IP.IsUnspecified():
		return "127.0.0.1:" + strconv.Itoa(at.Port)
	}
	return listener.Addr().String()
}

// baseURL is a scheme, a host and perhaps a path that the proxy strips.
type baseURL string

func (b *baseURL) UnmarshalText(text []byte) error {
	address := strings.TrimSuffix(string(text), "/")
	parsed, err := url.Parse(address)
	if address != "" && (err != nil || parsed.Host == "" || (parsed.Scheme != "http" && parsed.Scheme != "https") || strings.ContainsAny(address, "?#@ ")) {
		return fmt.Errorf("%q is not an address such as https://battuta.example.org", text)
	}
	*b = baseURL(address)
	return nil
}
