//go:build linux

package postgres

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

const ownerVariable = "BATTUTA_TEST_OWNER"

func TestMain(m *testing.M) {
	dir := os.Getenv(ownerVariable)
	if dir == "" {
		os.Exit(m.Run())
	}
	if err := own(dir); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// own plays a server in a process of its own: it prints the URL, and holds the
// cluster until its standard input ends. An interrupt only begins its draining.
func own(dir string) error {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	cluster, err := Start(context.Background(), dir)
	if err != nil {
		return err
	}
	fmt.Println(cluster.URL())
	_, _ = io.Copy(io.Discard, os.Stdin)
	return cluster.Stop()
}

type owner struct {
	*exec.Cmd
	url   string
	stdin io.Closer
}

func startOwner(t *testing.T, dir string, as *account) owner {
	t.Helper()
	// Another user could not reach the test program by its path.
	cmd := exec.CommandContext(context.Background(), "/proc/self/exe")
	cmd.Dir = "/"
	cmd.Env = append(os.Environ(), ownerVariable+"="+dir)
	cmd.Stderr = os.Stderr
	detachAs(cmd, as)
	stdin, err := cmd.StdinPipe()
	must(t, err)
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	o := owner{Cmd: cmd, stdin: stdin}
	t.Cleanup(func() {
		_ = o.finish() // most tests have ended it already
		must(t, folder{root: dir}.shutDown())
	})
	url, err := bufio.NewReader(stdout).ReadString('\n')
	must(t, err)
	o.url = strings.TrimSpace(url)
	return o
}

func (o owner) finish() error {
	_ = o.stdin.Close()
	return o.Wait()
}

func hold(t *testing.T, how func(context.Context, string) (*Cluster, error), dir string) *Cluster {
	t.Helper()
	cluster, err := how(t.Context(), dir)
	must(t, err)
	t.Cleanup(func() { must(t, cluster.Stop()) })
	return cluster
}

// ask runs statements, and returns the first value of the last one's reply.
func ask(t *testing.T, url, sql string) string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	must(t, err)
	defer conn.Close(t.Context())
	results, err := conn.PgConn().Exec(t.Context(), sql).ReadAll()
	must(t, err)
	if rows := results[len(results)-1].Rows; len(rows) > 0 {
		return string(rows[0][0])
	}
	return ""
}

func expect(t *testing.T, url, sql, want string) {
	t.Helper()
	if got := ask(t, url, sql); got != want {
		t.Errorf("%s gives %q, want %q", sql, got, want)
	}
}

func postmasterPid(t *testing.T, dir string) int {
	t.Helper()
	pid, err := readPid(folder{root: dir}.pidFile())
	must(t, err)
	return pid
}

// expectStopped asks PostgreSQL's own marker, which only a clean exit removes.
func expectStopped(t *testing.T, dir string) {
	t.Helper()
	if _, err := os.Stat(filepath.Join(dir, "postgres", "cluster", "postmaster.pid")); !os.IsNotExist(err) {
		t.Fatalf("the cluster was not shut down (its pid file: %v)", err)
	}
}

func expectError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an error with %q", err, part)
		}
	}
}

func kill(t *testing.T, pid int) {
	t.Helper()
	must(t, syscall.Kill(pid, syscall.SIGKILL))
}

func eventually(t *testing.T, what string, done func() bool) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	for !done() {
		if pause(ctx, 2*pollEvery) != nil {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
