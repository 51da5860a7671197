package basemap

import (
	"bytes"
	"context"
	"image"
	"image/jpeg"
	"image/png"
	"math"

	"github.com/jackc/pgx/v5"
	"github.com/paulmach/orb/maptile"
	"golang.org/x/image/draw"
	"golang.org/x/image/math/f64"
	_ "golang.org/x/image/webp" // Tiles are stored in the format that they came in.

	"battuta/internal/database"
	"battuta/internal/fault"
)

const (
	// TileSide is in pixels.
	TileSide = 256
	// DeepestZoom has pixels of under a centimetre.
	DeepestZoom = 24
	// widestTile, in pixels, keeps a small file from decoding into a huge picture.
	widestTile = 1024
)

// Picture stores one tile, in PNG, JPEG or WebP. Call Overviews after the last.
func (w *Writer) Picture(ctx context.Context, tile maptile.Tile, data []byte) error {
	config, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || config.Width != config.Height || config.Width > widestTile || tile.Z > DeepestZoom || !tile.Valid() {
		return fault.Invalid("unsupported_tiles", "Tile %d/%d/%d of %s is not a square PNG, JPEG or WebP map tile of up to %d pixels. Vector tiles are not read.",
			"Il riquadro %d/%d/%d di %s non è un'immagine quadrata PNG, JPEG o WebP fino a %d pixel. I riquadri vettoriali non sono letti.",
			tile.Z, tile.X, tile.Y, w.dataset.Name, widestTile)
	}
	// The bounds are those of the deepest zoom, whose tiles fit the picture best.
	if cellM := math.Ldexp(360*metresPerDegree/TileSide, -int(tile.Z)); w.dataset.CellM == 0 || cellM <= w.dataset.CellM {
		w.filled, w.dataset.CellM = w.filled && cellM == w.dataset.CellM, cellM
		w.cover(tile.Bound())
	}
	return w.insertPicture(ctx, tile, data)
}

func (w *Writer) insertPicture(ctx context.Context, tile maptile.Tile, data []byte) error {
	_, err := w.db.Exec(ctx, `INSERT INTO tiles.pictures (dataset_id, z, x, y, image) VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING`,
		w.dataset.ID, int(tile.Z), tile.X, tile.Y, data)
	return err
}

// Overviews makes each missing tile from the four below it, up to the whole world's.
func (w *Writer) Overviews(ctx context.Context) error {
	w.dataset.CellM *= math.Cos(w.dataset.bound().Center().Lat() * math.Pi / 180)
	for z := DeepestZoom - 1; z >= 0; z-- {
		parents, err := database.All[struct{ X, Y uint32 }](ctx, w.db, `
			SELECT x / 2 AS x, y / 2 AS y FROM tiles.pictures WHERE dataset_id = $1 AND z = $2 + 1
			EXCEPT SELECT x, y FROM tiles.pictures WHERE dataset_id = $1 AND z = $2`, w.dataset.ID, z)
		if err != nil {
			return err
		}
		for _, parent := range parents {
			if err := w.overview(ctx, maptile.New(parent.X, parent.Y, maptile.Zoom(z))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *Writer) overview(ctx context.Context, tile maptile.Tile) error {
	rows, err := w.db.Query(ctx, `SELECT x % 2, y % 2, image FROM tiles.pictures
		WHERE dataset_id = $1 AND z = $2 AND x IN ($3, $3 + 1) AND y IN ($4, $4 + 1)`, w.dataset.ID, int(tile.Z)+1, 2*tile.X, 2*tile.Y)
	if err != nil {
		return err
	}
	const half = TileSide / 2
	canvas := image.NewRGBA(image.Rect(0, 0, TileSide, TileSide))
	var quarter image.Point
	var data []byte
	photograph := true
	_, err = pgx.ForEachRow(rows, []any{&quarter.X, &quarter.Y, &data}, func() error {
		child, format, err := image.Decode(bytes.NewReader(data))
		if err != nil {
			return fault.Invalid("unreadable_file", "%s holds a damaged tile: %v.", "%s contiene un riquadro danneggiato: %v.", w.dataset.Name, err)
		}
		photograph = photograph && format == "jpeg"
		draw.ApproxBiLinear.Scale(canvas, image.Rect(0, 0, half, half).Add(quarter.Mul(half)), child, child.Bounds(), draw.Src, nil)
		return nil
	})
	if err != nil {
		return err
	}
	if data, err = EncodeTile(canvas, photograph); err != nil {
		return err
	}
	return w.insertPicture(ctx, tile, data)
}

// Tile is a picture that knows whether it has transparent pixels.
type Tile interface {
	image.Image
	Opaque() bool
}

// EncodeTile writes an opaque photograph as JPEG, and anything else without loss.
func EncodeTile(tile Tile, photograph bool) ([]byte, error) {
	var data bytes.Buffer
	var err error
	if photograph && tile.Opaque() {
		err = jpeg.Encode(&data, tile, &jpeg.Options{Quality: 88})
	} else {
		err = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&data, tile)
	}
	return data.Bytes(), err
}

// RasterTile returns a stored tile. Past the picture's deepest zoom it enlarges a part of one.
func (s *Store) RasterTile(ctx context.Context, dataset int64, z, x, y int) (image.Image, error) {
	var up int
	var data []byte
	err := s.db.QueryRow(ctx, `SELECT up, image FROM tiles.pictures,
			(SELECT greatest(0, $2 - max(z)) FROM tiles.pictures WHERE dataset_id = $1) AS deepest (up)
		WHERE (dataset_id, z, x, y) = ($1, $2 - up, $3::int >> up, $4::int >> up)`, dataset, z, x, y).Scan(&up, &data)
	if database.IsNoRows(err) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	stored, _, err := image.Decode(bytes.NewReader(data))
	if err != nil || up == 0 && stored.Bounds().Dx() == TileSide {
		return stored, err
	}
	canvas := image.NewRGBA(image.Rect(0, 0, TileSide, TileSide))
	scale, part := float64(int(TileSide)<<up)/float64(stored.Bounds().Dx()), 1<<up
	place := f64.Aff3{scale, 0, float64(-(x % part) * TileSide), 0, scale, float64(-(y % part) * TileSide)}
	draw.ApproxBiLinear.Transform(canvas, place, stored, stored.Bounds(), draw.Src, nil)
	return canvas, nil
}
