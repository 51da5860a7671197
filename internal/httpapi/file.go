package httpapi

import (
	"errors"
	"io"
	"net/http"

	"battuta/internal/fault"
	"battuta/internal/plain"
)

// File is an uploaded file.
type File struct {
	// Name is one line, fit to store.
	Name    string
	Content io.ReaderAt
	Size    int64
}

// Reader reads the file from its start.
func (f File) Reader() io.Reader { return io.NewSectionReader(f.Content, 0, f.Size) }

// Bytes returns a small file whole.
func (f File) Bytes() ([]byte, error) { return io.ReadAll(f.Reader()) }

// WithFile runs fn on the one file of an Upload. A second one is refused, since it would go unread.
func WithFile[T any](r *http.Request, fn func(File) (T, error)) (result T, err error) {
	headers := r.MultipartForm.File["file"]
	if len(headers) != 1 {
		return result, fault.Invalid("one_file_required", `Send exactly one file, in the field "file".`, `Invia un solo file, nel campo "file".`)
	}
	content, err := headers[0].Open()
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	return fn(File{Name: plain.Name(headers[0].Filename), Content: content, Size: headers[0].Size})
}

// FormBytes returns the small file of an Upload, whole.
func FormBytes(r *http.Request) ([]byte, error) { return WithFile(r, File.Bytes) }
