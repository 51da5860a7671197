package recording

import (
	"context"

	"battuta/geo/track"
	"battuta/internal/httpapi"
)

// MaxUploadBytes leaves room for the form round the largest file.
const MaxUploadBytes = track.MaxBytes + 1<<20

// Parse reads a track file, or refuses it with the cause.
func Parse(ctx context.Context, f httpapi.File) ([]track.File, error) {
	files, err := track.Read(f.Name, f.Content, f.Size)
	if err != nil {
		return nil, refusal(f.Name, err)
	}
	return files, ctx.Err()
}
