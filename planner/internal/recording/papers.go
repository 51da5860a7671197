package recording

import (
	"context"
	"path"
	"strings"

	"battuta/internal/database"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

// Papers files each original under the name of its first track, as the procedure renames them by hand.
func Papers(ctx context.Context, db *database.DB, s search.Search) ([]paper.File, error) {
	type upload struct{ Filename, Sha256, TrackName string }
	uploads, err := database.All[upload](ctx, db, `SELECT filename, sha256, coalesce((SELECT name FROM planner.tracks
		WHERE search_id = $1 AND upload = u.n AND team IS NOT NULL ORDER BY n LIMIT 1), '') AS track_name
		FROM planner.uploads u WHERE search_id = $1 ORDER BY n`, s.ID)
	files := make([]paper.File, len(uploads))
	for i, u := range uploads {
		files[i] = paper.File{Folder: paper.GPXIn, Name: u.Filename, Original: u.Sha256}
		extension := strings.ToLower(extensions.FindString(u.Filename))
		if strings.HasPrefix(extension, ".km") {
			files[i].Folder = paper.KMLIn
		}
		if u.TrackName != "" && extension != "" && path.Ext(extension) != ".zip" {
			files[i].Name = u.TrackName + extension
		}
	}
	return files, err
}
