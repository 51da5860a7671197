// Package cards is each role's action card, as a checklist for one event.
package cards

import (
	"cmp"
	"context"
	"slices"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// atOnceMin is the time allowed for a task due at T0, which nobody can do in no time.
const atOnceMin = 5

// Deck is every card of an event, and what its report tells of them.
type Deck struct {
	Periods []string `json:"periods" enum:"day,night,holiday" doc:"At T0"`
	Cards   []Card   `json:"cards"`
	Tally
}

// Tally counts tasks.
type Tally struct {
	Total   int `json:"total"`
	Done    int `json:"done"`
	Late    int `json:"late" doc:"Done after the deadline"`
	Overdue int `json:"overdue" doc:"Not done, and past the deadline"`
}

// Card holds the tasks of a role that apply to the event.
type Card struct {
	Key   string    `json:"key"`
	Name  i18n.Text `json:"name"`
	Items []Item    `json:"items"`
	Tally
}

// Item is a task as it stands.
type Item struct {
	plan.Task
	DueAt  *time.Time `json:"due_at,omitempty"`
	DoneAt *time.Time `json:"done_at,omitempty"`
	DoneBy string     `json:"done_by,omitempty"`
	Late   bool       `json:"late"`
}

type storedTick struct {
	Role, Task, By string
	At             time.Time
}

// Load returns the cards at a moment.
func Load(ctx context.Context, db *database.DB, e event.Event, now time.Time) (Deck, error) {
	stages, err := e.Stages(ctx, db)
	if err != nil {
		return Deck{}, err
	}
	ticks, err := database.All[storedTick](ctx, db, `SELECT role, task, by, at FROM hospital.card_ticks WHERE event = $1`, e.ID)
	if err != nil {
		return Deck{}, err
	}
	deck := Deck{Periods: periods(*cmp.Or(e.T0, e.EndedAt, &now)), Cards: []Card{}}
	for _, role := range e.Plan.Roles {
		card := Card{Key: role.Key, Name: role.Name, Items: []Item{}}
		for _, task := range role.Tasks {
			item := newItem(task, stages)
			if i := slices.IndexFunc(ticks, func(t storedTick) bool { return t.Role == role.Key && t.Task == task.Key }); i >= 0 {
				item.DoneAt, item.DoneBy = &ticks[i].At, ticks[i].By
			} else if !applies(task, e, stages, deck.Periods) {
				continue
			}
			item.Late = e.Late(item.DueAt, item.DoneAt, now)
			card.Items = append(card.Items, item)
			card.count(item)
			deck.count(item)
		}
		if card.Total > 0 {
			deck.Cards = append(deck.Cards, card)
		}
	}
	return deck, nil
}

// newItem counts the deadline from when the task's level was reached, which is T0 unless the level rose later.
func newItem(task plan.Task, stages event.Stages) Item {
	if task.DueMin == nil {
		return Item{Task: task}
	}
	return Item{Task: task, DueAt: stages.Deadline(task.FromLevel, cmp.Or(*task.DueMin, atOnceMin))}
}

// applies keeps the tasks of a level that the alarm has reached, even if it has since been lowered.
func applies(task plan.Task, e event.Event, stages event.Stages, periods []string) bool {
	inPeriod := len(task.When) == 0 || slices.ContainsFunc(task.When, func(when string) bool { return slices.Contains(periods, when) })
	return inPeriod && (task.FromLevel <= e.Level || stages.Deadline(task.FromLevel, 0) != nil)
}

func (t *Tally) count(item Item) {
	t.Total++
	if item.DoneAt != nil {
		t.Done++
	}
	switch {
	case item.Late && item.DoneAt != nil:
		t.Late++
	case item.Late:
		t.Overdue++
	}
}

func (d Deck) find(role, task string) (Card, Item, error) {
	for _, card := range d.Cards {
		if i := slices.IndexFunc(card.Items, func(item Item) bool { return item.Key == task }); card.Key == role && i >= 0 {
			return card, card.Items[i], nil
		}
	}
	return Card{}, Item{}, fault.Invalid("no_such_task", "In this event the card %q has no task %q.", "In questo evento la scheda %q non ha il compito %q.", role, task)
}

// Tick marks a task done, or takes that back.
type Tick struct {
	Role string `json:"role" maxLength:"40"`
	Task string `json:"task" maxLength:"40"`
	Done bool   `json:"done"`
}

// Mark stores a tick. Of two people who tick the same task, the first stands.
func Mark(ctx context.Context, c *site.Change, e event.Event, tick Tick) (Deck, error) {
	deck, err := Load(ctx, c.DB, e, c.Now)
	if err != nil {
		return deck, err
	}
	card, item, err := deck.find(tick.Role, tick.Task)
	if err != nil || tick.Done == (item.DoneAt != nil) {
		return deck, err
	}
	text := i18n.T("%s, done: %s", "%s, fatto: %s", card.Name, item.Text)
	if tick.Done {
		_, err = c.DB.Exec(ctx, `INSERT INTO hospital.card_ticks VALUES ($1, $2, $3, $4, $5)`, e.ID, tick.Role, tick.Task, c.Now, c.By)
	} else {
		text = i18n.T("%s, still to do: %s", "%s, ancora da fare: %s", card.Name, item.Text)
		_, err = c.DB.Exec(ctx, `DELETE FROM hospital.card_ticks WHERE (event, role, task) = ($1, $2, $3)`, e.ID, tick.Role, tick.Task)
	}
	if err == nil {
		err = e.Record(ctx, c, journal.Change{Action: "card.tick", Detail: map[string]any{"tick": tick}, Text: text})
	}
	if err != nil {
		return deck, err
	}
	return Load(ctx, c.DB, e, c.Now)
}

// Routes declares the routes of the action cards.
func Routes(api *httpapi.API, db *database.DB) {
	event.Show(api, db, "/cards", "Show the action cards", site.Staff(), func(ctx context.Context, _ site.Site, e event.Event) (Deck, error) {
		return Load(ctx, db, e, time.Now())
	})
	event.Handle(api, db, "POST", "/cards/ticks", "Mark a task done, or take that back", site.Staff(), Mark)
}
