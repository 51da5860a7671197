// Package board is what a screen reads: the whole search in one piece, its journal, and word of each change.
package board

import (
	"context"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/journal"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

// Board is a search at one journal entry. Withdrawn things are listed too, so that they can be restored.
type Board struct {
	Changes
	Heading
	Objects  []object.Object   `json:"objects"`
	Missions []mission.Mission `json:"missions"`
	Teams    []team.Team       `json:"teams"`
	Sorties  []sortie.Sortie   `json:"sorties"`
	Tracks   []recording.Track `json:"tracks"`

	head journal.Head
}

// Heading is the part of a board that is always sent whole.
type Heading struct {
	Seq     int64         `json:"seq" doc:"The last journal entry that it includes"`
	Version string        `json:"version" doc:"Pass it as since, to get only what changes"`
	Search  search.Search `json:"search"`
	Centre  *orb.Point    `json:"centre,omitempty" doc:"Longitude and latitude"`
}

// Changes is what a reply adds when its lists hold only what changed.
type Changes struct {
	Since   string       `json:"since,omitempty" doc:"Present if the lists hold only what changed from this version"`
	Actions []string     `json:"actions,omitzero" doc:"With since: the actions of the journal's entries in between, each once"`
	Redrawn [][4]float64 `json:"redrawn,omitzero" doc:"With since: west, south, east and north of the tracks, swept ground and gaps that changed"`
}

// Load reads a search's board. The caller provides the snapshot.
func Load(ctx context.Context, db *database.DB, s search.Search) (Board, error) {
	b, err := loadAllButMissions(ctx, db, s)
	if err == nil {
		b.Missions, err = mission.List(ctx, db, s.ID)
	}
	return b, err
}

func loadAllButMissions(ctx context.Context, db *database.DB, s search.Search) (b Board, err error) {
	head, err := journal.Last(ctx, db, search.Stream(s.ID))
	if err != nil {
		return b, err
	}
	b = Board{Heading: Heading{Seq: head.Seq, Search: s}, head: head}
	if b.Centre, err = search.Centre(ctx, db, s.ID); err != nil {
		return b, err
	}
	if b.Objects, err = object.List(ctx, db, s.ID); err != nil {
		return b, err
	}
	if b.Teams, err = team.List(ctx, db, s.ID); err != nil {
		return b, err
	}
	if b.Sorties, err = sortie.List(ctx, db, s.ID); err != nil {
		return b, err
	}
	b.Tracks, err = recording.List(ctx, db, s.ID)
	return b, err
}

// hidePhones keeps the rescuers' numbers from those who only watch.
func (b Board) hidePhones() {
	for _, t := range b.Teams {
		for i := range t.Members {
			t.Members[i].Phone = ""
		}
	}
}
