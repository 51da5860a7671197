package track

import (
	"bufio"
	"io"
	"time"

	"battuta/geo/track/internal/xmlscan"
)

// Read reads a track file, told by its content, and returns one File for each track file in it.
func Read(name string, r io.ReaderAt, size int64) ([]File, error) {
	if size > MaxBytes {
		return nil, tooLarge()
	}
	now := time.Now()
	b := &builder{file: File{Name: name, Format: "gpx"}, used: &budget{}, latestMilli: latestMilli(now)}
	s := xmlscan.New(xmlscan.Narrow(bufio.NewReader(metered{io.NewSectionReader(r, 0, size), b.used})))
	found := false
	for s.Child(0) {
		if string(s.Name()) == "gpx" {
			found = true
			gpxReader{b, s}.document()
		}
	}
	if err := s.Err(); isLimit(err) {
		return nil, err
	}
	if !found {
		return nil, Problem{Code: NotATrack}
	}
	for _, t := range b.file.Tracks {
		b.checkTimes(t, now)
	}
	return []File{b.file}, nil
}
