package recording

import (
	"context"
	"time"

	"battuta/geo/track"
	"battuta/geo/walk"
	"battuta/internal/database"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/team"
)

// Judged is a track with its fixes, and the judgement of which of them count.
type Judged struct {
	Track
	Fixes track.Track
	Walk  walk.Result
}

// OfMission judges the tracks of all of a mission's sorties, and of those that it inherited.
func OfMission(ctx context.Context, db *database.DB, searchID string, m mission.Mission) ([]Judged, error) {
	tracks, err := database.All[Track](ctx, db, selectTracks+`AND NOT r.withdrawn AND (s.mission = $2 OR s.n = ANY($3)) ORDER BY r.n`,
		searchID, m.N, m.Inherited)
	if err != nil {
		return nil, err
	}
	return judgeTogether(ctx, db, searchID, tracks)
}

// JudgeOne judges a track as its mission does, so that fixes which another track brought first count once.
func JudgeOne(ctx context.Context, db *database.DB, searchID string, t Track) (Judged, error) {
	earlier, err := database.All[Track](ctx, db, selectTracks+`AND NOT r.withdrawn AND m.code = $2 AND r.n < $3 ORDER BY r.n`, searchID, t.Mission, t.N)
	if err != nil {
		return Judged{}, err
	}
	judged, err := judgeTogether(ctx, db, searchID, append(earlier, t))
	if err != nil {
		return Judged{}, err
	}
	return judged[len(earlier)], nil
}

func judgeTogether(ctx context.Context, db *database.DB, searchID string, tracks []Track) ([]Judged, error) {
	judged := make([]Judged, len(tracks))
	var counted []walk.Recording
	for i, t := range tracks {
		fixes, err := loadFixes(ctx, db, searchID, t.N)
		if err != nil {
			return nil, err
		}
		judged[i] = Judged{Track: t, Fixes: fixes}
		if t.Exported {
			continue
		}
		options := t.options()
		options.Earlier = counted
		judged[i].Walk = walk.Judge(fixes, options)
		if !judged[i].Walk.Start.IsZero() || options.WalkedByDay {
			counted = append(counted, countedPart(fixes, options))
		}
	}
	return judged, nil
}

func loadFixes(ctx context.Context, db *database.DB, searchID string, n int) (t track.Track, err error) {
	var data []byte
	if err := db.QueryRow(ctx, `SELECT fixes FROM planner.tracks WHERE search_id = $1 AND n = $2`, searchID, n).Scan(&data); err != nil {
		return t, err
	}
	t.Segments, err = decodeFixes(data)
	return t, err
}

func (t Track) options() walk.Options {
	fix := t.Corrections
	options := walk.Options{
		Mode: team.Mode(t.TeamType), Shift: time.Duration(fix.ShiftS) * time.Second,
		TrimFrom: orZero(fix.TrimFrom), TrimTo: orZero(fix.TrimTo), From: orZero(t.LeftAt), To: orZero(t.BackAt),
		WalkedByDay: fix.WalkedByDay, Restored: fix.Restored,
	}
	// While the team is out, its sortie runs until the track came in: nobody walked later than that.
	if t.LeftAt != nil && t.BackAt == nil {
		options.To = t.ReceivedAt
	}
	for _, cut := range fix.Cuts {
		options.Cut = append(options.Cut, walk.Span(cut))
	}
	return options
}

func orZero(t *time.Time) time.Time {
	if t == nil {
		return time.Time{}
	}
	return *t
}

// countedPart bounds a track by its times. A device's whole log may be attached to two sorties,
// and the part that the first does not count must stay free for the second.
func countedPart(t track.Track, o walk.Options) walk.Recording {
	part := walk.Recording{Track: t, Shift: o.Shift, From: o.From, To: o.To}
	if o.TrimFrom.After(part.From) {
		part.From = o.TrimFrom
	}
	if !o.TrimTo.IsZero() && (part.To.IsZero() || o.TrimTo.Before(part.To)) {
		part.To = o.TrimTo
	}
	return part
}
