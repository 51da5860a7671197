package importer

import (
	"context"
	"encoding/csv"
	"encoding/hex"
	"errors"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"regexp"

	"github.com/paulmach/orb/maptile"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

const mostTileBytes = 8 << 20

// tileCounter holds an archive, which may use one picture many times over, to the limits.
type tileCounter struct {
	*task
	writer       *basemap.Writer
	tiles, bytes int64
}

func (c *tileCounter) add(ctx context.Context, tile maptile.Tile, data []byte) error {
	if c.tiles, c.bytes = c.tiles+1, c.bytes+int64(len(data)); c.tiles > mostTiles {
		return tooManyTiles(c.name)
	} else if c.bytes > mostBytes {
		return tooLarge(c.name, mostBytes>>30, i18n.T("GB", "GB"))
	}
	return c.writer.Picture(ctx, tile, data)
}

// readMBTiles keeps the tiles as they are, since each zoom is drawn for its own scale.
func (t *task) readMBTiles(ctx context.Context) (ground.Dataset, error) {
	info, err := os.Stat(t.path)
	if err != nil {
		return ground.Dataset{}, err
	}
	var credit string
	err = t.query(ctx, `SELECT substr(name, 1, 20) AS k, substr(value, 1, 2000) AS v FROM metadata WHERE name = 'attribution'`,
		func(row []string) error { credit = plainCredit(row[1]); return nil })
	if err != nil {
		return ground.Dataset{}, err
	}
	// MBTiles counts rows from the south.
	sql := fmt.Sprintf(`SELECT printf('%%d %%d %%d', zoom_level, tile_column, (1 << zoom_level) - 1 - tile_row) AS k,
		hex(substr(tile_data, 1, %d)) AS v FROM tiles`, mostTileBytes)
	return t.put(ctx, ground.RasterDataset, credit, func(ctx context.Context, w *basemap.Writer) error {
		counter := tileCounter{task: t, writer: w}
		err := t.query(ctx, sql, func(row []string) error {
			var tile maptile.Tile
			_, addressErr := fmt.Sscan(row[0], &tile.Z, &tile.X, &tile.Y)
			data, err := hex.DecodeString(row[1])
			if err := errors.Join(addressErr, err); err != nil {
				return unreadable(t.name, err)
			}
			t.reportTiles(min(1, float64(counter.bytes)/float64(info.Size())))
			return counter.add(ctx, tile, data)
		})
		if err != nil {
			return err
		}
		return t.overviews(ctx, w)
	})
}

// query reads two columns from the SQLite file.
func (t *task) query(ctx context.Context, sql string, use func(row []string) error) error {
	return t.gdal.stream(ctx, "ogr2ogr", []string{"-f", "CSV", "/vsistdout/", filepath.Base(t.path), "-sql", sql}, func(output io.Reader) error {
		rows := csv.NewReader(output)
		rows.FieldsPerRecord = 2
		for header := true; ; header = false {
			row, err := rows.Read()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return unreadable(t.name, err)
			}
			if !header {
				if err := use(row); err != nil {
					return err
				}
			}
		}
	})
}

var htmlTag = regexp.MustCompile(`<[^>]*>`)

func plainCredit(attribution string) string {
	return fmt.Sprintf("%.*s", creditRunes, cleanText(html.UnescapeString(htmlTag.ReplaceAllString(attribution, ""))))
}
