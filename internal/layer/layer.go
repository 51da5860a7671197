// Package layer is the one interface through which the map's outputs read a search.
// The planner fills it; tiles reads it and knows no planning rule.
package layer

import (
	"context"
	"time"

	"github.com/paulmach/orb"
)

// View is a search at one moment, as one audience may see it.
type View struct {
	Search string
	Title  string
	// Seq is the number of the last journal entry that the view includes.
	Seq int64
	// Version differs whenever the content may: it comes from the journal's hash.
	Version string
	// Public views, those of share links, carry no personal data.
	Public bool
	// SeenFrom is set only in a past view. It is the Version of the present from which the view looks back.
	SeenFrom string
}

// Moment is a journal number or, where that is 0, the last entry recorded by a time.
type Moment struct {
	Seq int64
	At  time.Time
}

// Feature is one revision of something on the map. A revision never changes, so its ID can key a cache.
type Feature struct {
	// ID is unique across searches, and below 2^53.
	ID int64
	// Layer is the name of one of datasheets.Layers.
	Layer      string
	Geometry   orb.Geometry
	Properties map[string]any
}

// Source gives views and their features.
type Source interface {
	// Search returns the present view for a caller whose role has been checked.
	Search(ctx context.Context, id string) (View, error)
	// Latest returns the open search that changed last, or "" if none is open.
	Latest(ctx context.Context) (string, error)
	// Past returns the view at a moment, or a fault if the journal has no such moment.
	Past(ctx context.Context, id string, moment Moment) (View, error)
	// Shared returns the present view behind a share link, or a fault if the link is unknown, revoked or expired.
	Shared(ctx context.Context, token string) (View, error)
	// Revisions lists the IDs of the view's features, oldest object first.
	Revisions(ctx context.Context, view View) ([]int64, error)
	// Features loads revisions in the order of ids. Their properties depend on view.Public; their geometry does not.
	Features(ctx context.Context, view View, ids []int64) ([]Feature, error)
}
