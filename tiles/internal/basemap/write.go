package basemap

import (
	"context"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
)

// Draft describes a dataset before its content is read.
type Draft struct {
	Kind, Name, Credit string
	// Digest tells the same content under another name. It may be empty.
	Digest string
}

// Writer fills one new dataset.
type Writer struct {
	db      *database.DB
	dataset dataset
	filled  bool
	pending []pendingFeature
	places  [][]any
}

// Put stores what fill writes, in one transaction. It replaces any dataset with the same digest, or with the
// same kind and name on the same ground: sheets of different places are often all called "dem.tif".
func (s *Store) Put(ctx context.Context, draft Draft, fill func(context.Context, *Writer) error) (ground.Dataset, error) {
	w := &Writer{db: s.db, dataset: dataset{Kind: draft.Kind, Name: draft.Name, Credit: draft.Credit}}
	err := s.db.Transact(ctx, func(ctx context.Context) error {
		err := s.db.QueryRow(ctx, `INSERT INTO tiles.datasets (kind, name, credit, digest) VALUES ($1, $2, $3, $4) RETURNING id`,
			draft.Kind, draft.Name, draft.Credit, draft.Digest).Scan(&w.dataset.ID)
		if err != nil {
			return err
		}
		if err := fill(ctx, w); err != nil {
			return err
		}
		if err := w.finish(ctx); err != nil {
			return err
		}
		return s.supersede(ctx, w.dataset)
	})
	return w.dataset.public(), err
}

// PutFeatures stores generated features, which are drawn as OpenStreetMap's are. Their IDs are ignored.
func (s *Store) PutFeatures(ctx context.Context, name, credit string, features []ground.Feature) (ground.Dataset, error) {
	return s.Put(ctx, Draft{Kind: ground.OSMDataset, Name: name, Credit: credit}, func(ctx context.Context, w *Writer) error {
		for _, feature := range features {
			if err := w.Feature(ctx, feature, ""); err != nil {
				return err
			}
		}
		return nil
	})
}

// PutElevation stores a generated elevation model.
func (s *Store) PutElevation(ctx context.Context, name, credit string, grid *terrain.Grid) (ground.Dataset, error) {
	return s.Put(ctx, Draft{Kind: ground.ElevationDataset, Name: name, Credit: credit}, func(ctx context.Context, w *Writer) error {
		return w.Elevation(ctx, grid)
	})
}

// cover notes that the dataset holds something in a box.
func (w *Writer) cover(bound orb.Bound) {
	if w.filled {
		bound = bound.Union(w.dataset.bound())
	}
	d := &w.dataset
	d.West, d.South, d.East, d.North, w.filled = bound.Left(), bound.Bottom(), bound.Right(), bound.Top(), true
}

func (w *Writer) finish(ctx context.Context) error {
	d := w.dataset
	if !w.filled {
		return fault.Invalid("empty_dataset", "%s holds nothing that the map can show.", "%s non contiene nulla che la mappa possa mostrare.", d.Name)
	}
	if err := w.flush(ctx); err != nil {
		return err
	}
	_, err := w.db.Exec(ctx, `UPDATE tiles.datasets SET (west, south, east, north, cell_m, cols, rows) = ($2, $3, $4, $5, $6, $7, $8)
		WHERE id = $1`, d.ID, d.West, d.South, d.East, d.North, d.CellM, d.Cols, d.Rows)
	return err
}

func (s *Store) supersede(ctx context.Context, d dataset) error {
	if err := s.lock(ctx); err != nil {
		return err
	}
	replaced, err := database.Column[int64](ctx, s.db, `SELECT a.id FROM tiles.datasets a, tiles.datasets b
		WHERE b.id = $1 AND a.id <> b.id AND (a.digest = b.digest AND a.digest <> '' OR a.kind = b.kind AND a.name = b.name
			AND (a.west + a.east) / 2 BETWEEN b.west AND b.east AND (a.south + a.north) / 2 BETWEEN b.south AND b.north
			AND (b.west + b.east) / 2 BETWEEN a.west AND a.east AND (b.south + b.north) / 2 BETWEEN a.south AND a.north)`, d.ID)
	if err != nil {
		return err
	}
	if _, err := s.delete(ctx, replaced); err != nil || d.Kind == ground.ElevationDataset || d.Kind == ground.RasterDataset {
		return err
	}
	// Without fresh statistics the first tiles would be planned for an empty table.
	if _, err := s.db.Exec(ctx, `ANALYZE tiles.features (dataset_id, kind, hidden, size_m, geom, origin)`); err != nil || d.Kind != ground.OSMDataset {
		return err
	}
	return s.hideCopies(ctx)
}

// hideCopies shows each OpenStreetMap object once, from the newest extract. A line that the newer extract cuts
// short, by more than about 50 m, stays in both: a doubled path does less harm than a missing one.
func (s *Store) hideCopies(ctx context.Context) error {
	_, err := s.db.Exec(ctx, `UPDATE tiles.features SET hidden = false WHERE hidden`)
	if err != nil {
		return err
	}
	_, err = s.db.Exec(ctx, `UPDATE tiles.features a SET hidden = true
		WHERE (SELECT count(*) FROM tiles.datasets WHERE kind = 'osm') > 1 AND a.origin <> '' AND EXISTS (
			SELECT FROM tiles.features b WHERE b.origin = a.origin AND b.kind = a.kind AND b.dataset_id > a.dataset_id
				AND (ST_Dimension(a.geom) <> 1 OR ST_Expand(b.geom, 0.0005) ~ a.geom))`)
	return err
}
