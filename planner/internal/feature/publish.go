// Package feature keeps the map of a search, past and present, as revisions that never change.
// Each subject publishes what it owns; GeoJSON, tiles and prints read only this.
package feature

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"maps"
	"math"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"

	"battuta/datasheets"
	"battuta/internal/i18n"
	"battuta/planner/internal/search"
)

// Feature is one thing to draw.
type Feature struct {
	Layer      string
	Geometry   orb.Geometry
	Properties map[string]any
	// PublicName replaces NOME behind share links, where the real one holds a person's name.
	PublicName string
}

// OfSheet returns an object of the procedure, with the attributes that every object has. Empty texts are left out.
func OfSheet(sheet datasheets.Sheet, name string, g orb.Geometry, modified time.Time, attributes map[string]any) Feature {
	properties := map[string]any{"NOME": name, "TIPO": sheet.Type, "DS": sheet.DS, "MODIFIED_DATA": i18n.DateTime(modified)}
	maps.Copy(properties, attributes)
	maps.DeleteFunc(properties, func(_ string, value any) bool { return value == "" })
	return Feature{Layer: sheet.Layer, Geometry: g, Properties: properties}
}

// YesNo writes a flag as the datasheets do.
func YesNo(flag bool) string {
	if flag {
		return "SI"
	}
	return "NO"
}

// Hectares rounds an area to the square metre.
func Hectares(squareMetres float64) float64 { return math.Round(squareMetres) / 10_000 }

// Publish makes features, at most one a layer, all that the numbered object, mission or track shows from now on.
// A feature with no geometry is left out, and an unchanged one keeps its revision.
func Publish(ctx context.Context, c *search.Change, owner string, n int, features ...Feature) error {
	revisions := make([]revision, 0, len(features))
	digests := [][]byte{}
	for _, f := range features {
		if f.Geometry == nil {
			continue
		}
		r, err := newRevision(f)
		if err != nil {
			return err
		}
		revisions, digests = append(revisions, r), append(digests, r.digest)
	}
	_, err := c.DB.Exec(ctx, `UPDATE planner.features SET to_seq = $4
		WHERE search_id = $1 AND owner = $2 AND n = $3 AND to_seq IS NULL AND digest <> ALL($5)`, c.Search.ID, owner, n, c.Seq, digests)
	if err != nil {
		return err
	}
	for _, r := range revisions {
		_, err := c.DB.Exec(ctx, `INSERT INTO planner.features VALUES ($1, $2, $3, $4, $5, ST_GeomFromEWKB($6), $7, $8, $9, $10)
			ON CONFLICT (search_id, owner, n, layer) WHERE to_seq IS NULL DO NOTHING`,
			c.Search.ID, newID(), owner, n, r.Layer, r.geometry, r.properties, r.PublicName, r.digest, c.Seq)
		if err != nil {
			return err
		}
	}
	return nil
}

type revision struct {
	Feature
	geometry, properties, digest []byte
}

func newRevision(f Feature) (r revision, err error) {
	const wgs84 = 4326
	r.Feature = f
	if r.geometry, err = ewkb.Marshal(f.Geometry, wgs84); err != nil {
		return r, err
	}
	if r.properties, err = json.Marshal(f.Properties); err != nil {
		return r, err
	}
	hash := sha256.New()
	for _, part := range [][]byte{[]byte(f.Layer), r.geometry, r.properties, []byte(f.PublicName)} {
		hash.Write(part)
	}
	r.digest = hash.Sum(nil)
	return r, nil
}

// newID is random, so that it stays unique when a search moves to another server, and fits a JavaScript number.
func newID() int64 {
	var random [8]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return int64(binary.BigEndian.Uint64(random[:]) >> 11)
}
