package httpapi

import (
	"context"
	"errors"
	"net/http"
	"syscall"

	"battuta/internal/database"
	"battuta/internal/fault"
)

type diskKey struct{}

// WatchDisk lets a request that finds the database away name a full disk as the cause. PostgreSQL stops
// when its log has no room, and then cannot say so itself.
func WatchDisk(isFull func() bool, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), diskKey{}, isFull)))
	})
}

// explainOutage returns nil unless the failure is one that the same request may get past later.
func explainOutage(ctx context.Context, err error) error {
	isFull, watched := ctx.Value(diskKey{}).(func() bool)
	switch away := database.IsUnavailable(err); {
	case database.IsDiskFull(err), away && watched && isFull():
		return fault.Unavailable("disk_full", "The database's disk is full. Free some space on it, then try again.",
			"Il disco del database è pieno. Libera spazio, poi riprova.")
	case away:
		return fault.Unavailable("database_unavailable", "The database does not answer. Try again shortly.", "Il database non risponde. Riprova tra poco.")
	case errors.Is(err, syscall.ENOSPC):
		return fault.Unavailable("disk_full", "The server's disk is full. Free some space on it, then try again.",
			"Il disco del server è pieno. Libera spazio, poi riprova.")
	}
	return nil
}
