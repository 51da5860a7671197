package httpapi

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"sync/atomic"
	"syscall"
	"time"

	"battuta/internal/fault"
)

const (
	// formMemoryBytes of an upload stay in memory; the rest goes to temporary files.
	formMemoryBytes = 4 << 20
	// freeBytes of each body need no room, so that a position or an SOS gets in however many files are arriving.
	freeBytes = 64 << 10
)

// room bounds the bytes of all the bodies that are in hand. They count as they arrive, so a slow sender takes little of it.
type room struct {
	size int64
	used atomic.Int64
}

// rooms are apart, so that callers with no account cannot crowd out the command post.
type rooms struct{ strangers, files, others room }

func newRooms() *rooms {
	return &rooms{strangers: room{size: 256 << 20}, files: room{size: 8 << 30}, others: room{size: 256 << 20}}
}

func (all *rooms) of(r route) *room {
	switch {
	case r.rule.Open:
		return &all.strangers
	case r.multipart:
		return &all.files
	}
	return &all.others
}

// meteredBody takes room as it is read, until release.
type meteredBody struct {
	io.ReadCloser
	room        *room
	read, taken int64
}

func (b *meteredBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	b.read += int64(n)
	if more := b.read - freeBytes - b.taken; more > 0 {
		b.taken += more
		if b.room.used.Add(more) > b.room.size {
			return 0, errBusy()
		}
	}
	return n, err
}

func (b *meteredBody) release() { b.room.used.Add(-b.taken) }

// readBody returns a plain body, and leaves a multipart one parsed in the request.
func readBody(r route, w http.ResponseWriter, req *http.Request) (content []byte, err error) {
	if req.ContentLength > r.maxBytes {
		return nil, errTooLarge(r.maxBytes)
	}
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(r.timeout)) // Test recorders have no deadlines.
	req.Body = http.MaxBytesReader(w, req.Body, r.maxBytes)
	if r.multipart {
		err = req.ParseMultipartForm(formMemoryBytes)
	} else if content, err = io.ReadAll(req.Body); err == nil {
		req.Body = io.NopCloser(bytes.NewReader(content))
	}
	switch _, past := errors.AsType[*http.MaxBytesError](err); {
	case past:
		return nil, errTooLarge(r.maxBytes)
	case fault.CodeOf(err) != "", errors.Is(err, syscall.ENOSPC): // A large upload waits in the temporary folder.
		return nil, err
	case err != nil:
		return nil, fault.Invalid("unreadable_request", "The request could not be read: %v.", "Impossibile leggere la richiesta: %v.", err)
	}
	_ = control.SetReadDeadline(time.Time{})
	if r.multipart {
		return nil, checkFields(req.MultipartForm.Value)
	}
	return content, nil
}

func errTooLarge(limit int64) error {
	size, unit := limit>>20, "MB"
	if size == 0 {
		size, unit = max(1, limit>>10), "kB"
	}
	return fault.TooLarge("request_too_large", "The request is larger than the limit of %d %s.", "La richiesta supera il limite di %d %s.", size, unit)
}
