package handover

import (
	"context"
	"time"
)

// Dispatch is what searches and hospitals ask of the control rooms. They have checked their caller's rights.
type Dispatch interface {
	Rooms(ctx context.Context) ([]Room, error)
	OpenCall(ctx context.Context, request Request) (int64, error)
	Progress(ctx context.Context, call int64) (Progress, error)
	Transports(ctx context.Context, hospital string) ([]Transport, error)
}

// Hospitals is what the control rooms ask of them.
type Hospitals interface {
	Capacities(ctx context.Context) ([]Capacity, error)
	// StretcherFreed returns the time of "libero barella", if any. A hospital that is not on this server is not known.
	StretcherFreed(ctx context.Context, hospital string, mission int64) (at *time.Time, known bool, err error)
}
