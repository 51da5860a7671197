package archive

import (
	"archive/zip"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"io"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"battuta/internal/fault"
)

const (
	maxArchiveBytes  = 2 << 30
	maxUnpackedBytes = 8 << 30
	maxEntries       = 50_000
	maxListBytes     = 16 << 20
)

var idPattern = regexp.MustCompile(`^[a-z0-9]{1,64}$`)

// contents is an archive whose every file matches its checksum.
type contents struct {
	manifest
	files map[string]*zip.File
}

func errDamaged(name string) error {
	return fault.Invalid("archive_altered", "The archive was altered or damaged: %.200s is missing, was added, or does not match its checksum.",
		"L'archivio è stato alterato o danneggiato: %.200s manca, è stato aggiunto o non corrisponde alla sua impronta.", name)
}

func errNotAnArchive() error {
	return fault.Invalid("not_an_archive", "This is not the archive of a search: it is no zip, or has no %s.",
		"Non è l'archivio di una ricerca: non è uno zip, oppure manca %s.", manifestPath)
}

func open(file io.ReaderAt, size int64) (c contents, err error) {
	packed, err := zip.NewReader(file, size)
	if err != nil {
		return c, errNotAnArchive()
	}
	if c.files, err = index(packed); err != nil {
		return c, err
	}
	if err := c.checkSums(); err != nil {
		return c, err
	}
	text, err := c.readList(manifestPath)
	if err != nil || json.Unmarshal(text, &c.manifest) != nil || !idPattern.MatchString(c.Search) {
		return c, errDamaged(manifestPath)
	}
	return c, nil
}

// index finds the files by their path in the search's folder, which may have been renamed or zipped again.
func index(packed *zip.Reader) (map[string]*zip.File, error) {
	root, found, unpacked := "", false, uint64(0)
	for _, f := range packed.File {
		if before, is := strings.CutSuffix(entryName(f), manifestPath); is {
			root, found = before, true
		}
		unpacked += min(f.UncompressedSize64, maxUnpackedBytes+1)
	}
	switch {
	case !found:
		return nil, errNotAnArchive()
	case unpacked > maxUnpackedBytes || len(packed.File) > maxEntries:
		return nil, fault.TooLarge("archive_too_large", "Unpacked, the archive is over %d GB or %d files.",
			"Una volta estratto, l'archivio supera %d GB o %d file.", maxUnpackedBytes>>30, maxEntries)
	}
	files := map[string]*zip.File{}
	for _, f := range packed.File {
		name := strings.TrimPrefix(entryName(f), root)
		if strings.HasSuffix(entryName(f), "/") || isDesktopLitter(name) {
			continue
		}
		if files[name] != nil {
			return nil, errDamaged(name)
		}
		files[name] = f
	}
	return files, nil
}

// entryName undoes what other systems do to a name: backslashes, and accents stored apart from their letters.
func entryName(f *zip.File) string { return norm.NFC.String(strings.ReplaceAll(f.Name, `\`, "/")) }

func isDesktopLitter(name string) bool {
	base := path.Base(name)
	return strings.HasPrefix(name, "__MACOSX/") || base == ".DS_Store"
}

// read runs fn on one file's content.
func (c contents) read(name string, fn func(io.Reader) error) (err error) {
	if c.files[name] == nil {
		return errDamaged(name)
	}
	content, err := c.files[name].Open()
	if err != nil {
		return errDamaged(name)
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	return fn(content)
}

func (c contents) readList(name string) (text []byte, err error) {
	err = c.read(name, func(r io.Reader) error {
		text, err = io.ReadAll(io.LimitReader(r, maxListBytes))
		return err
	})
	return text, err
}

func (c contents) checkSums() error {
	list, err := c.readList(sumsPath)
	if err != nil {
		return errDamaged(sumsPath)
	}
	listed := map[string]bool{sumsPath: true}
	for line := range strings.Lines(string(list)) {
		sum, name, _ := strings.Cut(strings.TrimRight(line, "\r\n"), "  ")
		hash := sha256.New()
		err := c.read(name, func(r io.Reader) error {
			_, err := io.Copy(hash, r)
			return err
		})
		if err != nil || listed[name] || hex.EncodeToString(hash.Sum(nil)) != sum {
			return errDamaged(name)
		}
		listed[name] = true
	}
	for name := range c.files {
		if !listed[name] {
			return errDamaged(name)
		}
	}
	return nil
}
