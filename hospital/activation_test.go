package hospital_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"battuta/hospital"
	"battuta/hospital/internal/cards"
	"battuta/hospital/internal/cascade"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/plan"
	"battuta/internal/apitest"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// ageStages moves the alarm and its changes of level into the past.
func (d department) ageStages(minutes int) {
	if _, err := d.db.Exec(d.t.Context(), `UPDATE hospital.stages SET at = at - make_interval(mins => $1)`, minutes); err != nil {
		d.t.Fatal(err)
	}
}

func (d department) ring(round int, contact, result string) (s cascade.Status) {
	d.staff.Post(eventPath+"/cascade/calls", fields{"round": round, "contact": contact, "result": result}).OK(&s)
	return s
}

func TestTheCascadeHasARoundForEachRiseAndTheAllClear(t *testing.T) {
	d := newDepartment(t)
	d.ring(1, "direction", "confirmed")
	d.ring(1, "direction", "withdrawn")
	first := d.ring(1, "direction", "no_answer").Rounds[0]
	d.equal("a drill says so", strings.HasPrefix(first.Message.En, "This IS a drill"), true)
	d.equal("unreached, in time", []any{first.Confirmed, first.Lines[0].Attempts, first.Lines[0].Late}, []any{0, 1, false})
	d.equal("the farthest is last", first.Lines[len(first.Lines)-1].Key, "next_shift")
	d.staff.Post(eventPath+"/cascade/calls", fields{"round": 1, "contact": "other_hospitals", "result": "confirmed"}).Refused(422, "not_in_round")
	d.equal("the desk", d.desk.Get(eventPath+"/cascade").Status, 403)

	d.ageStages(21)
	for _, line := range first.Lines[1:] {
		first = d.ring(1, line.Key, "confirmed").Rounds[0]
	}
	d.equal("one unreached at 20 minutes", []any{first.CompletedAt == nil, first.Lines[0].Late}, []any{true, true})
	d.doctor.Patch(eventPath, fields{"version": 1, "level": 3}).OK()
	s := d.ring(2, "direction", "confirmed")
	d.equal("the later round completes the first", []any{s.Rounds[0].CompletedAt != nil, s.Rounds[1].Confirmed, s.CrisisUnit.Late}, []any{true, 1, false})

	d.ageStages(10)
	d.staff.Put(eventPath+"/crisis-unit", fields{"at": time.Now().Add(-time.Hour)}).Refused(422, "before_event")
	d.staff.Put(eventPath+"/crisis-unit", fields{"present": "Prova Uno"}).OK(&s)
	d.equal("crisis unit", []any{s.CrisisUnit.By, s.CrisisUnit.Late}, []any{"hospital_staff", true})

	d.doctor.Patch(eventPath, fields{"version": 2, "level": 1}).OK()
	d.doctor.Patch(eventPath, fields{"version": 3, "state": "CESSATO"}).OK()
	s = d.ring(3, "other_hospitals", "confirmed")
	d.equal("all-clear", []any{len(s.Rounds), s.Rounds[2].AllClear, s.Rounds[1].Confirmed}, []any{3, true, 1})

	d.doctor.Post(sitePath+"/events", fields{}).OK()
	d.staff.Get(sitePath + "/events/2/cascade").OK(&s)
	d.equal("a real alarm", strings.HasPrefix(s.Rounds[0].Message.En, "This is not a drill. The PEIMAF is active at level 3."), true)
}

func TestCardsFollowTheLevelAndTheClock(t *testing.T) {
	d := newDepartment(t)
	tick := func(who apitest.Client, role, task string, done bool) (deck cards.Deck) {
		who.Post(eventPath+"/cards/ticks", fields{"role": role, "task": task, "done": done}).OK(&deck)
		return deck
	}
	tick(d.doctor, "team_leader", "alarm", true)
	deck := tick(d.nurse, "team_leader", "alarm", true)
	d.equal("the first tick stands", []any{deck.Cards[0].Items[0].DoneBy, deck.Done, deck.Overdue, len(deck.Cards)}, []any{"doctor", 1, 0, 18})
	d.equal("taken back", tick(d.nurse, "team_leader", "alarm", false).Done, 0)
	d.staff.Post(eventPath+"/cards/ticks", fields{"role": "radiology", "task": "recall_more", "done": true}).Refused(422, "no_such_task")

	d.ageStages(15)
	d.equal("at 15 minutes", tick(d.staff, "team_leader", "level", true).Cards[0].Tally, cards.Tally{Total: 5, Done: 1, Late: 1, Overdue: 1})
	d.doctor.Patch(eventPath, fields{"version": 1, "level": 3}).OK()
	d.equal("a new level's task counts from the rise", tick(d.staff, "radiology", "recall_more", true).Late, 1)
	d.equal("an old level's does not", tick(d.staff, "radiology", "recall", true).Late, 2)
}

func TestAnInvalidPlanIsRefusedWithItsPlace(t *testing.T) {
	d := newDepartment(t)
	for where, spoil := range map[string]func(*plan.Plan){
		"format":                     func(p *plan.Plan) { p.Format = 2 },
		"levels":                     func(p *plan.Plan) { p.Levels[1].ExpectedFrom = 1 },
		"roles.team_leader":          func(p *plan.Plan) { p.Roles[1].Key = "team_leader" },
		"roles.team_leader.alarm":    func(p *plan.Plan) { p.Roles[0].Tasks[0].When = []string{"evening"} },
		"roles.team_leader.level":    func(p *plan.Plan) { p.Roles[0].Tasks[1].FromLevel = 4 },
		"cascade.message":            func(p *plan.Plan) { p.Cascade.Message.It = "" },
		"cascade.contacts.direction": func(p *plan.Plan) { p.Cascade.Contacts[0].CalledBy = "front_office" },
		"targets.crisis_unit_level":  func(p *plan.Plan) { p.Targets.CrisisUnitLevel = 4 },
	} {
		p, err := plan.Example()
		d.equal("the example", err, nil)
		spoil(&p)
		text, err := json.Marshal(p)
		d.equal("writing it", err, nil)
		said := d.admin.Upload(sitePath+"/plan", nil, apitest.File{Name: "plan.json", Content: text}).Refused(422, "invalid_plan")
		d.equal(said, strings.Contains(said, where+":"), true)
	}
	var inForce struct{ Version int }
	d.staff.Get(sitePath + "/plan").OK(&inForce)
	d.equal("version in force", inForce.Version, 1)
}

func TestTheDemoIsAddedOnce(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t, hospital.Migrations())
	api, module := httpapi.New(db), hospital.New(db, journal.NewFeed(db))
	module.Routes(api)
	for range 2 {
		if err := module.Demo(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	var board patient.Map
	apitest.New(t, api).As(identity.Administrator).Get(eventPath + "/patients").OK(&board)
	if board.Totals.Patients != 20 || board.Totals.Clashes != 0 {
		t.Errorf("totals: %+v", board.Totals)
	}
}
