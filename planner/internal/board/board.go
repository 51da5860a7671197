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
	Seq      int64             `json:"seq" doc:"The last journal entry that it includes"`
	Search   search.Search     `json:"search"`
	Centre   *orb.Point        `json:"centre,omitempty" doc:"Longitude and latitude"`
	Objects  []object.Object   `json:"objects"`
	Missions []mission.Mission `json:"missions"`
	Teams    []team.Team       `json:"teams"`
	Sorties  []sortie.Sortie   `json:"sorties"`
	Tracks   []recording.Track `json:"tracks"`
}

// Load reads a search's board. The caller provides the snapshot.
func Load(ctx context.Context, db *database.DB, s search.Search) (b Board, err error) {
	head, err := journal.Last(ctx, db, search.Stream(s.ID))
	if err != nil {
		return b, err
	}
	b = Board{Seq: head.Seq, Search: s}
	if b.Centre, err = search.Centre(ctx, db, s.ID); err != nil {
		return b, err
	}
	if b.Objects, err = object.List(ctx, db, s.ID); err != nil {
		return b, err
	}
	if b.Missions, err = mission.List(ctx, db, s.ID); err != nil {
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
