package logbook

import (
	"context"
	"strings"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

type body struct {
	id   string
	name i18n.Text
}

func bodies() []body {
	return []body{
		{"prefecture", i18n.T("Prefecture", "Prefettura")},
		{"mayor", i18n.T("Mayor", "Sindaco")},
		{"regional", i18n.T("Regional centre", "Centro regionale")},
		{"national", i18n.T("National centre", "Centro nazionale")},
		{"police", i18n.T("Police", "Forze dell'ordine")},
		{"magistrate", i18n.T("Magistrate", "Magistrato")},
	}
}

func noticeTitle(id string) (i18n.Text, error) {
	var ids []string
	for _, b := range bodies() {
		if b.id == id {
			return i18n.T("Notice: %s", "Avviso: %s", b.name), nil
		}
		ids = append(ids, b.id)
	}
	return i18n.Text{}, fault.Invalid("unknown_body", "A notice goes to one of: %s.", "Un avviso va a uno tra: %s.", strings.Join(ids, ", "))
}

// Tick is a line of the checklist of bodies to notify.
type Tick struct {
	Body   string `json:"body"`
	Name   string `json:"name"`
	Notice *Entry `json:"notice,omitempty" doc:"The earliest notice that stands; absent while the body is not notified"`
}

func checklist(ctx context.Context, entries []Entry) (ticks []Tick) {
	for _, b := range bodies() {
		ticks = append(ticks, Tick{b.id, b.name.For(ctx), firstNotice(entries, b)})
	}
	return ticks
}

func firstNotice(entries []Entry, to body) (first *Entry) {
	for _, e := range entries {
		if e.Notified == to.id && e.CorrectedBy == 0 && (first == nil || !e.At.After(first.At)) {
			first = &e
		}
	}
	return first
}
