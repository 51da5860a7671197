package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// benchImport times the whole command on an empty data folder, so the making of the database counts too.
func benchImport(ctx context.Context, lab *lab) ([]figure, error) {
	source := filepath.Join("..", "shared", "data", "basemap", "liechtenstein")
	if _, err := os.Stat(source); err != nil {
		return nil, fmt.Errorf("this needs Liechtenstein's extract and elevation: %w", err)
	}
	used, err := lab.measureProcess(ctx, "basemap", "import", "--data", filepath.Join(lab.dir, "import"),
		filepath.Join(source, "liechtenstein.osm.pbf"), filepath.Join(source, "N47E009.hgt"))
	return []figure{atMost("Liechtenstein, OpenStreetMap and SRTM: the whole process", used.Elapsed.Seconds(), 30, "s")}, err
}
