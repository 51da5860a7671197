package importer

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"os"

	"github.com/paulmach/orb/maptile"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

const (
	pmGzip       = 2
	pmMostLevels = 4
)

type pmSection struct{ Offset, Length uint64 }

// pmHeader is the start of a PMTiles version 3 file, which GDAL reads only for vectors, and only from 3.8.
type pmHeader struct {
	Magic                        [7]byte
	Version                      uint8
	Root, Metadata, Leaves, Data pmSection
	Tiles, Entries, Contents     uint64
	Clustered                    uint8
	Compression, TileCompression uint8
}

// pmEntry is a run of equal tiles, or a leaf directory where run is 0.
type pmEntry struct {
	id, run uint64
	pmSection
}

type pmArchive struct {
	pmHeader
	tileCounter
	file    io.ReaderAt
	entries int
}

func (t *task) readPMTiles(ctx context.Context) (ground.Dataset, error) {
	file, err := os.Open(t.path)
	if err != nil {
		return ground.Dataset{}, err
	}
	defer file.Close()
	archive := pmArchive{file: file, tileCounter: tileCounter{task: t}}
	if err := binary.Read(file, binary.LittleEndian, &archive.pmHeader); err != nil {
		return ground.Dataset{}, unreadable(t.name, err)
	}
	if archive.Version != 3 || max(archive.Compression, archive.TileCompression) > pmGzip {
		return ground.Dataset{}, unreadable(t.name, i18n.T("only PMTiles version 3 is read, plain or with gzip", "si legge solo PMTiles versione 3, non compresso o con gzip"))
	}
	if archive.Tiles > mostTiles {
		return ground.Dataset{}, tooManyTiles(t.name)
	}
	var metadata struct{ Attribution string }
	if text, err := archive.section(0, archive.Metadata, archive.Compression); err == nil {
		_ = json.Unmarshal(text, &metadata) // The tiles are good without a credit.
	}
	return t.put(ctx, ground.RasterDataset, plainCredit(metadata.Attribution), func(ctx context.Context, w *basemap.Writer) error {
		archive.writer = w
		if err := archive.walk(ctx, 0, archive.Root, 1); err != nil {
			return err
		}
		return t.overviews(ctx, w)
	})
}

func (a *pmArchive) section(base uint64, s pmSection, compression uint8) ([]byte, error) {
	data := make([]byte, min(s.Length, mostTileBytes))
	_, err := a.file.ReadAt(data, int64(base+s.Offset))
	if err == nil && compression == pmGzip {
		var unzipped io.Reader
		if unzipped, err = gzip.NewReader(bytes.NewReader(data)); err == nil {
			data, err = io.ReadAll(io.LimitReader(unzipped, mostTileBytes))
		}
	}
	if err != nil || len(data) == mostTileBytes {
		return nil, a.damaged()
	}
	return data, nil
}

func (a *pmArchive) damaged() error {
	return unreadable(a.name, i18n.T("it is damaged or cut short", "è danneggiato o incompleto"))
}

func (a *pmArchive) walk(ctx context.Context, base uint64, directory pmSection, level int) error {
	data, err := a.section(base, directory, a.Compression)
	if err != nil {
		return err
	}
	entries, err := pmDirectory(data)
	if a.entries += len(entries); err != nil || level > pmMostLevels || a.entries > 2*mostTiles {
		return a.damaged()
	}
	for _, entry := range entries {
		if entry.run == 0 {
			err = a.walk(ctx, a.Leaves.Offset, entry.pmSection, level+1)
		} else {
			err = a.addRun(ctx, entry)
		}
		if err = errors.Join(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

func (a *pmArchive) addRun(ctx context.Context, entry pmEntry) error {
	if entry.run > mostTiles {
		return tooManyTiles(a.name)
	}
	data, err := a.section(a.Data.Offset, entry.pmSection, a.TileCompression)
	for i := uint64(0); err == nil && i < entry.run; i++ {
		err = a.add(ctx, pmTile(entry.id+i), data)
	}
	a.reportTiles(min(1, float64(entry.Offset)/float64(a.Data.Length+1)))
	return err
}

// pmDirectory reads a count, then four columns of varints.
func pmDirectory(data []byte) ([]pmEntry, error) {
	var failure error
	reader := bytes.NewReader(data)
	next := func() uint64 {
		value, err := binary.ReadUvarint(reader)
		if err != nil {
			failure = err
		}
		return value
	}
	count := next()
	if count > uint64(len(data)/4) {
		return nil, io.ErrUnexpectedEOF
	}
	entries, id := make([]pmEntry, count), uint64(0)
	for i := range entries {
		id += next()
		entries[i].id = id
	}
	for i := range entries {
		entries[i].run = next()
	}
	for i := range entries {
		entries[i].Length = next()
	}
	for i := range entries {
		if offset := next(); offset == 0 && i > 0 {
			entries[i].Offset = entries[i-1].Offset + entries[i-1].Length
		} else {
			entries[i].Offset = offset - 1
		}
	}
	return entries, failure
}

// pmTile finds a tile by its number, which counts zoom by zoom along a Hilbert curve.
func pmTile(id uint64) (tile maptile.Tile) {
	for ; tile.Z <= basemap.DeepestZoom && id >= 1<<(2*tile.Z); tile.Z++ {
		id -= 1 << (2 * tile.Z)
	}
	for side := uint32(1); side < 1<<tile.Z; side, id = side*2, id/4 {
		right := uint32(id / 2 & 1)
		down := uint32(id&1) ^ right
		if down == 0 {
			if right == 1 {
				tile.X, tile.Y = side-1-tile.X, side-1-tile.Y
			}
			tile.X, tile.Y = tile.Y, tile.X
		}
		tile.X, tile.Y = tile.X+side*right, tile.Y+side*down
	}
	return tile
}
