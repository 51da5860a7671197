package recording

import (
	"math"
	"time"

	"battuta/geo/walk"
	"battuta/planner/internal/shape"
)

// Detail is a track with what counts of it, and what was dropped and why.
type Detail struct {
	Track    Track       `json:"track"`
	WidthM   float64     `json:"sweep_width_m"`
	Day      shape.Shape `json:"day"`
	Night    shape.Shape `json:"night"`
	Dropped  []Stretch   `json:"dropped"`
	Timeline []Moment    `json:"timeline" doc:"Up to 2,000 timed fixes, evenly spread, for a time slider"`
}

// Stretch is a piece of a track that a cleaning rule dropped.
type Stretch struct {
	ID         string      `json:"id"`
	Reason     walk.Reason `json:"reason" enum:"spike,gap,vehicle,rest,inaccurate,earlier_day,outside_sortie,trimmed,untimed,duplicate"`
	Start      *time.Time  `json:"start,omitempty"`
	End        *time.Time  `json:"end,omitempty"`
	LengthM    float64     `json:"length_m"`
	Geometry   shape.Shape `json:"geometry"`
	Restorable bool        `json:"restorable"`
	Restored   bool        `json:"restored"`
}

// Moment is a fix as longitude, latitude and Unix seconds, with the shift applied.
type Moment [3]float64

func detailOf(j Judged) Detail {
	d := Detail{
		Track: j.Track, WidthM: j.WidthM(), Day: shape.Of(legLines(j.Walk.Day)), Night: shape.Of(legLines(j.Walk.Night)),
		Dropped: make([]Stretch, len(j.Walk.Dropped)), Timeline: []Moment{},
	}
	for i, s := range j.Walk.Dropped {
		d.Dropped[i] = Stretch{
			ID: s.ID, Reason: s.Reason, Start: orNil(s.Start), End: orNil(s.End), LengthM: math.Round(s.LengthM),
			Geometry: shape.Of(drawable(s.Line)), Restorable: s.Restorable, Restored: s.Restored,
		}
	}
	const mostMoments = 2000
	step, seen := j.Points/mostMoments+1, 0
	for _, segment := range j.Fixes.Segments {
		for _, f := range segment {
			if seen++; f.UnixMilli != 0 && ((seen-1)%step == 0 || seen == j.Points) {
				d.Timeline = append(d.Timeline, Moment{f.Lon, f.Lat, float64(f.UnixMilli/1000 + j.Corrections.ShiftS)})
			}
		}
	}
	return d
}
