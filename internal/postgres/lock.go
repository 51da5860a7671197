package postgres

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"time"

	"battuta/internal/ownership"
)

const pollEvery = 10 * time.Millisecond

var errLocked = errors.New("locked")

type lockMode int

const (
	unlocked lockMode = iota
	shared
	exclusive
)

// lock is an advisory lock on a file or a directory. A child process that
// inherits the file keeps it locked.
type lock struct{ file *os.File }

// tryLock creates path if it is absent. It returns errLocked rather than wait.
func tryLock(path string, mode lockMode) (*lock, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		file, err = os.OpenFile(path, os.O_RDONLY|os.O_CREATE, 0o600)
		ownership.Inherit(path)
	}
	if err != nil {
		return nil, err
	}
	if err := flock(file, mode); err != nil {
		_ = file.Close()
		return nil, err
	}
	return &lock{file}, nil
}

func waitForLock(ctx context.Context, path string, mode lockMode) (*lock, error) {
	for {
		l, err := tryLock(path, mode)
		if !errors.Is(err, errLocked) {
			return l, err
		}
		if err := pause(ctx, pollEvery); err != nil {
			return nil, err
		}
	}
}

// release does nothing on a nil lock.
func (l *lock) release() {
	if l == nil {
		return
	}
	// Closing is not enough while another goroutine is between fork and exec.
	_ = flock(l.file, unlocked)
	_ = l.file.Close()
}

// leaveToChildren gives up our share of the lock, but not that of the
// processes that inherited it.
func (l *lock) leaveToChildren() { _ = l.file.Close() }
