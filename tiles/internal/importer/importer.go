// Package importer reads map files into the base map, mostly through GDAL's programs.
package importer

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/tiles/internal/basemap"
)

// The limits of one import.
const (
	mostBytes    = 8 << 30
	mostFeatures = 30_000_000
	mostSamples  = 200_000_000
	mostPixels   = 4_000_000_000
	mostTiles    = 1_000_000
	longest      = 2 * time.Hour
	creditRunes  = 300
)

// Options say what a file does not say of itself.
type Options struct {
	// As is "elevation" or "raster", for a GeoTIFF.
	As string
	// SRS, such as "EPSG:3003", is for files that name no projection.
	SRS    string
	Credit string
	// Progress, if set, hears how far each file is, from 0 to 1.
	Progress func(name string, share float64, step i18n.Text)
}

var epsgCode = regexp.MustCompile(`^(?i:EPSG:?\s*)?(\d{4,6})$`)

func (o Options) checked() (Options, error) {
	if o.As != "" && o.As != ground.ElevationDataset && o.As != ground.RasterDataset {
		return o, fault.Invalid("invalid_kind", "A file can be imported as elevation or as raster.", "Un file si può importare come elevation o come raster.")
	}
	if o.SRS = strings.TrimSpace(o.SRS); o.SRS != "" {
		code := epsgCode.FindStringSubmatch(o.SRS)
		if code == nil {
			return o, fault.Invalid("invalid_srs", "Give the projection as an EPSG code, such as EPSG:3003.", "Indica la proiezione con un codice EPSG, ad esempio EPSG:3003.")
		}
		o.SRS = "EPSG:" + code[1]
	}
	if o.Credit = cleanText(o.Credit); utf8.RuneCountInString(o.Credit) > creditRunes {
		return o, fault.Invalid("credit_too_long", "The credit is longer than %d characters.", "L'attribuzione supera i %d caratteri.", creditRunes)
	}
	return o, nil
}

// Importer fills a store.
type Importer struct {
	db      *database.DB
	store   *basemap.Store
	drivers driverList
	uploads *queue
	// turn lets one import run at a time, which leaves a laptop enough for the search.
	turn sync.Mutex
}

// New returns an importer. Uploads are imported while Run runs.
func New(db *database.DB, store *basemap.Store) *Importer {
	return &Importer{db: db, store: store, uploads: newQueue()}
}

// Files imports files on this machine, with the side files that lie next to them. One that fails does not stop the others.
func (im *Importer) Files(ctx context.Context, paths []string, options Options) ([]ground.Dataset, error) {
	options, err := options.checked()
	if err != nil {
		return nil, err
	}
	inputs, err := localInputs(paths)
	if err != nil {
		return nil, err
	}
	var datasets []ground.Dataset
	var failures []error
	for _, in := range inputs {
		job, err := im.store.BeginImport(ctx, in.name, waiting())
		if err != nil {
			return datasets, errors.Join(append(failures, err)...)
		}
		added, err := im.runJob(ctx, job.ID, in, options)
		datasets, failures = append(datasets, added...), append(failures, err)
	}
	return datasets, errors.Join(failures...)
}

// task is the import of one file, in a folder that holds nothing else.
type task struct {
	input
	Options
	store  *basemap.Store
	gdal   gdal
	digest string
	report func(share float64, step i18n.Text)
}

// read imports one input. All that a zip file holds succeeds or fails together.
func (im *Importer) read(ctx context.Context, in input, options Options, report func(float64, i18n.Text)) (datasets []ground.Dataset, err error) {
	dir, err := os.MkdirTemp("", "battuta-import-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	report(0, i18n.T("Opening the file", "Apertura del file"))
	inputs, err := unpack(ctx, in, dir)
	if err != nil {
		return nil, err
	}
	err = im.db.Transact(ctx, func(ctx context.Context) error {
		for i, member := range inputs {
			folder, err := os.MkdirTemp(dir, "")
			if err != nil {
				return err
			}
			t := &task{input: member, Options: options, store: im.store, gdal: gdal{drivers: &im.drivers, dir: folder, name: member.name}}
			t.report = func(share float64, step i18n.Text) { report((float64(i)+share)/float64(len(inputs)), step) }
			dataset, err := t.run(ctx)
			if err := errors.Join(err, os.RemoveAll(folder)); err != nil {
				return err
			}
			datasets = append(datasets, dataset)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return datasets, nil
}

func (t *task) run(ctx context.Context) (ground.Dataset, error) {
	format, err := identify(t.input)
	if err != nil {
		return ground.Dataset{}, err
	}
	if namesFile(t.sideProjection()) {
		return ground.Dataset{}, refersOutside(t.name)
	}
	t.gdal.allowed = format.drivers
	if err := t.stage(format); err != nil {
		return ground.Dataset{}, err
	}
	return format.read(t, ctx)
}

// stage copies the file and its side files under names of our own, so that GDAL sees no name and no neighbour of the user's.
func (t *task) stage(f format) error {
	hash := sha256.New()
	staged := filepath.Join(t.gdal.dir, f.file)
	if err := copyFile(staged, t.path, hash); err != nil {
		return err
	}
	t.path = staged
	for _, extension := range sideExtensions() {
		if side, ok := t.sides[extension]; ok {
			if err := copyFile(strings.TrimSuffix(staged, filepath.Ext(staged))+extension, side, hash); err != nil {
				return err
			}
		}
	}
	// An HGT file's place is in its name alone.
	hash.Write([]byte(f.file))
	t.digest = hex.EncodeToString(hash.Sum(nil))
	return nil
}

// put stores a dataset. The credit is the file's own, where the user gave none.
func (t *task) put(ctx context.Context, kind, credit string, fill func(context.Context, *basemap.Writer) error) (ground.Dataset, error) {
	return t.store.Put(ctx, basemap.Draft{Kind: kind, Name: t.name, Credit: cmp.Or(t.Credit, credit), Digest: t.digest}, fill)
}

func unreadable(name string, cause any) error {
	return fault.Invalid("unreadable_file", "%s could not be read: %v.", "Impossibile leggere %s: %v.", name, cause)
}

func tooLarge(name string, limit int64, unit i18n.Text) error {
	return fault.TooLarge("dataset_too_large", "%s is past the limit of %d %s. Cut out the area that you need.",
		"%s supera il limite di %d %s. Ritaglia la zona che ti serve.", name, limit, unit)
}
