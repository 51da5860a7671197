package track

import (
	"archive/zip"
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"battuta/geo/track/internal/xmlscan"
)

// Read reads GPX, KML, KMZ, TCX or FIT, plain, gzipped or zipped, and tells which by content.
//
// It returns one File for each track file, so a zip may give many. Members of a zip that cannot be read are
// warnings on the first File. The error is a Problem, unless r itself failed.
func Read(name string, r io.ReaderAt, size int64) ([]File, error) {
	if size > MaxBytes {
		return nil, tooLarge()
	}
	source := &watched{r: r}
	files, err := (&reader{now: time.Now()}).whole(name, io.NewSectionReader(source, 0, size))
	if source.err != nil {
		return nil, fmt.Errorf("reading %s: %w", name, source.err)
	}
	return files, err
}

// watched remembers a failure of the disk or network, which must not pass for a file that was cut off.
type watched struct {
	r   io.ReaderAt
	err error
}

func (w *watched) ReadAt(p []byte, offset int64) (int, error) {
	n, err := w.r.ReadAt(p, offset)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

// reader is the state of one call of Read.
type reader struct {
	used     budget
	now      time.Time
	archives int // how many are open round the current file
}

// whole reads the outermost file, which alone can be unzipped in place.
func (rd *reader) whole(name string, r *io.SectionReader) ([]File, error) {
	head := make([]byte, 4)
	if n, _ := r.ReadAt(head, 0); isZip(head[:n]) {
		return rd.zip(name, r, r.Size())
	}
	return rd.stream(name, r)
}

// stream reads a file of any kind.
func (rd *reader) stream(name string, r io.Reader) ([]File, error) {
	in := bufio.NewReaderSize(metered{r, &rd.used}, headBytes)
	head, _ := in.Peek(headBytes) // an error comes again at the next read
	if over := rd.used.exceeded(); over != nil {
		return nil, over
	}
	b := &builder{file: File{Name: name}, used: &rd.used, latestMilli: latestMilli(rd.now)}
	switch foreign := foreignFormat(head); {
	case isZip(head):
		return rd.innerZip(name, in)
	case isGzip(head):
		return rd.gzip(name, in)
	case isFIT(head):
		b.file.Format = "fit"
		return rd.finish(b, readFIT(b, in))
	case foreign != "":
		return nil, Problem{Code: NotATrack, Detail: foreign}
	}
	return rd.text(b, xmlscan.Narrow(in))
}

func (rd *reader) text(b *builder, in *bufio.Reader) ([]File, error) {
	head, _ := in.Peek(headBytes)
	if !mayBeXML(head) {
		return nil, Problem{Code: NotATrack, Detail: textFormat(head)}
	}
	blank := len(trimBlanks(head)) == 0
	s := xmlscan.New(in)
	for s.Child(0) {
		root := s.Decode(s.Name())
		format := readDocument(b, s)
		if b.file.Format == "" && format == "" {
			return nil, Problem{Code: NotATrack, Detail: xmlFormat(root)}
		}
		if b.file.Format == "" {
			b.file.Format = format
		}
		if format == "" {
			b.warn(CutOff, 0) // an element outside any document is what is left of one
		}
	}
	err := s.Err()
	switch {
	case errors.Is(err, xmlscan.ErrTooDeep):
		return nil, pastLimit(TooDeep, xmlscan.MaxDepth)
	case isLimit(err):
		return nil, err
	case b.file.Format == "" && blank && err == nil:
		return nil, Problem{Code: EmptyFile}
	case b.file.Format == "":
		return nil, Problem{Code: Unreadable, Detail: "XML"}
	case s.Damaged():
		b.warn(CutOff, 0)
	}
	b.dropDrawnCopies()
	return rd.finish(b, err)
}

// readDocument reads the document whose root s stands on, and returns its format, or nothing for an unknown root.
func readDocument(b *builder, s *xmlscan.Scanner) (format string) {
	b.exported, b.planned = false, false
	switch string(s.Name()) {
	case "gpx":
		gpxReader{b, s}.document()
		return "gpx"
	case "kml", "Document", "Folder":
		kmlReader{b, s}.container(label{})
		return "kml"
	case "Placemark":
		kmlReader{b, s}.placemark(label{})
		return "kml"
	case "TrainingCenterDatabase":
		tcxReader{b, s}.document()
		return "tcx"
	}
	return ""
}

// finish checks a parsed file as a whole. stopped is what ended the parser before the end of the input, if anything.
func (rd *reader) finish(b *builder, stopped error) ([]File, error) {
	if over := rd.used.exceeded(); over != nil {
		return nil, over
	}
	if errors.Is(stopped, gzip.ErrChecksum) || errors.Is(stopped, zip.ErrChecksum) {
		b.warn(BadChecksum, 0)
	} else if stopped != nil {
		b.warn(CutOff, 0)
	}
	if len(b.file.Tracks)+len(b.file.Waypoints)+len(b.file.Shapes) == 0 {
		return nil, whyEmpty(b.file)
	}
	for _, t := range b.file.Tracks {
		b.checkTimes(t, rd.now)
	}
	return []File{b.file}, nil
}

func whyEmpty(f File) Problem {
	why := Problem{Code: NoPositions, Detail: strings.ToUpper(f.Format)}
	for _, w := range f.Warnings {
		if w.Code == LinkNotFollowed {
			return w
		}
		if w.Code == CutOff {
			why.Code = Unreadable
		}
	}
	return why
}
