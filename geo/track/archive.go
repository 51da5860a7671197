package track

import (
	"archive/zip"
	"compress/gzip"
	"errors"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

const (
	zipEncryptedFlag = 0x1
	// maxDirectoryBytes is ample for maxMembers. archive/zip lists all members before they can be counted.
	maxDirectoryBytes = 4 << 20
)

// member is the outcome of reading one entry of a zip.
type member struct {
	name  string
	files []File
	err   error
}

func (rd *reader) gzip(name string, r io.Reader) ([]File, error) {
	rd.archives++
	defer func() { rd.archives-- }()
	if rd.archives > maxArchiveDepth {
		return nil, pastLimit(TooDeep, maxArchiveDepth)
	}
	unpacked, err := gzip.NewReader(r)
	if err != nil {
		return nil, Problem{Code: Unreadable, Detail: "GZIP"}
	}
	return rd.stream(name, unpacked)
}

// innerZip holds a zip within an archive in memory, because its directory is at its end.
func (rd *reader) innerZip(name string, r io.Reader) ([]File, error) {
	held, size := readBlocks(r)
	if over := rd.used.exceeded(); over != nil {
		return nil, over
	}
	return rd.zip(name, held, size)
}

func (rd *reader) zip(name string, r io.ReaderAt, size int64) ([]File, error) {
	rd.archives++
	defer func() { rd.archives-- }()
	if rd.archives > maxArchiveDepth {
		return nil, pastLimit(TooDeep, maxArchiveDepth)
	}
	source := &rationed{r: r, left: maxDirectoryBytes}
	directory, err := zip.NewReader(source, size)
	if source.left < 0 {
		return nil, pastLimit(TooManyItems, maxMembers)
	}
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return rd.salvageZip(name, io.NewSectionReader(r, 0, size))
	}
	source.lifted = true
	if err := rd.checkDeclaredSizes(directory.File); err != nil {
		return nil, err
	}
	var members []member
	for _, entry := range directory.File {
		if members, err = rd.appendMember(members, &entry.FileHeader, entry.Open); err != nil {
			return nil, err
		}
	}
	return gather(name, members)
}

// checkDeclaredSizes refuses a bomb before unpacking any of it. archive/zip reads no more than is declared.
func (rd *reader) checkDeclaredSizes(entries []*zip.File) error {
	total := float64(rd.used.bytes) // a float, since declared sizes can overflow any integer
	for _, entry := range entries {
		total += float64(max(entry.UncompressedSize64, entry.CompressedSize64))
	}
	if total > MaxBytes {
		return tooLarge()
	}
	return nil
}

// appendMember reads one entry. It fails only when a limit is passed.
func (rd *reader) appendMember(members []member, h *zip.FileHeader, open func() (io.ReadCloser, error)) ([]member, error) {
	if rd.used.members++; rd.used.members > maxMembers {
		return nil, pastLimit(TooManyItems, maxMembers)
	}
	m := member{name: memberName(h.Name)}
	if isClutter(m.name) {
		return members, nil
	}
	if h.Flags&zipEncryptedFlag != 0 {
		m.err = Problem{Code: Encrypted}
	} else if content, err := open(); err != nil {
		m.err = Problem{Code: Unreadable, Detail: "ZIP"}
	} else {
		m.files, m.err = rd.stream(m.name, content)
		_ = content.Close() // any fault in the content has shown in reading it
	}
	if isLimit(m.err) {
		return nil, m.err
	}
	return append(members, m), nil
}

// memberName decodes the names that Windows writes in its console code page, 850 in western Europe.
func memberName(name string) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage850.NewDecoder().String(name)
	}
	return shorten(strings.ReplaceAll(strings.ReplaceAll(name, "\x00", ""), `\`, "/"), 4*maxNameBytes)
}

// isClutter is true of folders and of what operating systems slip into them.
func isClutter(name string) bool {
	base := path.Base(name)
	return strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, "._") ||
		base == ".DS_Store" || base == "Thumbs.db" || base == "desktop.ini"
}

func hasExtension(name, extension string) bool { return strings.EqualFold(path.Ext(name), extension) }

func (m member) isKML() bool {
	if len(m.files) > 0 {
		return len(m.files) == 1 && m.files[0].Format == "kml"
	}
	return hasExtension(m.name, ".kml")
}

// isResource is true of what a KMZ carries beside its KML: pictures, models, DJI's second copy of its plan.
func (m member) isResource() bool {
	switch strings.ToLower(path.Ext(m.name)) {
	case ".wpml":
		return true
	case ".gpx", ".kml", ".kmz", ".tcx", ".fit", ".gz", ".zip":
		return false
	}
	var p Problem
	return errors.As(m.err, &p) && (p.Code == NotATrack || p.Code == EmptyFile)
}

// isKMZ tells one KML with its resources from a zip of several tracks.
func isKMZ(name string, documents []member) bool {
	declared := hasExtension(name, ".kmz")
	for _, m := range documents {
		if !m.isKML() {
			return false
		}
		declared = declared || m.name == "doc.kml"
	}
	return len(documents) == 1 || len(documents) > 1 && declared
}

func gather(name string, members []member) ([]File, error) {
	if documents := slices.DeleteFunc(slices.Clone(members), member.isResource); isKMZ(name, documents) {
		return gatherKMZ(name, documents)
	}
	var files []File
	var skipped []Problem
	for _, m := range members {
		files = append(files, m.files...)
		if m.err != nil {
			skipped = append(skipped, Problem{Code: MemberSkipped, Detail: m.name})
		}
	}
	if len(files) == 0 {
		return nil, whyNoMember(members)
	}
	files[0].Warnings = append(files[0].Warnings, skipped...)
	return files, nil
}

func gatherKMZ(name string, documents []member) ([]File, error) {
	if documents[0].err != nil {
		return nil, documents[0].err
	}
	file := documents[0].files[0]
	file.Name, file.Format = name, "kmz"
	for _, m := range documents[1:] {
		file.Warnings = append(file.Warnings, Problem{Code: MemberSkipped, Detail: m.name})
	}
	return []File{file}, nil
}

// whyNoMember prefers the fault of a member that was meant to be a track.
func whyNoMember(members []member) error {
	for _, m := range members {
		var p Problem
		if errors.As(m.err, &p) && p.Code != NotATrack && p.Code != EmptyFile {
			return p
		}
	}
	return Problem{Code: NotATrack, Detail: zipFormat(members)}
}
