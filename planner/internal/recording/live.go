package recording

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/track"
	"battuta/geo/walk"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
)

const (
	// sameDeviceM is the median distance, moment by moment, under which two recordings are one walk.
	sameDeviceM = 8
	// longestPause between a file's fixes still leaves the time between them covered by it.
	longestPause = 2 * time.Minute
)

// LiveSource is whose a live track is.
type LiveSource struct {
	Label
	TeamN, Assignment, Sortie int
	// Track is 0 until it has one.
	Track int
}

// Device reads a typed name of a GPS as it stands in a track's name.
func Device(typed string) (string, error) {
	device := deviceName(typed)
	return device, checkDevice(device)
}

// PutLive makes fixes the whole of a live track, and returns its number. Growth casts no doubt on a verdict,
// and leaves the version alone, so that an operator can correct a track while it grows.
func PutLive(ctx context.Context, c *search.Change, source LiveSource, fixes []track.Fix) (n int, err error) {
	data := encodeFixes([][]track.Fix{fixes})
	if n = source.Track; n != 0 {
		var sortie int // The operator may have moved the track to another.
		err := c.DB.QueryRow(ctx, `UPDATE planner.tracks r SET fixes = $3, points = $4, received_at = $5, modified_at = $5 WHERE search_id = $1 AND n = $2
			RETURNING coalesce((SELECT sortie FROM planner.assignments WHERE search_id = $1 AND n = r.assignment), 0)`,
			c.Search.ID, n, data, len(fixes), c.Now).Scan(&sortie)
		if c.Marks.Tracks[n] = true; sortie != 0 {
			c.MarkSortie(sortie, false)
		}
		return n, err
	}
	if n, err = c.Next(ctx, "track"); err != nil {
		return 0, err
	}
	t := Track{N: n, Name: fmt.Sprintf("%s_LIVE%d", source.stem(), n), Label: source.Label, Sortie: source.Sortie}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.tracks (search_id, n, name, team, assignment, gps, fixes, points,
			fingerprint, exported, received_at, modified_at, corrections, live)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, '', false, $9, $9, '{}', true)`,
		c.Search.ID, n, t.Name, source.TeamN, source.Assignment, t.GPS, data, len(fixes), c.Now)
	if err != nil {
		return 0, err
	}
	return n, record(ctx, c, t, false, journal.Change{
		Action: "track.added", Text: i18n.T("Live track %s begun", "Traccia in diretta %s iniziata", t.PublicName()),
	})
}

// replacedPeriods returns the periods of a live track that files from the same device cover.
func replacedPeriods(live Judged, others []Judged) (periods []walk.Span) {
	for _, file := range others {
		if file.Live || file.Exported || file.Team != live.Team {
			continue
		}
		runs := file.runs()
		if (file.GPS == "" || file.GPS != live.GPS) && !sameWalk(slices.Concat(live.runs()...), runs) {
			continue
		}
		for _, run := range runs {
			periods = append(periods, walk.Span{From: time.UnixMilli(run[0].UnixMilli), To: time.UnixMilli(run[len(run)-1].UnixMilli)})
		}
	}
	return periods
}

// runs returns the timed fixes within a track's sortie and trim, shifted, and split wherever it paused.
func (j Judged) runs() (runs [][]track.Fix) {
	part := countedPart(j.Fixes, j.options())
	var previous int64
	for _, f := range slices.Concat(j.Fixes.Segments...) {
		at := time.UnixMilli(f.UnixMilli).Add(part.Shift)
		if f.UnixMilli == 0 || at.Before(part.From) || (!part.To.IsZero() && at.After(part.To)) {
			continue
		}
		f.UnixMilli = at.UnixMilli()
		if step := f.UnixMilli - previous; len(runs) == 0 || step < 0 || step > longestPause.Milliseconds() {
			runs = append(runs, nil)
		}
		runs[len(runs)-1], previous = append(runs[len(runs)-1], f), f.UnixMilli
	}
	return runs
}

// sameWalk says whether most of the fixes that fall within the runs lie where these were at that moment.
func sameWalk(fixes []track.Fix, runs [][]track.Fix) bool {
	near, far := 0, 0
	for _, run := range runs {
		for _, f := range fixes {
			if f.UnixMilli < run[0].UnixMilli || f.UnixMilli > run[len(run)-1].UnixMilli {
				continue
			}
			if geo.Distance(orb.Point{f.Lon, f.Lat}, placeAt(run, f.UnixMilli)) <= sameDeviceM {
				near++
			} else {
				far++
			}
		}
	}
	return near > far
}

func placeAt(run []track.Fix, unixMilli int64) orb.Point {
	i, exact := slices.BinarySearchFunc(run, unixMilli, func(f track.Fix, t int64) int { return cmp.Compare(f.UnixMilli, t) })
	b := run[i]
	if exact {
		return orb.Point{b.Lon, b.Lat}
	}
	a := run[i-1]
	share := float64(unixMilli-a.UnixMilli) / float64(b.UnixMilli-a.UnixMilli)
	return orb.Point{a.Lon + (b.Lon-a.Lon)*share, a.Lat + (b.Lat-a.Lat)*share}
}
