//go:build linux

package postgres

import (
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// TestCrashes puts one cluster through each mishap in turn, as creating one is slow.
func TestCrashes(t *testing.T) {
	t.Parallel()
	f := folder{root: t.TempDir()}
	first := hold(t, Start, f.root)
	ask(t, first.URL(), "CREATE TABLE kept (test text)")
	must(t, first.Stop())
	write := func(t *testing.T, url string) { ask(t, url, "INSERT INTO kept VALUES ('"+t.Name()+"')") }
	expectWritten := func(t *testing.T, url string) {
		t.Helper()
		expect(t, url, "SELECT count(*) FROM kept WHERE test = '"+t.Name()+"'", "1")
	}

	t.Run("Ctrl-C spares the cluster while the server drains", func(t *testing.T) {
		server := startOwner(t, f.root, nil)
		pid := postmasterPid(t, f.root)
		must(t, syscall.Kill(-server.Process.Pid, syscall.SIGINT))
		write(t, server.url)
		if now := postmasterPid(t, f.root); now != pid {
			t.Errorf("the postmaster changed from %d to %d", pid, now)
		}
		must(t, server.finish())
		expectStopped(t, f.root)
	})

	t.Run("the cluster of a killed server is adopted", func(t *testing.T) {
		server := startOwner(t, f.root, nil)
		write(t, server.url)
		pid := postmasterPid(t, f.root)
		kill(t, server.Process.Pid)

		heir := hold(t, Start, f.root)
		expectWritten(t, heir.URL())
		if now := postmasterPid(t, f.root); now != pid {
			t.Errorf("the postmaster changed from %d to %d", pid, now)
		}
		must(t, heir.Stop())
		expectStopped(t, f.root)
	})

	t.Run("a killed postmaster is restarted", func(t *testing.T) {
		cluster := hold(t, Start, f.root)
		write(t, cluster.URL())
		pid := postmasterPid(t, f.root)
		kill(t, pid)
		eventually(t, "another postmaster answers", func() bool {
			now, err := readPid(f.pidFile())
			return err == nil && now != pid && ping(t.Context(), cluster.URL()) == nil
		})
		expectWritten(t, cluster.URL())
	})

	t.Run("both die, and the pid files are wrong", func(t *testing.T) {
		server := startOwner(t, f.root, nil)
		write(t, server.url)
		pid := postmasterPid(t, f.root)
		kill(t, server.Process.Pid)
		kill(t, pid)
		must(t, f.awaitExit(t.Context(), func() {}))
		// As after a power cut: one number was reused, the other never reached the disk.
		must(t, os.WriteFile(f.pidFile(), fmt.Appendln(nil, os.Getpid()), 0o600))
		must(t, os.Truncate(filepath.Join(f.home(), socketName+".lock"), 0))

		expectWritten(t, hold(t, Start, f.root).URL())
	})

	t.Run("a failure to start quotes the log", func(t *testing.T) {
		must(t, os.WriteFile(filepath.Join(f.data(), "postgresql.auto.conf"), []byte("no_such_setting = 1\n"), 0o600))
		_, err := Start(t.Context(), f.root)
		expectError(t, err, "no_such_setting", f.log())
	})
}
