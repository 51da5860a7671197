// Package archive writes a search as the procedure's folder tree, and reads one back whole on another server.
package archive

import (
	"archive/zip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

const (
	format       = 1
	dataFolder   = paper.Various + "/BATTUTA"
	manifestPath = dataFolder + "/manifest.json"
	sumsPath     = "SHA256SUMS"
)

// manifest says what an archive is. Released archives depend on its fields.
type manifest struct {
	Format int `json:"format"`
	// Schema is the version of the planner's tables.
	Schema int64  `json:"schema"`
	Search string `json:"search"`
	Seq    int64  `json:"journal_seq"`
	Hash   string `json:"journal_hash"`
	// Originals gives the path of each stored file by its SHA-256.
	Originals map[string]string `json:"originals"`
	Tables    []string          `json:"tables"`
}

func rootFolder(s search.Search) string { return paper.Stem(s, s.StartedAt) + "_RICERCA" }

func schemaVersion(ctx context.Context, db *database.DB) (version int64, err error) {
	err = db.QueryRow(ctx, `SELECT max(version_id) FROM schema_version_planner`).Scan(&version)
	return version, err
}

// export writes the archive. The caller provides the snapshot. The same state always gives the same bytes.
func export(ctx context.Context, db *database.DB, s search.Search, shelves []paper.Shelf, w io.Writer) error {
	ctx = i18n.With(ctx, i18n.Italian)
	last, err := journal.List(ctx, db, search.Stream(s.ID), journal.Page{Limit: 1})
	if err != nil {
		return err
	}
	m := manifest{Format: format, Search: s.ID, Seq: last[0].Seq, Hash: last[0].Hash, Originals: map[string]string{}}
	if m.Schema, err = schemaVersion(ctx, db); err != nil {
		return err
	}
	out := &writer{db: db, zip: zip.NewWriter(w), root: rootFolder(s), at: last[0].At.In(i18n.Zone()), taken: map[string]bool{}, manifest: m}
	if err := out.addFolders(); err != nil {
		return err
	}
	for _, shelf := range shelves {
		files, err := shelf(ctx, db, s)
		if err != nil {
			return err
		}
		for _, file := range files {
			if err := out.addPaper(ctx, file); err != nil {
				return fmt.Errorf("archiving a file of %s: %w", file.Folder, err)
			}
		}
	}
	if err := out.addData(ctx); err != nil {
		return err
	}
	return out.finish()
}

type writer struct {
	db       *database.DB
	zip      *zip.Writer
	root     string
	at       time.Time
	taken    map[string]bool
	sums     strings.Builder
	manifest manifest
}

func (w *writer) addFolders() error {
	for _, folder := range []string{paper.Various, paper.GPXIn, paper.KMLIn, paper.GPXOut, paper.KMLOut, paper.Prints, paper.ShiftSheets} {
		if _, err := w.zip.CreateHeader(&zip.FileHeader{Name: w.root + "/" + folder + "/", Modified: w.at}); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) add(name string, write func(io.Writer) error) error {
	entry, err := w.zip.CreateHeader(&zip.FileHeader{Name: w.root + "/" + name, Method: zip.Deflate, Modified: w.at})
	if err != nil {
		return err
	}
	hash := sha256.New()
	if err := write(io.MultiWriter(entry, hash)); err != nil {
		return err
	}
	w.sums.WriteString(hex.EncodeToString(hash.Sum(nil)) + "  " + name + "\n")
	return nil
}

func (w *writer) addPaper(ctx context.Context, file paper.File) error {
	name := w.freePath(file.Folder, paper.SafeName(file.Name))
	if file.Original == "" {
		return w.add(name, func(out io.Writer) error { return file.Write(ctx, out) })
	}
	w.manifest.Originals[file.Original] = name
	return w.add(name, func(out io.Writer) error { return original.Copy(ctx, w.db, out, file.Original) })
}

// freePath numbers a name that is taken, in any case, since Windows ignores case.
func (w *writer) freePath(folder, name string) string {
	extension := path.Ext(name)
	free := folder + "/" + name
	for n := 2; w.taken[strings.ToLower(free)] || strings.EqualFold(free, dataFolder); n++ {
		free = fmt.Sprintf("%s/%s (%d)%s", folder, strings.TrimSuffix(name, extension), n, extension)
	}
	w.taken[strings.ToLower(free)] = true
	return free
}

// addData adds the rows, and the stored files that no folder has.
func (w *writer) addData(ctx context.Context) error {
	if _, err := w.db.Exec(ctx, `SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'; SET LOCAL extra_float_digits = 1; SET LOCAL bytea_output = 'hex'`); err != nil {
		return err
	}
	tables, err := plannerTables(ctx, w.db)
	if err != nil {
		return err
	}
	tables = slices.DeleteFunc(tables, func(t table) bool { return t.Local })
	chain, err := journalTables(ctx, w.db)
	if err != nil {
		return err
	}
	for _, t := range append(chain, tables...) {
		w.manifest.Tables = append(w.manifest.Tables, t.Name)
		if err := w.add(t.path(), func(out io.Writer) error { return t.dump(ctx, out, w.manifest.Search) }); err != nil {
			return err
		}
	}
	sums, err := originals(ctx, w.db, tables, w.manifest.Search)
	for _, sum := range sums {
		if _, filed := w.manifest.Originals[sum]; !filed && err == nil {
			err = w.addPaper(ctx, paper.File{Folder: dataFolder, Name: sum, Original: sum})
		}
	}
	return err
}

func (w *writer) finish() error {
	err := w.add(manifestPath, func(out io.Writer) error {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		return encoder.Encode(w.manifest)
	})
	if err != nil {
		return err
	}
	sums := w.sums.String()
	err = w.add(sumsPath, func(out io.Writer) error {
		_, err := io.WriteString(out, sums)
		return err
	})
	if err != nil {
		return err
	}
	return w.zip.Close()
}
