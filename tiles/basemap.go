package tiles

import (
	"context"

	"battuta/internal/ground"
	"battuta/tiles/internal/importer"
)

// ImportOptions say what a map file does not say of itself. All may be empty.
type ImportOptions = importer.Options

// Import adds files on this machine to the base map, with the side files next to them, and returns the datasets
// that they became. A file that fails changes nothing, and does not stop the others.
func (m *Module) Import(ctx context.Context, options ImportOptions, paths ...string) ([]ground.Dataset, error) {
	return m.importer.Files(ctx, paths, options)
}

// RemoveDataset takes one dataset off the base map.
func (m *Module) RemoveDataset(ctx context.Context, id int64) error { return m.ground.Remove(ctx, id) }
