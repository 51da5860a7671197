package logbook

import (
	"cmp"
	"context"
	"strings"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/search"
)

// Draft is an entry to write.
type Draft struct {
	Kind     string     `json:"kind,omitempty" enum:"communication,weather,notice,note" doc:"A communication by default"`
	At       *time.Time `json:"at,omitempty" doc:"Now by default"`
	From     string     `json:"from,omitempty" maxLength:"120"`
	To       string     `json:"to,omitempty" maxLength:"120"`
	Text     string     `json:"text,omitempty" maxLength:"4000"`
	Notified string     `json:"notified,omitempty" maxLength:"40" doc:"Of a notice: prefecture, mayor, regional, national, police or magistrate"`
	Corrects int64      `json:"corrects,omitempty" minimum:"0" doc:"The entry that this one replaces"`
}

// Write adds an entry.
func Write(ctx context.Context, c *search.Change, d Draft) (Entry, error) {
	d.Kind, d.Text = cmp.Or(d.Kind, Communication), strings.TrimSpace(d.Text)
	title, err := d.title()
	if err != nil {
		return Entry{}, err
	}
	if d.Corrects != 0 {
		old, err := correctable(ctx, c, d.Corrects)
		if err != nil {
			return Entry{}, err
		}
		d.At = cmp.Or(d.At, &old.At)
		title = i18n.T("%s (corrects no. %d)", "%s (rettifica il n. %d)", title, d.Corrects)
	}
	at, err := c.Time(d.At)
	if err != nil {
		return Entry{}, err
	}
	facts := Facts{At: at, Notified: d.Notified, Corrects: d.Corrects}
	return record(ctx, c, d.Kind, title, facts, privateText(plain.Line(d.From), plain.Line(d.To), d.Text))
}

// title also checks that the draft says what its kind needs.
func (d Draft) title() (i18n.Text, error) {
	switch {
	case d.Kind == Notice:
		return noticeTitle(d.Notified)
	case d.Notified != "":
		return i18n.Text{}, fault.Invalid("not_a_notice", "Only a notice names a body that was notified.", "Solo un avviso indica un ente avvisato.")
	case d.Text == "":
		return i18n.Text{}, fault.Invalid("text_required", "Write the text of the entry.", "Scrivi il testo della voce.")
	case d.Kind == Weather:
		return i18n.T("Weather", "Meteo"), nil
	case d.Kind == Note:
		return i18n.T("Note", "Nota"), nil
	}
	return i18n.T("Communication", "Comunicazione"), nil
}

func correctable(ctx context.Context, c *search.Change, seq int64) (*Entry, error) {
	entries, err := written(ctx, c.DB, c.Search.ID)
	if err != nil {
		return nil, err
	}
	switch old := find(entries, func(e Entry) bool { return e.Seq == seq }); {
	case old == nil || old.Kind == HandOver || old.Kind == Acknowledgement:
		return nil, fault.Invalid("not_correctable", "No. %d is not a communication, a weather report, a notice or a note.",
			"Il n. %d non è una comunicazione, un meteo, un avviso o una nota.", seq)
	case old.CorrectedBy != 0:
		return nil, fault.Conflict("already_corrected", "No. %d was already corrected by no. %d. Correct that one.",
			"Il n. %d è già stato rettificato dal n. %d. Rettifica quello.", seq, old.CorrectedBy)
	default:
		return old, nil
	}
}

func record(ctx context.Context, c *search.Change, kind string, title i18n.Text, facts Facts, private string) (Entry, error) {
	facts.At = facts.At.UTC()
	err := c.Record(ctx, journal.Change{Action: actionPrefix + kind, Text: title, Detail: map[string]any{"log": facts}, Private: private})
	if err != nil {
		return Entry{}, err
	}
	last, err := read(ctx, c.DB, c.Search.ID, journal.Page{Limit: 1})
	if err != nil {
		return Entry{}, err
	}
	return last[0], nil
}
