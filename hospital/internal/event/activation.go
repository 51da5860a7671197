package event

import (
	"cmp"
	"context"
	"encoding/json"

	"battuta/hospital/internal/site"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Alarm opens an event.
type Alarm struct {
	State   string  `json:"state,omitempty" enum:"ATTENZIONE,PRE_ALLARME,ALLARME" doc:"ALLARME if absent"`
	Level   int     `json:"level,omitempty" minimum:"1" maximum:"3" doc:"The suggested one, and at least 1, if absent"`
	Drill   bool    `json:"drill,omitempty"`
	Form    Form    `json:"form,omitzero"`
	Command Command `json:"command,omitzero"`
}

// Open starts an event under the plan in force.
func Open(ctx context.Context, c *site.Change, a Alarm) (e Event, _ error) {
	if open, err := Current(ctx, c.DB, c.Site.Code); err != nil || open != nil {
		return e, cmp.Or(err, fault.Conflict("event_open", "An event or a drill is already open. End it first.", "Un evento o un'esercitazione è già in corso. Prima chiudilo."))
	}
	loaded, err := site.Plan(ctx, c.DB, c.Site.Code, 0)
	if err != nil {
		return e, err
	}
	suggested, err := loaded.Plan.Suggest(a.Form.Numbers)
	if err != nil {
		return e, err
	}
	e = Event{PlanVersion: loaded.Version, Plan: loaded.Plan, Drill: a.Drill, OpenedAt: c.Now}
	err = c.DB.QueryRow(ctx, `INSERT INTO hospital.events (site, plan_version, drill, state, level, form, command, opened_at, version)
		VALUES ($1, $2, $3, 'ATTENZIONE', 0, '{}', '{}', $4, 0) RETURNING id`, c.Site.Code, e.PlanVersion, e.Drill, e.OpenedAt).Scan(&e.ID)
	if err != nil {
		return e, err
	}
	a.Form.ReceivedAt, a.Command.Manager = cmp.Or(a.Form.ReceivedAt, &c.Now), cmp.Or(a.Command.Manager, c.By)
	return update(ctx, c, e, Edit{State: cmp.Or(a.State, Allarme), Level: cmp.Or(a.Level, suggested.Level, 1), Form: &a.Form, Command: &a.Command})
}

// Edit changes an event. What it leaves out stays as it is.
type Edit struct {
	Version int      `json:"version"`
	State   string   `json:"state,omitempty" enum:"ATTENZIONE,PRE_ALLARME,ALLARME,CESSATO" doc:"CESSATO is the all-clear"`
	Level   int      `json:"level,omitempty" minimum:"1" maximum:"3"`
	Form    *Form    `json:"form,omitempty"`
	Command *Command `json:"command,omitempty"`
	Note    string   `json:"note,omitempty" maxLength:"2000"`
}

// update applies an edit, with a journal entry for each thing that it changes.
func update(ctx context.Context, c *site.Change, old Event, edit Edit) (Event, error) {
	if err := fault.CheckVersion(old.Subject(), edit.Version, old.Version); err != nil {
		return old, err
	}
	e := old
	e.State, e.Level, e.Version = cmp.Or(edit.State, e.State), cmp.Or(edit.Level, e.Level), e.Version+1
	e.Form, e.Command = *cmp.Or(edit.Form, &e.Form), *cmp.Or(edit.Command, &e.Command)
	if old.State == Cessato || (old.State == Allarme && e.State != Allarme && e.State != Cessato) {
		return old, fault.Conflict("forbidden_transition", "After ALLARME comes only the all-clear, and after that nothing.", "Dopo l'ALLARME viene solo il cessato allarme, e poi più nulla.")
	}
	if e.State == Allarme && e.T0 == nil {
		e.T0 = &c.Now
	}
	if e.State == Cessato {
		e.EndedAt = &c.Now
	}
	entries, err := changes(old, &e, edit)
	if err != nil {
		return old, err
	}
	_, err = c.DB.Exec(ctx, `UPDATE hospital.events SET state = $2, level = $3, form = $4, command = $5, t0 = $6, ended_at = $7, version = $8 WHERE id = $1`,
		e.ID, e.State, e.Level, e.Form, e.Command, e.T0, e.EndedAt, e.Version)
	if err == nil && (e.State != old.State || e.Level != old.Level) {
		err = recordStage(ctx, c, e)
	}
	for _, entry := range entries {
		if err == nil {
			err = e.Record(ctx, c, entry)
		}
	}
	return e, err
}

func changes(old Event, e *Event, edit Edit) (entries []journal.Change, _ error) {
	suggested, err := e.Plan.Suggest(e.Form.Numbers)
	if err != nil {
		return nil, err
	}
	method, err := e.Plan.Method(cmp.Or(e.Command.Method, e.Plan.Methods[0].Key))
	if err != nil {
		return nil, err
	}
	e.Command.Method = method.Key
	if edit.Form != nil {
		form, err := json.Marshal(e.Form)
		if err != nil {
			return nil, err
		}
		entries = append(entries, journal.Change{Action: "event.form", Private: string(form), Text: i18n.T("Alarm form saved", "Scheda di allarme salvata")})
	}
	if e.State != old.State {
		entries = append(entries, journal.Change{Action: "event.state", Private: edit.Note, Detail: map[string]any{"state": e.State}, Text: i18n.T("State: %s", "Stato: %s", e.State)})
	}
	if e.Level != old.Level {
		entries = append(entries, journal.Change{
			Action: "event.level", Private: edit.Note, Detail: map[string]any{"level": e.Level},
			Text: i18n.T("Level %d (the plan suggests %d)", "Livello %d (il piano suggerisce %d)", e.Level, suggested.Level),
		})
	}
	if e.Command != old.Command {
		text := i18n.T("Provisional command; triage by %s", "Comando provvisorio; triage con %s", method.Key)
		if e.Command.TakenOver {
			text = i18n.T("Command with the medical direction; triage by %s", "Comando alla direzione sanitaria; triage con %s", method.Key)
		}
		entries = append(entries, journal.Change{Action: "event.command", Private: e.Command.Manager + "; " + e.Command.Nursing, Text: text})
	}
	return entries, nil
}
