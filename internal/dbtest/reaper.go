package dbtest

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"battuta/internal/postgres"
)

const (
	reaperVariable = "BATTUTA_DBTEST_REAP"
	// idleLimit spans the gap between two packages' tests, or between two edits.
	idleLimit = 2 * time.Minute
)

// init turns a copy of the test program into the cluster's reaper. No test can
// do that job: none knows that it is the last, and any may be killed.
func init() {
	dir := os.Getenv(reaperVariable)
	if dir == "" {
		return
	}
	if postgres.Reap(context.Background(), dir, idleLimit) != nil {
		os.Exit(1)
	}
	os.Exit(0)
}

func clusterDir() string {
	return filepath.Join(os.TempDir(), fmt.Sprint("battuta-dbtest-", os.Geteuid()))
}

func ensureReaper(dir string) error {
	if postgres.HasReaper(dir) {
		return nil
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	reaper := exec.CommandContext(context.Background(), self)
	reaper.Dir = "/"
	reaper.Env = []string{reaperVariable + "=" + dir}
	postgres.Detach(reaper)
	if err := reaper.Start(); err != nil {
		return err
	}
	return reaper.Process.Release()
}
