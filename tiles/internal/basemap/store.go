// Package basemap keeps the base map in PostgreSQL, so that every server and every backup has it.
package basemap

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/memo"
)

const metresPerDegree = 111_195

// Store is the base map. It implements ground.Source.
type Store struct {
	db     *database.DB
	blocks *memo.Cache[decodedBlock]
}

// New returns the store. It runs no query.
func New(db *database.DB) *Store {
	return &Store{db: db, blocks: memo.NewCache[decodedBlock](blockCacheBytes)}
}

// dataset is a row of tiles.datasets.
type dataset struct {
	ID                           int64
	Revision, Kind, Name, Credit string
	West, South, East, North     float64
	CellM                        float64
	Cols, Rows                   int
	ImportedAt                   time.Time
}

func (d dataset) bound() orb.Bound {
	return orb.Bound{Min: orb.Point{d.West, d.South}, Max: orb.Point{d.East, d.North}}
}

func (d dataset) public() ground.Dataset {
	return ground.Dataset{ID: d.ID, Kind: d.Kind, Name: d.Name, Credit: d.Credit, Bound: d.bound(), CellM: d.CellM}
}

// datasets lists the oldest first.
func (s *Store) datasets(ctx context.Context) ([]dataset, error) {
	return database.All[dataset](ctx, s.db, `SELECT id, revision::text, kind, name, credit, west, south, east, north,
		cell_m, cols, rows, imported_at FROM tiles.datasets ORDER BY id`)
}

func versionOf(datasets []dataset) string {
	hash := sha256.New()
	for _, d := range datasets {
		hash.Write([]byte(d.Revision))
	}
	return hex.EncodeToString(hash.Sum(nil)[:8])
}

// Catalogue lists the datasets, oldest first.
func (s *Store) Catalogue(ctx context.Context) (ground.Catalogue, error) {
	datasets, err := s.datasets(ctx)
	catalogue := ground.Catalogue{Version: versionOf(datasets)}
	for _, d := range datasets {
		catalogue.Datasets = append(catalogue.Datasets, d.public())
	}
	return catalogue, err
}

// Remove takes a dataset off the map.
func (s *Store) Remove(ctx context.Context, id int64) error {
	return s.db.Transact(ctx, func(ctx context.Context) error {
		if err := s.lock(ctx); err != nil {
			return err
		}
		kinds, err := s.delete(ctx, []int64{id})
		if err != nil {
			return err
		}
		if len(kinds) == 0 {
			return fault.NotFound("no_such_dataset", "The base map has no dataset %d.", "La mappa di base non ha il dato %d.", id)
		}
		if kinds[0] != ground.OSMDataset {
			return nil
		}
		return s.hideCopies(ctx)
	})
}

// lock makes changes to the list of datasets take turns, on every server, until the transaction ends.
func (s *Store) lock(ctx context.Context) error {
	_, err := s.db.Exec(ctx, `SELECT pg_advisory_xact_lock(hashtext('tiles.datasets'))`)
	return err
}

func (s *Store) delete(ctx context.Context, ids []int64) (kinds []string, err error) {
	return database.Column[string](ctx, s.db, `WITH features AS (DELETE FROM tiles.features WHERE dataset_id = ANY($1))
		DELETE FROM tiles.datasets WHERE id = ANY($1) RETURNING kind`, ids)
}
