package planner_test

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/paulmach/orb"

	"battuta/internal/apitest"
	"battuta/internal/identity"
	"battuta/planner"
)

type boardReply struct {
	Version, Since                            string
	Actions                                   []string
	Redrawn                                   [][4]float64
	Objects, Missions, Teams, Sorties, Tracks []fields
}

func (b *boardReply) lists() []*[]fields {
	return []*[]fields{&b.Objects, &b.Missions, &b.Teams, &b.Sorties, &b.Tracks}
}

func (b *boardReply) sent() (items int) {
	for _, list := range b.lists() {
		items += len(slices.DeleteFunc(slices.Clone(*list), func(item fields) bool { return item == nil }))
	}
	return items
}

func (b *boardReply) redraws(p orb.Point) bool {
	return slices.ContainsFunc(b.Redrawn, func(box [4]float64) bool {
		return orb.Bound{Min: orb.Point(box[:2]), Max: orb.Point(box[2:])}.Contains(p)
	})
}

func (p post) board(as apitest.Client, since string) (b *boardReply) {
	as.Get(p.path + "/board?since=" + since).OK(&b)
	return b
}

// follower holds a board as a screen does.
type follower struct {
	post
	has *boardReply
}

// catchUp returns what was sent, having checked that with it the screen shows each mission as its own route gives it,
// and all else as a whole board does.
func (f *follower) catchUp() *boardReply {
	f.t.Helper()
	changes, merged := f.board(f.operator, f.has.Version), f.board(f.operator, f.has.Version)
	whole := f.board(f.operator, "")
	for l, list := range merged.lists() {
		for i := range *list {
			if (*list)[i] == nil {
				(*list)[i] = (*f.has.lists()[l])[i]
			}
		}
		if !reflect.DeepEqual(list, whole.lists()[l]) {
			f.t.Fatalf("list %d is %v after the changes, and %v when whole", l, *list, *whole.lists()[l])
		}
	}
	for _, listed := range merged.Missions {
		var alone fields
		f.operator.Get(f.path + "/missions/" + listed["code"].(string)).OK(&alone)
		if !reflect.DeepEqual(listed, alone) {
			f.t.Fatalf("the board has %v, and the mission is %v", listed, alone)
		}
	}
	f.has = merged
	return changes
}

func TestAScreenIsSentOnlyWhatChanged(t *testing.T) {
	p := newPost(t)
	far := p.plan(box(3000, 0, 3200, 120))
	screen := follower{p, p.board(p.operator, "")}

	p.operator.Post(p.path+"/logbook", fields{"text": "Prova"}).OK()
	if changes := screen.catchUp(); changes.sent() > 0 || len(changes.Redrawn) > 0 || !slices.Equal(changes.Actions, []string{"log.communication"}) {
		t.Errorf("after a line in the log: %+v", changes)
	}
	walked, track := p.walked(wholeZone(morning))
	if changes := screen.catchUp(); changes.Missions[0] != nil || !changes.redraws(at(100, 60)) || changes.redraws(at(3100, 60)) {
		t.Errorf("after a sortie on %s and none on %s: %+v", walked, far, changes)
	}
	p.battuta(walked)
	screen.catchUp()
	// This alters a verdict's ground, though nobody edits the mission.
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(0, 0, 50, 50)}).OK()
	if changes := screen.catchUp(); changes.Missions[1] == nil {
		t.Errorf("after a restriction inside %s: %+v", walked, changes)
	}
	p.operator.Post(p.path+"/tracks/"+strconv.Itoa(track.ID)+"/withdraw", fields{}).OK()
	if changes := screen.catchUp(); !changes.redraws(at(100, 60)) {
		t.Errorf("the withdrawn track's ground is not drawn again: %v", changes.Redrawn)
	}
}

func TestTheBoardIsWholeWhereChangesWouldMislead(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/teams", fields{"type": "SAR", "ente_sar": "VVF", "members": []fields{
		{"name": "Prova Uno", "leader": true, "phone": "0000 000001"}, {"name": "Prova Due"},
	}}).OK()
	wantWhole := func(why string, as apitest.Client, since string) {
		t.Helper()
		if b := p.board(as, since); b.Since != "" || len(b.Teams) != 1 || b.Teams[0] == nil {
			t.Errorf("%s: %+v", why, b)
		}
	}
	had := p.board(p.operator, "").Version
	wantWhole("a version that the server does not hold", p.operator, "1-0000-s")
	wantWhole("a viewer with the staff's version", p.nobody.As(identity.Viewer), had)

	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	p.dts.Post(p.path+"/erasure", fields{"locality": "Valfinta"}).OK()
	wantWhole("after an erasure", p.operator, had)
}

func TestTheSearchToPreloadIsTheOpenOneThatChangedLast(t *testing.T) {
	p := newPost(t)
	wantLatest := func(want string) {
		t.Helper()
		got, err := planner.Layers(p.db).Latest(t.Context())
		p.equal("the latest", []any{got, err}, []any{want, nil})
	}
	var second struct{ ID string }
	p.operator.Post("/searches", fields{"locality": "Altrovalle"}).OK(&second)
	wantLatest(second.ID)
	p.zone()
	wantLatest(p.id)
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	wantLatest(second.ID)
}
