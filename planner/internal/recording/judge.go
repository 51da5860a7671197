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
	// Replaced marks a live track of which its device's file has left nothing to count.
	Replaced bool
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
	earlier, err := database.All[Track](ctx, db, selectTracks+`AND NOT r.withdrawn AND m.code = $2 AND (r.live, r.n) < ($4, $3) ORDER BY r.n`,
		searchID, t.Mission, t.N, t.Live)
	if err != nil {
		return Judged{}, err
	}
	judged, err := judgeTogether(ctx, db, searchID, append(earlier, t))
	if err != nil {
		return Judged{}, err
	}
	return judged[len(earlier)], nil
}

// judgeTogether judges files before live tracks, which give way to them.
func judgeTogether(ctx context.Context, db *database.DB, searchID string, tracks []Track) ([]Judged, error) {
	judged := make([]Judged, len(tracks))
	for i, t := range tracks {
		fixes, err := loadFixes(ctx, db, searchID, t.N)
		if err != nil {
			return nil, err
		}
		judged[i] = Judged{Track: t, Fixes: fixes}
	}
	var counted []walk.Recording
	for _, live := range []bool{false, true} {
		for i := range judged {
			if j := &judged[i]; j.Live == live && !j.Exported {
				counted = j.judge(counted, judged)
			}
		}
	}
	return judged, nil
}

// judge fills in what counts of a track, and adds it to those already counted.
func (j *Judged) judge(counted []walk.Recording, others []Judged) []walk.Recording {
	var replaced []walk.Span
	if j.Live {
		replaced = replacedPeriods(*j, others)
	}
	options := j.options()
	options.Earlier, options.Cut = counted, append(options.Cut, replaced...)
	j.Walk = walk.Judge(j.Fixes, options)
	j.Replaced = len(replaced) > 0 && j.Walk.DayM+j.Walk.NightM == 0
	if j.Walk.Start.IsZero() && !options.WalkedByDay {
		return counted
	}
	return append(counted, countedPart(j.Fixes, options))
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
