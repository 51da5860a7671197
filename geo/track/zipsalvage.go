package track

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"encoding/binary"
	"io"
	"slices"
)

const (
	zipMemberSignature = "PK\x03\x04"
	zipHeaderBytes     = 30
	// zipTrailerBytes is the longest data descriptor that can follow a member.
	zipTrailerBytes = 24
)

// salvageZip reads a zip that has lost its directory, by the headers before each member.
func (rd *reader) salvageZip(name string, r io.Reader) ([]File, error) {
	in := bufio.NewReader(r)
	var members []member
	for {
		header, content := nextMember(in)
		if content == nil {
			break
		}
		var err error
		members, err = rd.appendMember(members, header, func() (io.ReadCloser, error) { return io.NopCloser(content), nil })
		if err != nil {
			return nil, err
		}
		if _, err := io.Copy(io.Discard, metered{content, &rd.used}); isLimit(err) {
			return nil, err
		}
	}
	files, err := gather(name, members)
	if err != nil {
		return nil, Problem{Code: Unreadable, Detail: "ZIP"}
	}
	last := &files[len(files)-1]
	if !slices.Contains(last.Warnings, Problem{Code: CutOff}) {
		last.Warnings = append(last.Warnings, Problem{Code: CutOff})
	}
	return files, nil
}

// nextMember returns no content once there is no further member that can be read.
func nextMember(in *bufio.Reader) (*zip.FileHeader, io.Reader) {
	for skipped := 0; ; skipped++ {
		signature, err := in.Peek(len(zipMemberSignature))
		if err != nil || skipped > zipTrailerBytes {
			return nil, nil
		}
		if string(signature) == zipMemberSignature {
			break
		}
		_, _ = in.Discard(1) // it was just peeked
	}
	fixed := make([]byte, zipHeaderBytes)
	if _, err := io.ReadFull(in, fixed); err != nil {
		return nil, nil
	}
	word := func(offset int) uint16 { return binary.LittleEndian.Uint16(fixed[offset:]) }
	flags, method, nameBytes, extraBytes := word(6), word(8), int(word(26)), int(word(28))
	variable := make([]byte, nameBytes+extraBytes)
	if _, err := io.ReadFull(in, variable); err != nil {
		return nil, nil
	}
	header := &zip.FileHeader{Name: string(variable[:nameBytes]), Flags: flags}
	switch method {
	case zip.Deflate:
		return header, flate.NewReader(in) // takes from a bufio.Reader no byte past its own end
	case zip.Store:
		return header, io.LimitReader(in, int64(binary.LittleEndian.Uint32(fixed[18:])))
	}
	return nil, nil
}
