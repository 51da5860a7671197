package planner_test

import (
	"testing"

	"battuta/internal/journal"
	"battuta/planner"
)

func TestTheExerciseIsAddedOnceAndShowsEveryState(t *testing.T) {
	p := newPost(t)
	for range 2 {
		if err := planner.New(p.db, journal.NewFeed(p.db), nil, nil).Demo(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	var searches []struct {
		ID       string
		Exercise bool
	}
	p.operator.Get("/searches").OK(&searches)
	p.equal("searches", []any{len(searches), searches[1].Exercise}, []any{2, true})
	p.path = "/searches/" + searches[1].ID
	p.equal("states", []string{p.mission("Z1").State, p.mission("Z2").State, p.mission("Z4").State}, []string{"BATTUTA", "IN_BATTUTA", "DA_BATTERE"})
	p.equal("Z1 is well swept, Z2 awaits the DTS", []bool{p.mission("Z1").Covered > 0.8, p.review("Z2").NeedsDTS}, []bool{true, true})
}
