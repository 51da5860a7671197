package recording

import (
	"context"

	"github.com/paulmach/orb/simplify"

	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/planner/internal/object"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Preview says what Receive would do with an upload.
func Preview(ctx context.Context, db *database.DB, searchID string, upload Upload) (Receipt, error) {
	in, err := examine(ctx, db, searchID, upload)
	if err != nil {
		return Receipt{}, err
	}
	taken, err := takenNames(ctx, db, searchID, 0)
	if err != nil {
		return Receipt{}, err
	}
	for i := range in.receipt.Tracks {
		r := &in.receipt.Tracks[i]
		const sketchToleranceDeg = 5e-5 // About 5 m.
		r.Sketch = shape.Of(simplify.DouglasPeucker(sketchToleranceDeg).MultiLineString(Lines(r.fixes)))
		if err := in.findTwin(ctx, r); err != nil {
			return Receipt{}, err
		}
		if !r.Duplicate {
			in.previewName(r, taken)
		}
		if err := in.suggest(ctx, r); err != nil {
			return Receipt{}, err
		}
	}
	return in.receipt, nil
}

func (in *intake) previewName(r *Received, taken map[string]bool) {
	name, lettered := freeName(r.Label, taken)
	if lettered {
		stem := r.stem()
		taken[stem+letter(0)] = true
		for i := range in.receipt.Tracks {
			if in.receipt.Tracks[i].Name == stem {
				in.receipt.Tracks[i].Name += letter(0)
			}
		}
	}
	r.Name, taken[name] = name, true
}

func (in *intake) suggest(ctx context.Context, r *Received) error {
	if r.Mission != "" || r.Duplicate {
		return nil
	}
	label, err := suggestOwner(ctx, in.db, in.searchID, r.Team, r.fixes)
	if label.Mission != "" {
		r.Suggested = &label
	}
	return err
}

// findTwin marks a track whose fixes the same sortie already has, or, for one with no sortie, the search.
// One log may rightly serve two sorties, each of which counts its own hours.
func (in *intake) findTwin(ctx context.Context, r *Received) error {
	candidates, err := database.All[Track](ctx, in.db, selectTracks+`AND NOT r.withdrawn AND NOT r.live AND r.points = $2 AND r.exported = $3
		AND ($4 = 0 OR a.sortie = $4) AND (r.fingerprint = $5 OR date_trunc('minute', r.start_at) = date_trunc('minute', $6::timestamptz)) ORDER BY r.n`,
		in.searchID, r.Points, r.Exported, r.owner.assignment.Sortie, track.Fingerprint(r.fixes), r.Start)
	if err != nil {
		return err
	}
	for _, t := range candidates {
		fixes, err := loadFixes(ctx, in.db, in.searchID, t.N)
		if err != nil {
			return err
		}
		if track.SamePath(fixes, r.fixes) {
			r.N, r.Name, r.Label, r.Duplicate = t.N, t.Name, t.Label, true
			in.warn(ctx, "duplicate", i18n.T("These fixes are already here as %s, and count once.", "Questi punti sono già presenti come %s, e contano una volta sola.", t.Name))
			break
		}
	}
	return nil
}

// Receive keeps an upload's original, and adds its tracks and waypoints to the search.
func Receive(ctx context.Context, c *search.Change, upload Upload) (Receipt, error) {
	if err := upload.Corrections.check(); err != nil {
		return Receipt{}, err
	}
	in, err := examine(ctx, c.DB, c.Search.ID, upload)
	if err != nil {
		return Receipt{}, err
	}
	uploadN, err := keepOriginal(ctx, c, upload.File)
	if err != nil {
		return Receipt{}, err
	}
	for i := range in.receipt.Tracks {
		if err := in.store(ctx, c, uploadN, &in.receipt.Tracks[i]); err != nil {
			return Receipt{}, err
		}
	}
	if err := in.storeWaypoints(ctx, c); err != nil {
		return Receipt{}, err
	}
	return in.receipt, in.refreshNames(ctx)
}

// keepOriginal stores a file that came in, once, and returns its number in the search.
func keepOriginal(ctx context.Context, c *search.Change, file httpapi.File) (n int, err error) {
	sum, err := original.Put(ctx, c.DB, file.Content, file.Size)
	if err != nil {
		return 0, err
	}
	err = c.DB.QueryRow(ctx, `SELECT n FROM planner.uploads WHERE search_id = $1 AND sha256 = $2`, c.Search.ID, sum).Scan(&n)
	if !database.IsNoRows(err) {
		return n, err
	}
	if n, err = c.Next(ctx, "upload"); err != nil {
		return 0, err
	}
	if _, err := c.DB.Exec(ctx, `INSERT INTO planner.uploads VALUES ($1, $2, $3, $4, $5)`, c.Search.ID, n, file.Name, sum, c.Now); err != nil {
		return 0, err
	}
	return n, c.Record(ctx, journal.Change{
		Action: "file.received", Private: file.Name, Detail: map[string]any{"sha256": sum, "bytes": file.Size},
		Text: i18n.T("File %d received (SHA-256 %.12s…)", "File %d ricevuto (SHA-256 %.12s…)", n, sum),
	})
}

func (in *intake) store(ctx context.Context, c *search.Change, uploadN int, r *Received) (err error) {
	if err := in.findTwin(ctx, r); err != nil || r.Duplicate {
		return err
	}
	if r.N, err = c.Next(ctx, "track"); err != nil {
		return err
	}
	if r.Name, err = claimName(ctx, c, r.N, r.Label); err != nil {
		return err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.tracks (search_id, n, name, source_name, upload, team, assignment, gps, fixes, points,
			fingerprint, exported, received_at, modified_at, corrections, start_at)
		VALUES ($1, $2, $3, $4, $5, nullif($6, 0), nullif($7, 0), $8, $9, $10, $11, $12, $13, $13, $14, $15)`,
		c.Search.ID, r.N, r.Name, r.SourceName, uploadN, r.owner.team.N, r.owner.assignment.N, r.GPS, encodeFixes(r.fixes.Segments), r.Points,
		track.Fingerprint(r.fixes), r.Exported, c.Now, r.corrections, r.Start)
	if err != nil {
		return err
	}
	c.Marks.Files = true
	t := Track{N: r.N, Name: r.Name, Label: r.Label, Sortie: r.owner.assignment.Sortie}
	text := i18n.T("Track %s added from file %d (%d fixes)", "Traccia %s aggiunta dal file %d (%d punti)", t.PublicName(), uploadN, r.Points)
	if err := in.suggest(ctx, r); err != nil {
		return err
	}
	return record(ctx, c, t, false, journal.Change{Action: "track.added", Text: withChanges(text, Corrections{}, r.corrections)})
}

// record journals a change to a track, and marks what follows from it. Doubt says that evidence may have been lost.
func record(ctx context.Context, c *search.Change, t Track, doubt bool, entry journal.Change) error {
	c.Marks.Tracks[t.N] = true
	if t.Sortie != 0 {
		c.MarkSortie(t.Sortie, doubt)
	}
	entry.Subject = t.PublicName()
	return c.Record(ctx, entry)
}

func (in *intake) storeWaypoints(ctx context.Context, c *search.Change) error {
	in.receipt.Waypoints = 0
	for _, w := range in.waypoints {
		added, err := object.AddWaypoint(ctx, c, w.owner.team, w.Waypoint)
		if err != nil {
			return err
		}
		if added {
			in.receipt.Waypoints++
		}
	}
	if in.receipt.Waypoints == 0 {
		return nil
	}
	return c.Record(ctx, journal.Change{Action: "waypoints.added", Text: i18n.T("Waypoints added: %d", "Waypoint aggiunti: %d", in.receipt.Waypoints)})
}

// refreshNames picks up the letter that a file's first track gets when its second is stored.
func (in *intake) refreshNames(ctx context.Context) error {
	for i := range in.receipt.Tracks {
		r := &in.receipt.Tracks[i]
		if err := in.db.QueryRow(ctx, `SELECT name FROM planner.tracks WHERE search_id = $1 AND n = $2`, in.searchID, r.N).Scan(&r.Name); err != nil {
			return err
		}
	}
	return nil
}
