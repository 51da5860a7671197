package recording

import (
	"context"
	"errors"
	"io"
	"net/http"
	"strings"

	"battuta/geo/track"
	"battuta/internal/fault"
)

// MaxUploadBytes leaves room for the form round the largest file.
const MaxUploadBytes = track.MaxBytes + 1<<20

// File is an uploaded file.
type File struct {
	Name    string
	Content io.ReaderAt
	Size    int64
}

// WithFile runs fn on the one file of a form.
func WithFile[T any](r *http.Request, fn func(File) (T, error)) (result T, err error) {
	headers := r.MultipartForm.File["file"]
	if len(headers) != 1 {
		return result, fault.Invalid("one_file_required", `Send exactly one file, in the field "file". Several can go in a zip.`,
			`Invia un solo file, nel campo "file". Più file possono stare in uno zip.`)
	}
	content, err := headers[0].Open()
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, content.Close()) }()
	return fn(File{Name: storable(headers[0].Filename), Content: content, Size: headers[0].Size})
}

// storable makes a name from a file fit a text column and a line.
func storable(name string) string {
	const longest = 200
	runes := []rune(strings.Join(strings.Fields(strings.ReplaceAll(strings.ToValidUTF8(name, "?"), "\x00", "")), " "))
	return string(runes[:min(len(runes), longest)])
}

// Read parses the file, or refuses it with the cause.
func (f File) Read(ctx context.Context) ([]track.File, error) {
	files, err := track.Read(f.Name, f.Content, f.Size)
	if err != nil {
		return nil, refusal(f.Name, err)
	}
	return files, ctx.Err()
}
