// Package search is the search itself, and the one way in which anything in it changes.
package search

import (
	"context"
	"crypto/rand"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/shape"
)

// The statuses of a search.
const (
	Active    = "active"
	Suspended = "suspended"
	Closed    = "closed"
)

// Search is one operation for a missing person or group.
type Search struct {
	ID          string     `json:"id"`
	Locality    string     `json:"locality"`
	Exercise    bool       `json:"exercise"`
	Status      string     `json:"status" enum:"active,suspended,closed"`
	Threshold   float64    `json:"threshold" doc:"The covered share under which BATTUTA needs the DTS and a note"`
	StartedAt   time.Time  `json:"started_at"`
	ClosedAt    *time.Time `json:"closed_at,omitempty"`
	CloseReason string     `json:"close_reason,omitempty"`
	Version     int        `json:"version"`
}

// Path is the part of a route that names the search.
type Path struct {
	ID string `path:"id"`
}

// Readers may see a search.
func Readers() identity.Rule { return identity.Only(identity.Viewer, identity.Operator, identity.DTS) }

// Staff may work on a search, and see its personal data.
func Staff() identity.Rule { return identity.Only(identity.Operator, identity.DTS) }

// Commander decides what the procedure leaves to the DTS.
func Commander() identity.Rule { return identity.Only(identity.DTS) }

// Stream names the search's journal.
func Stream(id string) string { return "search/" + id }

const selectSearches = `SELECT id, locality, exercise, status, threshold, started_at, closed_at, close_reason, version FROM planner.searches `

// ErrUnknown refuses an ID that is no search's.
func ErrUnknown() error {
	return fault.NotFound("no_such_search", "There is no such search.", "Questa ricerca non esiste.")
}

// Get loads a search.
func Get(ctx context.Context, db *database.DB, id string) (Search, error) {
	s, err := database.One[Search](ctx, db, selectSearches+`WHERE id = $1`, id)
	if database.IsNoRows(err) {
		return s, ErrUnknown()
	}
	return s, err
}

// List returns the open searches, then the closed ones, newest first.
func List(ctx context.Context, db *database.DB) ([]Search, error) {
	return database.All[Search](ctx, db, selectSearches+`ORDER BY status = 'closed', started_at DESC`)
}

// Draft is a search to open.
type Draft struct {
	Locality  string     `json:"locality" maxLength:"120"`
	StartedAt *time.Time `json:"started_at,omitempty"`
	Exercise  bool       `json:"exercise,omitempty"`
}

// Open starts a search and its journal.
func Open(ctx context.Context, db *database.DB, draft Draft) (opened Search, err error) {
	locality, err := CheckLocality(draft.Locality)
	if err != nil {
		return opened, err
	}
	id := strings.ToLower(rand.Text()[:16])
	err = db.Transact(ctx, func(ctx context.Context) error {
		_, err := db.Exec(ctx, `INSERT INTO planner.searches (id, locality, exercise, started_at) VALUES ($1, $2, $3, coalesce($4, now()))`,
			id, locality, draft.Exercise, draft.StartedAt)
		if err != nil {
			return err
		}
		change := journal.Change{Action: "search.opened", Text: i18n.T("Search opened", "Ricerca aperta"), Private: locality}
		if _, err := journal.Record(ctx, db, Stream(id), change); err != nil {
			return err
		}
		opened, err = Get(ctx, db, id)
		return err
	})
	return opened, err
}

// CheckLocality returns the name of the place on one line.
func CheckLocality(text string) (string, error) {
	locality := plain.Line(text)
	if locality == "" {
		return "", fault.Invalid("locality_required", "Give the locality of the search.", "Indica la località della ricerca.")
	}
	return locality, nil
}

// Centre returns where the search is: its first PUA or UPN, or else the first thing on its map. It is nil for an empty map.
func Centre(ctx context.Context, db *database.DB, id string) (*orb.Point, error) {
	s, err := shape.Query(ctx, db, `SELECT ST_Centroid(coalesce(
		(SELECT geom FROM planner.objects WHERE search_id = $1 AND NOT withdrawn AND type IN ('PUA', 'UPN') ORDER BY n LIMIT 1),
		(SELECT geom FROM planner.missions WHERE search_id = $1 AND NOT withdrawn ORDER BY n LIMIT 1),
		(SELECT geom FROM planner.objects WHERE search_id = $1 AND NOT withdrawn AND type IN ('PCA', 'UCL') ORDER BY n LIMIT 1)))`, id)
	if centre, ok := s.Orb.(orb.Point); ok {
		return &centre, err
	}
	return nil, err
}
