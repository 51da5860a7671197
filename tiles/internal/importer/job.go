package importer

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

func waiting() i18n.Text { return i18n.T("Waiting", "In attesa") }

type position struct {
	share float64
	step  i18n.Text
}

// runJob imports an input when its turn comes, and keeps its record up to date for every server to show.
func (im *Importer) runJob(ctx context.Context, id int64, in input, options Options) ([]ground.Dataset, error) {
	var latest atomic.Pointer[position]
	latest.Store(&position{step: waiting()})
	stop := every(time.Second, func() {
		now := latest.Load()
		_ = im.store.NoteImport(ctx, id, now.share, now.step) // The import itself reports a database that is down.
	})
	datasets, err := im.readInTurn(ctx, in, options, func(share float64, step i18n.Text) {
		latest.Store(&position{share, step})
		if options.Progress != nil {
			options.Progress(in.name, share, step)
		}
	})
	stop()
	ending, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	return datasets, errors.Join(err, im.store.EndImport(ending, id, failureOf(err)))
}

func (im *Importer) readInTurn(ctx context.Context, in input, options Options, report func(float64, i18n.Text)) (_ []ground.Dataset, err error) {
	im.turn.Lock()
	defer im.turn.Unlock()
	ctx, cancel := context.WithTimeout(ctx, longest)
	defer cancel()
	defer func() {
		// A decoder that trips on a damaged file must not take the server with it.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("reading %s: %v", in.name, cause)
		} else if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
			err = tooLarge(in.name, int64(longest.Hours()), i18n.T("hours", "ore"))
		} else if err != nil && ctx.Err() != nil {
			err = basemap.Interrupted()
		}
	}()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return im.read(ctx, in, options, report)
}

func failureOf(err error) *fault.Error {
	if refusal, ok := fault.As(err); ok || err == nil {
		return refusal
	}
	slog.Error("base map import failed", "error", err)
	return &fault.Error{Code: "internal_error", Message: i18n.T("The import failed; the server's log has the cause.",
		"L'importazione non è riuscita; la causa è nel registro del server.")}
}

func every(interval time.Duration, do func()) (stop func()) {
	done := make(chan struct{})
	var running sync.WaitGroup
	running.Go(func() {
		for ticks := time.Tick(interval); ; {
			select {
			case <-ticks:
				do()
			case <-done:
				return
			}
		}
	})
	return func() { close(done); running.Wait() }
}
