package verdict

import (
	"context"
	"time"

	"battuta/geo/sweep"
	"battuta/geo/walk"
	"battuta/internal/database"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

// dossier is a mission with all that bears on its verdict.
type dossier struct {
	coverage.Measured
	sortie sortie.Sortie
	ruling ruling
	// fits are the corrections, by assignment, that would bring its tracks within its times.
	fits map[int]recording.Period
}

func gather(ctx context.Context, db *database.DB, s search.Search, m mission.Mission) (d dossier, err error) {
	if d.Measured, err = coverage.Measure(ctx, db, s.ID, m); err != nil {
		return d, err
	}
	if d.sortie, err = sortie.Latest(ctx, db, s.ID, m.N); err != nil {
		return d, err
	}
	open, err := shape.Without(ctx, db, m.Geometry, d.Restricted)
	if err != nil {
		return d, err
	}
	f := facts{state: m.State, needsReview: m.NeedsReview, water: m.Water, whollyRestricted: open.IsZero(), covered: d.Covered, threshold: s.Threshold}
	for _, a := range d.sortie.Assignments {
		f.teamTypes = append(f.teamTypes, a.TeamType)
	}
	d.fits = map[int]recording.Period{}
	for _, t := range d.Tracks {
		if t.Sortie != d.sortie.N || t.Replaced {
			continue
		}
		e, err := d.weigh(t)
		if err != nil {
			return d, err
		}
		if f.tracks = append(f.tracks, e); e.outsideTimes {
			d.widenFit(t.Assignment, e.outFrom, e.outTill)
		}
	}
	d.ruling = rule(f)
	return d, nil
}

func (d *dossier) widenFit(assignment int, from, to time.Time) {
	fit, known := d.fits[assignment]
	if !known || from.Before(fit.From) {
		fit.From = from
	}
	if to.After(fit.To) {
		fit.To = to
	}
	d.fits[assignment] = fit
}

func (d *dossier) weigh(t recording.Judged) (evidence, error) {
	e := evidence{
		name: t.Name, ground: team.IsGround(t.TeamType), exported: t.Exported,
		awaitsWord: t.Walk.Start.IsZero() && !t.Corrections.WalkedByDay, outFrom: t.Walk.LatestOuting, outTill: t.Walk.End,
	}
	var shares [3]float64
	for i, passes := range [][]sweep.Pass{coverage.Passes(t.Walk.Day, t.WidthM()), coverage.Passes(t.Walk.Night, t.WidthM()), missedByPaperwork(t)} {
		var err error
		if shares[i], err = d.Share(passes); err != nil {
			return e, err
		}
	}
	e.byDay, e.byNight, e.outsideTimes = shares[0] > 0, shares[1] > 0, shares[2] > 0
	return e, nil
}

// missedByPaperwork returns the stretches of a track's last outing that fall outside the sortie's times.
// Older days on the device are not among them, nor is a track that ends after it came in, whose clock is wrong.
func missedByPaperwork(t recording.Judged) (passes []sweep.Pass) {
	if t.LeftAt == nil || t.Walk.End.After(t.ReceivedAt) {
		return nil
	}
	for _, s := range t.Walk.Dropped {
		if s.Reason == walk.OutsideSortie && !s.End.Before(t.Walk.LatestOuting) && (t.Walk.LatestOuting.Before(*t.LeftAt) || s.End.After(*t.LeftAt)) {
			passes = append(passes, sweep.Pass{Line: s.Line, WidthM: t.WidthM()})
		}
	}
	return passes
}
