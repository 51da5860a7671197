// Package share gives other bodies read-only links to a search's map, which expire and can be revoked.
package share

import (
	"context"
	"crypto/rand"
	"strconv"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
)

// Share is one link. Its token is in the path of each address, since QGIS drops query strings.
type Share struct {
	N         int        `json:"id"`
	Token     string     `json:"-"`
	Label     string     `json:"label"`
	CreatedBy string     `json:"created_by"`
	CreatedAt time.Time  `json:"created_at"`
	ExpiresAt time.Time  `json:"expires_at"`
	RevokedAt *time.Time `json:"revoked_at,omitempty"`
	Live      bool       `json:"live"`
	Features  string     `json:"features" db:"-"`
	GeoJSON   string     `json:"geojson" db:"-"`
	Tiles     string     `json:"tiles" db:"-"`
	TileJSON  string     `json:"tilejson" db:"-"`
	WMS       string     `json:"wms" db:"-"`
}

// Draft is a link to make.
type Draft struct {
	Label string `json:"label,omitempty" maxLength:"120" doc:"Who it is for, and on whose authority"`
	Hours int    `json:"hours,omitempty" minimum:"1" maximum:"2160" default:"72"`
}

const isLive = `(revoked_at IS NULL AND expires_at > now())`

// SearchOfToken selects the search behind the live link whose token is $1.
const SearchOfToken = `SELECT search_id FROM planner.shares WHERE token = $1 AND ` + isLive

// ErrDead refuses a token without telling which of the causes holds.
func ErrDead() error {
	return fault.NotFound("no_such_share", "This link does not exist, has expired or was revoked.", "Questo link non esiste, è scaduto o è stato revocato.")
}

// list returns a search's links, newest first, or only link n.
func list(ctx context.Context, db *database.DB, searchID string, n int) ([]Share, error) {
	shares, err := database.All[Share](ctx, db, `SELECT n, token, label, created_by, created_at, expires_at, revoked_at, `+isLive+` AS live
		FROM planner.shares WHERE search_id = $1 AND $2 IN (0, n) ORDER BY n DESC`, searchID, n)
	for i := range shares {
		s := &shares[i]
		base := httpapi.URL(ctx, "/shares/"+s.Token)
		s.Features = base + "/ogc"
		s.GeoJSON, s.Tiles, s.TileJSON = base+"/features.geojson", base+"/tiles/{z}/{x}/{y}.mvt", base+"/tiles.json"
		s.WMS = base + "/wms"
	}
	return shares, err
}

func get(ctx context.Context, db *database.DB, searchID string, n int) (Share, error) {
	found, err := list(ctx, db, searchID, n)
	if err != nil {
		return Share{}, err
	}
	if len(found) == 0 {
		return Share{}, fault.NotFound("no_such_share", "There is no such link.", "Questo link non esiste.")
	}
	return found[0], nil
}

func create(ctx context.Context, c *search.Change, draft Draft) (int, error) {
	n, err := c.Next(ctx, "share")
	if err != nil {
		return 0, err
	}
	caller, _ := identity.From(ctx)
	expires := c.Now.Add(time.Duration(draft.Hours) * time.Hour)
	// Lower case, because some GIS clients change the case of an address.
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.shares VALUES ($1, $2, $3, $4, $5, $6, $7)`,
		c.Search.ID, n, strings.ToLower(rand.Text()), draft.Label, caller.Username, c.Now, expires)
	if err != nil {
		return 0, err
	}
	return n, c.Record(ctx, journal.Change{
		Action: "share.created", Subject: strconv.Itoa(n), Private: draft.Label,
		Text: i18n.T("Share link %d made, valid until %s", "Link di condivisione %d creato, valido fino al %s", n, i18n.DateTime(expires)),
	})
}

func revoke(ctx context.Context, c *search.Change, n int) error {
	revoked, err := c.DB.Exec(ctx, `UPDATE planner.shares SET revoked_at = $3 WHERE search_id = $1 AND n = $2 AND revoked_at IS NULL`, c.Search.ID, n, c.Now)
	if err != nil || revoked == 0 {
		return err
	}
	return c.Record(ctx, journal.Change{
		Action: "share.revoked", Subject: strconv.Itoa(n), Text: i18n.T("Share link %d revoked", "Link di condivisione %d revocato", n),
	})
}
