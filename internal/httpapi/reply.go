package httpapi

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"mime"
	"net/http"
)

// WriteJSON replies with a value.
func WriteJSON(w http.ResponseWriter, status int, value any) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(content) // Fails only when the caller has gone.
	return nil
}

// Download makes the reply a file to save, which a browser never runs as a page.
func Download(w http.ResponseWriter, filename, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filename}))
	w.Header().Set("X-Content-Type-Options", "nosniff")
}

// WatchedReply notes the status, which is 0 until something is written.
type WatchedReply struct {
	http.ResponseWriter
	Status int
}

// WriteHeader sends the status.
func (w *WatchedReply) WriteHeader(status int) {
	w.Status = status
	w.ResponseWriter.WriteHeader(status)
}

func (w *WatchedReply) Write(content []byte) (int, error) {
	w.Status = max(w.Status, http.StatusOK)
	return w.ResponseWriter.Write(content)
}

// Flush sends what has been written so far.
func (w *WatchedReply) Flush() { _ = w.FlushError() }

// FlushError is the Flush that http.ResponseController prefers.
func (w *WatchedReply) FlushError() error {
	w.Status = max(w.Status, http.StatusOK)
	return http.NewResponseController(w.ResponseWriter).Flush()
}

// Unwrap lets http.ResponseController set deadlines.
func (w *WatchedReply) Unwrap() http.ResponseWriter { return w.ResponseWriter }

// Fail replies with a problem. Once a reply has begun it cuts the connection, or half a file would pass for a whole one.
func (w *WatchedReply) Fail(r *http.Request, err error) {
	if w.Status == 0 {
		WriteError(w, r, err)
		return
	}
	if !errors.Is(r.Context().Err(), context.Canceled) { // Otherwise the caller has gone, which is no failure.
		slog.ErrorContext(r.Context(), "request failed during its reply", "error", err)
	}
	panic(http.ErrAbortHandler)
}
