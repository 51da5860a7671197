// Package cascade is the calls that spread an alarm and its all-clear, and the meeting of the crisis unit.
package cascade

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/plan"
	"battuta/internal/database"
	"battuta/internal/i18n"
)

// Status is an event's cascade as it stands, and what its report tells of it.
type Status struct {
	Rounds     []Round    `json:"rounds" doc:"Oldest first; none before ALLARME"`
	CrisisUnit CrisisUnit `json:"crisis_unit"`
}

// Round is one message that goes down the whole list.
type Round struct {
	Number      int        `json:"number"`
	Level       int        `json:"level"`
	AllClear    bool       `json:"all_clear"`
	Message     i18n.Text  `json:"message"`
	StartedAt   time.Time  `json:"started_at"`
	DueAt       time.Time  `json:"due_at"`
	CompletedAt *time.Time `json:"completed_at,omitempty" doc:"When the last contact confirmed"`
	Confirmed   int        `json:"confirmed"`
	Lines       []Line     `json:"lines" doc:"Nearest first"`
}

// Line is one contact in a round.
type Line struct {
	plan.Contact
	Attempts    int        `json:"attempts" doc:"Calls with no answer"`
	TriedAt     *time.Time `json:"tried_at,omitempty"`
	ConfirmedAt *time.Time `json:"confirmed_at,omitempty"`
	ConfirmedBy string     `json:"confirmed_by,omitempty" doc:"Who recorded it"`
	Late        bool       `json:"late" doc:"Unreached at the round's deadline"`
}

type storedCall struct {
	Call
	At time.Time
	By string
}

// Load returns the cascade at a moment.
func Load(ctx context.Context, db *database.DB, e event.Event, now time.Time) (Status, error) {
	stages, err := e.Stages(ctx, db)
	if err != nil {
		return Status{}, err
	}
	calls, err := database.All[storedCall](ctx, db, `SELECT round, contact, result, at, by FROM hospital.cascade_calls WHERE event = $1 ORDER BY n`, e.ID)
	if err != nil {
		return Status{}, err
	}
	s := Status{Rounds: rounds(e, stages)}
	for _, call := range calls {
		if line := s.line(call.Round, call.Contact); line != nil {
			line.apply(call)
		}
	}
	for i := len(s.Rounds) - 1; i >= 0; i-- {
		s.inherit(i)
		s.Rounds[i].total(now)
	}
	s.CrisisUnit, err = crisisUnit(ctx, db, e, stages, now)
	return s, err
}

// rounds starts one at the alarm, at each rise of level, and at the all-clear, which goes to all who were called.
func rounds(e event.Event, stages event.Stages) []Round {
	all := []Round{}
	var level, highest int
	for _, stage := range stages {
		switch {
		case stage.State == event.Allarme:
			if stage.Level > level {
				all = append(all, newRound(e, len(all)+1, stage, stage.Level))
			}
			level, highest = stage.Level, max(highest, stage.Level)
		case stage.State == event.Cessato && highest > 0:
			all = append(all, newRound(e, len(all)+1, stage, highest))
		}
	}
	return all
}

func newRound(e event.Event, number int, stage event.Stage, level int) Round {
	r := Round{
		Number: number, Level: level, AllClear: stage.State == event.Cessato, Lines: []Line{},
		StartedAt: stage.At, DueAt: stage.At.Add(time.Duration(e.Plan.Targets.CascadeMin) * time.Minute),
	}
	r.Message = message(e, r)
	for _, contact := range e.Plan.Cascade.Contacts {
		if contact.FromLevel <= level {
			r.Lines = append(r.Lines, Line{Contact: contact})
		}
	}
	slices.SortStableFunc(r.Lines, func(a, b Line) int { return cmp.Compare(a.MinutesAway, b.MinutesAway) })
	return r
}

// message never uses the plan's words in a drill, since they say that it is not one.
func message(e event.Event, r Round) i18n.Text {
	switch {
	case r.AllClear && e.Drill:
		return i18n.T("This is a drill. All-clear: the drill is over. Confirm that you have understood.",
			"Questa è un'esercitazione. Cessato allarme: l'esercitazione è finita. Conferma di aver capito.")
	case r.AllClear:
		return i18n.T("All-clear: the PEIMAF is no longer active. Confirm that you have understood.",
			"Cessato allarme: il PEIMAF non è più attivo. Conferma di aver capito.")
	case e.Drill:
		return i18n.T("This IS a drill. The PEIMAF is being rehearsed at level %d. Keep the lines free, and confirm that you have understood.",
			"Questa È un'esercitazione. Si prova il PEIMAF al livello %d. Lascia libere le linee e conferma di aver capito.", r.Level)
	}
	fill := strings.NewReplacer("{level}", strconv.Itoa(r.Level)).Replace
	return i18n.Text{En: fill(e.Plan.Cascade.Message.En), It: fill(e.Plan.Cascade.Message.It)}
}

func (s Status) line(round int, contact string) *Line {
	if round < 1 || round > len(s.Rounds) {
		return nil
	}
	lines := s.Rounds[round-1].Lines
	if i := slices.IndexFunc(lines, func(l Line) bool { return l.Key == contact }); i >= 0 {
		return &lines[i]
	}
	return nil
}

func (l *Line) apply(call storedCall) {
	switch {
	case call.Result == noAnswer:
		l.Attempts, l.TriedAt = l.Attempts+1, &call.At
	case call.Result == withdrawn:
		l.ConfirmedAt, l.ConfirmedBy = nil, ""
	case l.ConfirmedAt == nil:
		l.ConfirmedAt, l.ConfirmedBy = &call.At, call.By
	}
}

// inherit counts those who confirmed the next alarm as knowing of this one. An all-clear does not count.
func (s Status) inherit(i int) {
	if i+1 == len(s.Rounds) || s.Rounds[i+1].AllClear {
		return
	}
	for _, later := range s.Rounds[i+1].Lines {
		if line := s.line(i+1, later.Key); line != nil && line.ConfirmedAt == nil {
			line.ConfirmedAt, line.ConfirmedBy = later.ConfirmedAt, later.ConfirmedBy
		}
	}
}

func (r *Round) total(now time.Time) {
	var last *time.Time
	for i, line := range r.Lines {
		r.Lines[i].Late = cmp.Or(line.ConfirmedAt, &now).After(r.DueAt)
		if line.ConfirmedAt == nil {
			continue
		}
		if r.Confirmed++; last == nil || line.ConfirmedAt.After(*last) {
			last = line.ConfirmedAt
		}
	}
	if r.Confirmed == len(r.Lines) {
		r.CompletedAt = last
	}
}
