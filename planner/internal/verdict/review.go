package verdict

import (
	"context"
	"math"

	"battuta/geo/sweep"
	"battuta/internal/database"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/team"
)

// Review is what the DTS looks at before a verdict.
type Review struct {
	Code         string                `json:"code"`
	Covered      float64               `json:"covered" doc:"The share swept in daylight by ground teams, over all sorties, less restricted ground"`
	POD          float64               `json:"pod" doc:"An estimate of the probability of detection"`
	Threshold    float64               `json:"threshold"`
	AreaHa       float64               `json:"area_ha,omitempty" doc:"Less restricted ground"`
	LengthM      float64               `json:"length_m,omitempty"`
	Swept        shape.Shape           `json:"swept,omitzero"`
	Gaps         shape.Collection[Gap] `json:"gaps" doc:"Largest first; pieces under 100 m² are left off"`
	CanBeBattuta bool                  `json:"can_be_battuta"`
	NeedsDTS     bool                  `json:"needs_dts"`
	NeedsNote    bool                  `json:"needs_note"`
	CanFitTimes  bool                  `json:"can_fit_times" doc:"Tracks fall outside the sortie's times, which fit-times would correct"`
	Reasons      []Reason              `json:"reasons"`
	Apart        Apart                 `json:"apart"`
	Tracks       []int                 `json:"tracks" doc:"The IDs of the tracks of all its sorties"`
}

// Gap is the size of a piece that nobody swept.
type Gap struct {
	Index   int     `json:"index"`
	AreaHa  float64 `json:"area_ha,omitempty"`
	LengthM float64 `json:"length_m,omitempty"`
}

// Reason says why a mission cannot be BATTUTA, or what to know before calling it so.
type Reason struct {
	Code     string `json:"code"`
	Text     string `json:"text"`
	Blocking bool   `json:"blocking"`
}

// Apart holds the shares that are shown but never added to the covered one.
type Apart struct {
	Night          float64  `json:"night" doc:"Swept at night by ground teams"`
	Reconnaissance float64  `json:"reconnaissance" doc:"Passed over by dogs, aircraft, boats and water teams"`
	Crossing       float64  `json:"crossing" doc:"Swept by the tracks of other missions and by unplanned ones"`
	CrossingTracks []string `json:"crossing_tracks"`
}

func review(ctx context.Context, db *database.DB, s search.Search, m mission.Mission) (Review, error) {
	d, err := gather(ctx, db, s, m)
	if err != nil {
		return Review{}, err
	}
	r := Review{
		Code: m.Code, Covered: d.Covered, POD: d.POD, Threshold: s.Threshold, Swept: shape.Of(d.Swept), Gaps: shape.NewCollection[Gap](),
		CanBeBattuta: !d.ruling.blocked(), NeedsDTS: d.ruling.belowThreshold, NeedsNote: d.ruling.belowThreshold || d.ruling.onWord,
		CanFitTimes: len(d.fits) > 0, Reasons: []Reason{}, Tracks: []int{},
	}
	r.AreaHa, r.LengthM = sizeOf(m, d.Size)
	for i, gap := range d.Gaps {
		size := Gap{Index: i}
		size.AreaHa, size.LengthM = sizeOf(m, gap.Size)
		r.Gaps.Add(gap.Geometry, size)
	}
	for _, reason := range d.ruling.reasons {
		r.Reasons = append(r.Reasons, Reason{reason.code, reason.text.For(ctx), reason.blocking})
	}
	for _, t := range d.Tracks {
		r.Tracks = append(r.Tracks, t.N)
	}
	r.Apart, err = apart(ctx, db, s.ID, d.Measured)
	return r, err
}

func sizeOf(m mission.Mission, size float64) (areaHa, lengthM float64) {
	if m.Dimension() == 2 {
		return feature.Hectares(size), 0
	}
	return 0, math.Round(size)
}

func apart(ctx context.Context, db *database.DB, searchID string, measured coverage.Measured) (a Apart, err error) {
	var night, reconnaissance []sweep.Pass
	for _, t := range measured.Tracks {
		if team.IsGround(t.TeamType) {
			night = append(night, coverage.Passes(t.Walk.Night, t.WidthM())...)
		} else {
			reconnaissance = append(reconnaissance, coverage.Passes(t.Walk.Day, t.WidthM())...)
			reconnaissance = append(reconnaissance, coverage.Passes(t.Walk.Night, t.WidthM())...)
		}
	}
	if a.Night, err = measured.Share(night); err != nil {
		return a, err
	}
	if a.Reconnaissance, err = measured.Share(reconnaissance); err != nil {
		return a, err
	}
	a.CrossingTracks, a.Crossing, err = measured.Crossing(ctx, db, searchID)
	return a, err
}
