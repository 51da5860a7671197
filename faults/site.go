//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"battuta/internal/database"
	"battuta/internal/postgres"
)

// site is one scenario's installation: its servers, and where their data is.
type site struct {
	program, dir string
	random       *rand.Rand
	// data is the folder of a private database; url, if set, is an outside one.
	data, url string
	backups   string
	servers   []*server
	client    client
	endings   []func() error
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) atEnd(undo func() error) { s.endings = append(s.endings, undo) }

func (s *site) close() (err error) {
	for _, undo := range slices.Backward(s.endings) {
		err = errors.Join(err, undo())
	}
	return err
}

// command prepares one of Battuta's commands on the site's data. No setting of the user's own reaches it.
func (s *site) command(ctx context.Context, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, s.program, args...)
	command.Env = []string{
		"PATH=" + os.Getenv("PATH"), "TMPDIR=" + os.TempDir(),
		"BATTUTA_DATA=" + s.data, "BATTUTA_DATABASE_URL=" + s.url, "BATTUTA_BACKUP_DIR=" + s.backups,
	}
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGTERM}
	return command
}

// inspect looks into the database directly.
func (s *site) inspect(ctx context.Context, look func(*database.DB) error) (err error) {
	url := s.url
	if url == "" {
		cluster, attaching := postgres.Attach(ctx, s.data)
		if attaching != nil {
			return attaching
		}
		defer func() { err = errors.Join(err, cluster.Stop()) }()
		url = cluster.URL()
	}
	db, err := database.Open(ctx, url)
	if err != nil {
		return err
	}
	defer db.Close()
	return look(db)
}

// server is a battuta serve, which keeps its port from one life to the next.
type server struct {
	site    *site
	address string
	flags   []string
	log     string
	process *process
}

// startServers starts them all at once on the empty database, so that they race to migrate it.
func (s *site) startServers(ctx context.Context, count int, flags ...string) error {
	s.atEnd(s.stopOrphanedDatabase)
	for i := range count {
		port, err := freePort()
		if err != nil {
			return err
		}
		v := &server{site: s, address: fmt.Sprint("127.0.0.1:", port), flags: flags, log: s.path(fmt.Sprintf("server%d.log", i+1))}
		s.servers = append(s.servers, v)
		s.atEnd(func() error { return v.process.end(syscall.SIGTERM) })
		if err := v.launch(ctx); err != nil {
			return err
		}
	}
	for _, v := range s.servers {
		if err := v.awaitReady(ctx); err != nil {
			return err
		}
	}
	return nil
}

// stopOrphanedDatabase is for a run that ended while its server was dead, which leaves PostgreSQL running.
func (s *site) stopOrphanedDatabase() error {
	if _, err := s.privatePostmaster(); s.url != "" || err != nil {
		return nil
	}
	return s.inspect(context.Background(), func(*database.DB) error { return nil })
}

func (s *site) privatePostmaster() (pid int, _ error) {
	text, err := os.ReadFile(filepath.Join(s.data, "postgres", "cluster", "postmaster.pid"))
	if err == nil {
		_, err = fmt.Sscan(string(text), &pid)
	}
	if err == nil && pid <= 0 {
		err = errors.New("the private database has no postmaster")
	}
	return pid, err
}

func (v *server) launch(ctx context.Context) (err error) {
	args := append([]string{"serve", "--listen", v.address, "--log-level", "warn"}, v.flags...)
	v.process, err = launch(v.site.command(context.WithoutCancel(ctx), args...), v.log)
	return err
}

func (v *server) awaitReady(ctx context.Context) error {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	return await(ctx, "the server", func() error {
		if !v.process.alive() {
			log, _ := os.ReadFile(v.log) // Without it, the failure is still reported.
			giveUp(fmt.Errorf("it ended: %s", strings.TrimSpace(string(log[max(0, len(log)-600):]))))
		}
		_, err := v.site.client.send(ctx, request{method: http.MethodGet, url: "http://" + v.address + "/healthz"})
		return err
	})
}

func (v *server) restart(ctx context.Context) error {
	if err := v.launch(ctx); err != nil {
		return err
	}
	return v.awaitReady(ctx)
}

func (v *server) api(path string) string { return "http://" + v.address + "/api/v1" + path }
