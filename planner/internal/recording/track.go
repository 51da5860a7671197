// Package recording holds the GPS tracks of a search: how they come in, whose they are, and how much of each counts.
package recording

import (
	"context"
	"fmt"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/sortie"
)

// Track is one recording, without its fixes.
type Track struct {
	N    int    `json:"id"`
	Name string `json:"name"`
	Label
	SourceName  string      `json:"source_name" doc:"What its file called it"`
	Filename    string      `json:"filename,omitempty"`
	Sha256      string      `json:"sha256,omitempty" doc:"Of the original file"`
	TeamType    string      `json:"team_type,omitempty"`
	EnteSAR     string      `json:"-"`
	Assignment  int         `json:"assignment,omitempty" doc:"Absent for unplanned work"`
	Sortie      int         `json:"sortie,omitempty"`
	LeftAt      *time.Time  `json:"left_at,omitempty" doc:"The sortie's start: earlier fixes do not count"`
	BackAt      *time.Time  `json:"back_at,omitempty"`
	SortieWidth *float64    `json:"-"`
	Points      int         `json:"points"`
	Exported    bool        `json:"exported,omitempty" doc:"One of the product's own exports, which never counts"`
	Live        bool        `json:"live,omitempty" doc:"Fed by a tracker"`
	ReceivedAt  time.Time   `json:"received_at"`
	Corrections Corrections `json:"corrections"`
	StartAt     *time.Time  `json:"start,omitempty" doc:"With the shift applied; absent for a track without times"`
	EndAt       *time.Time  `json:"end,omitempty"`
	DayM        float64     `json:"day_m" doc:"Metres that count, by day"`
	NightM      float64     `json:"night_m"`
	Withdrawn   bool        `json:"withdrawn"`
	Version     int         `json:"version"`
	ModifiedAt  time.Time   `json:"modified_at"`
}

// Corrections are the operator's decisions on a track. They never alter its fixes. Their times are after the shift.
type Corrections struct {
	ShiftS      int64      `json:"shift_s,omitempty" minimum:"-1300000000" maximum:"1300000000" doc:"Seconds added to every time"`
	TrimFrom    *time.Time `json:"trim_from,omitempty"`
	TrimTo      *time.Time `json:"trim_to,omitempty"`
	Cuts        []Period   `json:"cuts,omitempty" maxItems:"200" doc:"Periods that do not count"`
	Restored    []string   `json:"restored,omitempty" maxItems:"2000" doc:"IDs of dropped stretches that count after all"`
	WalkedByDay bool       `json:"walked_by_day,omitempty" doc:"The operator's word for a track without times"`
	SweepWidthM float64    `json:"sweep_width_m,omitempty" doc:"Replaces the sortie's width for this track"`
}

// Period is a span of time.
type Period struct {
	From time.Time `json:"from"`
	To   time.Time `json:"to"`
}

// WidthM is the track's sweep width.
func (t Track) WidthM() float64 {
	switch {
	case t.Corrections.SweepWidthM > 0:
		return t.Corrections.SweepWidthM
	case t.SortieWidth != nil:
		return *t.SortieWidth
	}
	return sortie.DefaultWidthM
}

// BearsSurname tells whether the device is named after whoever carried it, and not by a number.
func (t Track) BearsSurname() bool { return strings.Trim(t.GPS, "0123456789") != "" }

// PublicName is the name without the surname that may stand for the device, for the journal and share links.
func (t Track) PublicName() string {
	if t.Team == "" || !t.BearsSurname() {
		return t.Name
	}
	return fmt.Sprintf("%s_GPS#%d", Label{Mission: t.Mission, Team: t.Team}.stem(), t.N)
}

const selectTracks = `SELECT r.n, r.name, r.source_name, r.gps, r.points, r.exported, r.live, r.received_at, r.corrections, r.start_at, r.end_at,
		r.day_m, r.night_m, r.withdrawn, r.version, r.modified_at,
		coalesce(u.filename, '') AS filename, coalesce(u.sha256, '') AS sha256,
		coalesce(t.code, '') AS team, coalesce(t.type, '') AS team_type, coalesce(t.ente_sar, '') AS ente_sar,
		coalesce(a.n, 0) AS assignment, coalesce(a.sortie, 0) AS sortie, a.left_at, a.back_at, a.sweep_width_m AS sortie_width,
		coalesce(m.code, '') AS mission
	FROM planner.tracks r
	LEFT JOIN planner.uploads u ON (u.search_id, u.n) = (r.search_id, r.upload)
	LEFT JOIN planner.teams t ON (t.search_id, t.n) = (r.search_id, r.team)
	LEFT JOIN planner.assignments a ON (a.search_id, a.n) = (r.search_id, r.assignment) AND NOT a.cancelled
	LEFT JOIN planner.sorties s ON (s.search_id, s.n) = (a.search_id, a.sortie)
	LEFT JOIN planner.missions m ON (m.search_id, m.n) = (s.search_id, s.mission)
	WHERE r.search_id = $1 `

// List returns a search's tracks, withdrawn ones too, oldest first.
func List(ctx context.Context, db *database.DB, searchID string) ([]Track, error) {
	return database.All[Track](ctx, db, selectTracks+`ORDER BY r.n`, searchID)
}

// ByNumber loads some of a search's tracks.
func ByNumber(ctx context.Context, db *database.DB, searchID string, numbers ...int) ([]Track, error) {
	return database.All[Track](ctx, db, selectTracks+`AND r.n = ANY($2::bigint[]) ORDER BY r.n`, searchID, numbers)
}

// Get loads a track.
func Get(ctx context.Context, db *database.DB, searchID string, n int) (Track, error) {
	tracks, err := ByNumber(ctx, db, searchID, n)
	if err != nil {
		return Track{}, err
	}
	if len(tracks) == 0 {
		return Track{}, fault.NotFound("no_such_track", "This search has no such track.", "In questa ricerca non c'è questa traccia.")
	}
	return tracks[0], nil
}

func orZero(t *time.Time) time.Time {
	if t == nil {
		return time.Time{}
	}
	return *t
}

func orNil(t time.Time) *time.Time {
	if t.IsZero() {
		return nil
	}
	return &t
}
