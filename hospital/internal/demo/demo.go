// Package demo adds a fictional hospital, three quarters of an hour into a drill.
package demo

import (
	"context"
	"crypto/rand"
	"fmt"
	"strconv"
	"time"

	"battuta/hospital/internal/cards"
	"battuta/hospital/internal/cascade"
	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/site"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/identity"
)

const siteCode = "VALFINTA"

// drill plays each step at its minute from T0.
type drill struct {
	change *site.Change
	event  event.Event
}

func (d drill) at(minute int) *site.Change {
	c := *d.change
	c.Now = d.event.OpenedAt.Add(time.Duration(minute) * time.Minute)
	return &c
}

// Add opens the hospital and its drill, unless the hospital is there already.
func Add(ctx context.Context, db *database.DB) error {
	ctx = identity.With(ctx, identity.Principal{Username: "esercitazione", Roles: []identity.Role{identity.Administrator}})
	return db.Transact(ctx, func(ctx context.Context) error {
		if _, err := site.Get(ctx, db, siteCode); fault.CodeOf(err) == "" {
			return err
		}
		if _, err := site.Put(ctx, db, siteCode, site.Settings{Name: "Ospedale di Valfinta"}); err != nil {
			return err
		}
		_, err := site.Apply(ctx, db, siteCode, play)
		return err
	})
}

func play(ctx context.Context, c *site.Change) (event.Event, error) {
	c.Now = c.Now.Add(-45 * time.Minute)
	expected, red, trauma := 26, 5, true
	e, err := event.Open(ctx, c, event.Alarm{Drill: true, Command: event.Command{Manager: "Prova Uno", Nursing: "Prova Due"}, Form: event.Form{
		Caller: "SOREU Valfinta (inventata)", Body: "118", Kind: "Pullman fuori strada (inventato)", Place: "Strada della Valfinta",
		Numbers: plan.Numbers{Expected: &expected, Red: &red}, Trauma: &trauma, NBCR: "no",
	}})
	d := drill{c, e}
	for _, step := range []func(context.Context) error{d.call, d.tick, d.receive} {
		if err == nil {
			err = step(ctx)
		}
	}
	return e, err
}

// call leaves the farthest contact unreached.
func (d drill) call(ctx context.Context) error {
	status, err := cascade.Meet(ctx, d.at(27), d.event, cascade.Meeting{Present: "Prova Tre, Prova Quattro"})
	if err != nil {
		return err
	}
	lines := status.Rounds[0].Lines
	for i, line := range lines {
		call := cascade.Call{Round: 1, Contact: line.Key, Result: "confirmed"}
		if i == len(lines)-1 {
			call.Result = "no_answer"
		}
		if _, err := cascade.Record(ctx, d.at(1+i*18/len(lines)), d.event, call); err != nil {
			return err
		}
	}
	return nil
}

// tick does the tasks that have a deadline, but for the morgue's.
func (d drill) tick(ctx context.Context) error {
	deck, err := cards.Load(ctx, d.change.DB, d.event, d.change.Now)
	for _, card := range deck.Cards {
		for i, item := range card.Items {
			if err == nil && item.DueMin != nil && card.Key != "morgue" {
				_, err = cards.Mark(ctx, d.at(1+i+*item.DueMin/2), d.event, cards.Tick{Role: card.Key, Task: item.Key, Done: true})
			}
		}
	}
	return err
}

// receive triages twenty patients by START. One in four has no name yet.
func (d drill) receive(ctx context.Context) error {
	findings := map[triage.Colour]triage.Observations{
		"GREEN":  {"walks": true},
		"YELLOW": {"walks": false, "breathes": true, "respiratory_rate": 22.0, "radial_pulse": true, "refill_s": 1.0, "obeys": true},
		"RED":    {"walks": false, "breathes": true, "respiratory_rate": 36.0},
	}
	colours := []triage.Colour{"GREEN", "WHITE", "RED", "YELLOW", "GREEN", "GREEN", "YELLOW"}
	for i := range 20 {
		colour, age := colours[i%len(colours)], 18+i*17%60
		s := patient.Submission{
			ID: rand.Text(), Number: strconv.Itoa(i + 1), Station: "Atrio", Colour: colour, Observations: findings[colour],
			Person: patient.Person{Age: &age, Sex: []string{"F", "M"}[i%2]}, Arrival: patient.Arrival{NotMAF: i == 8},
		}
		if i%4 != 2 {
			s.Person.Name = fmt.Sprintf("Paziente Finto %d", i+1)
		}
		if _, err := patient.Submit(ctx, d.at(14+i*3/2), d.event, s); err != nil {
			return err
		}
	}
	return nil
}
