//go:build linux

package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/jackc/pgx/v5"

	"battuta/internal/postgres"
)

// hosting runs outside clusters, as their administrator would.
type hosting struct {
	site          *site
	bin, dir      string
	password      string
	account       *syscall.Credential // nil unless we are root
	clustersSoFar int
}

func newHosting(ctx context.Context, s *site) (h *hosting, err error) {
	h = &hosting{site: s, dir: s.path("clusters"), password: rand.Text()}
	if h.bin, err = postgres.ServerPrograms(ctx); err != nil {
		return nil, err
	}
	if err := os.Mkdir(h.dir, 0o700); err != nil {
		return nil, err
	}
	if err := os.WriteFile(h.passwordFile(), []byte(h.password), 0o644); err != nil || os.Geteuid() != 0 {
		return h, err
	}
	owner, err := user.Lookup("postgres")
	if err != nil {
		return nil, err
	}
	uid, _ := strconv.Atoi(owner.Uid) // Both are numbers on Linux.
	gid, _ := strconv.Atoi(owner.Gid)
	h.account = &syscall.Credential{Uid: uint32(uid), Gid: uint32(gid)}
	return h, errors.Join(os.Chown(h.passwordFile(), uid, gid), os.Chown(h.dir, uid, gid))
}

func (h *hosting) passwordFile() string { return filepath.Join(h.dir, "password") }

func (h *hosting) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, filepath.Join(h.bin, program), args...)
	command.Dir, command.Env = "/", []string{"PATH=" + os.Getenv("PATH"), "LC_ALL=C"}
	command.SysProcAttr = &syscall.SysProcAttr{Credential: h.account, Setpgid: true, Pdeathsig: syscall.SIGQUIT}
	return command
}

// url leaves out target_session_attrs, as users do.
func (h *hosting) url(ports ...int) string {
	hosts := make([]string, len(ports))
	for i, port := range ports {
		hosts[i] = fmt.Sprint("127.0.0.1:", port)
	}
	return fmt.Sprintf("postgres://battuta:%s@%s/postgres", h.password, strings.Join(hosts, ","))
}

// cluster is an outside PostgreSQL.
type cluster struct {
	*hosting
	data    string
	port    int
	process *process
}

func (h *hosting) newCluster(port int) *cluster {
	h.clustersSoFar++
	c := &cluster{hosting: h, data: filepath.Join(h.dir, strconv.Itoa(h.clustersSoFar)), port: port}
	h.site.atEnd(c.kill)
	return c
}

func (h *hosting) primary(ctx context.Context, port int) (*cluster, error) {
	c := h.newCluster(port)
	_, err := runToEnd(h.command(ctx, "initdb", "--pgdata", c.data, "--username=battuta", "--pwfile", h.passwordFile(),
		"--auth=scram-sha-256", "--encoding=UTF8", "--locale=C.UTF-8", "--data-checksums", "--no-sync", "--wal-segsize=1"))
	if err != nil {
		return nil, err
	}
	return c, c.start(ctx)
}

// replica copies the cluster, and starts the copy as its streaming replica.
func (c *cluster) replica(ctx context.Context, port int) (*cluster, error) {
	copied := c.newCluster(port)
	_, err := runToEnd(c.command(ctx, "pg_basebackup", "--pgdata", copied.data, "--dbname", c.url(c.port)+"?application_name=replica",
		"--write-recovery-conf", "--checkpoint=fast", "--no-sync", "--no-manifest"))
	if err != nil {
		return nil, err
	}
	return copied, copied.start(ctx)
}

// start launches the postmaster again for as long as it refuses because its predecessor's backends still live.
func (c *cluster) start(ctx context.Context) error {
	args := []string{"-D", c.data, "-p", strconv.Itoa(c.port), "--listen_addresses=127.0.0.1", "--unix_socket_directories=",
		"--shared_buffers=32MB", "--dynamic_shared_memory_type=mmap", "--wal_keep_size=64MB", "--jit=off"}
	return await(ctx, "PostgreSQL", func() (err error) {
		if !c.process.alive() {
			if c.process, err = launch(c.command(context.WithoutCancel(ctx), "postgres", args...), c.site.path("postgres.log")); err != nil {
				return err
			}
		}
		return c.expect(ctx, `SELECT true`)
	})
}

// kill ends every process of the cluster at once, as a power cut would.
func (c *cluster) kill() error {
	if !c.process.alive() {
		return nil
	}
	return errors.Join(signalFamily(c.process.Pid, syscall.SIGKILL), c.process.end(syscall.SIGKILL))
}

// expect runs statements, and fails unless the last one gives true.
func (c *cluster) expect(ctx context.Context, statements ...string) error {
	conn, err := pgx.Connect(ctx, c.url(c.port))
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	last := len(statements) - 1
	for _, statement := range statements[:last] {
		if _, err := conn.Exec(ctx, statement); err != nil {
			return err
		}
	}
	var holds bool
	if err := conn.QueryRow(ctx, statements[last]).Scan(&holds); err != nil || holds {
		return err
	}
	return fmt.Errorf("false: %s", statements[last])
}
