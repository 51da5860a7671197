// Package logbook is the Cronologico: what operators write down, among what the journal records by itself.
// It has no table. Each entry is a journal entry, so the chain protects it and erasure reaches its words.
package logbook

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
)

// The kinds of entry.
const (
	Communication   = "communication"
	Weather         = "weather"
	Notice          = "notice"
	Note            = "note"
	HandOver        = "handover"
	Acknowledgement = "acknowledgement"
	Automatic       = "automatic"
)

// actionPrefix marks, in the journal, the entries that people wrote.
const actionPrefix = "log."

// Entry is a line of the log.
type Entry struct {
	Seq  int64  `json:"seq" doc:"Its number in the journal"`
	Kind string `json:"kind" enum:"communication,weather,notice,note,handover,acknowledgement,automatic"`
	Facts
	RecordedAt  time.Time `json:"recorded_at"`
	Actor       string    `json:"actor"`
	Title       string    `json:"title" doc:"What the server wrote; of a hand-over, the summary"`
	From        string    `json:"from,omitempty"`
	To          string    `json:"to,omitempty"`
	Text        string    `json:"text,omitempty" doc:"What the operator wrote. Viewers get no from, to or text"`
	Erased      bool      `json:"erased,omitempty"`
	CorrectedBy int64     `json:"corrected_by,omitempty"`
	Codes       []string  `json:"codes,omitempty" doc:"The teams, missions and places that it names"`
}

// Facts is the part of an entry that names nobody, and outlives erasure.
type Facts struct {
	At           time.Time `json:"at" doc:"When it happened"`
	Notified     string    `json:"notified,omitempty" doc:"The body that a notice went to"`
	Corrects     int64     `json:"corrects,omitempty"`
	Acknowledges int64     `json:"acknowledges,omitempty"`
}

// privateText is readable in the bare journal too. From and to are one line each.
func privateText(from, to, text string) string {
	if from+to+text == "" {
		return ""
	}
	return fmt.Sprintf("Da: %s\nA: %s\n%s", from, to, text)
}

func entryOf(j journal.Entry) (Entry, error) {
	e := Entry{Seq: j.Seq, Kind: Automatic, Facts: Facts{At: j.At}, RecordedAt: j.At, Actor: j.Actor, Title: j.Text, Text: j.Note, Erased: j.Erased}
	kind, written := strings.CutPrefix(j.Action, actionPrefix)
	if !written {
		return e, nil
	}
	e.Kind = kind
	if lines := strings.SplitN(j.Note, "\n", 3); len(lines) == 3 {
		e.From, e.To, e.Text = strings.TrimPrefix(lines[0], "Da: "), strings.TrimPrefix(lines[1], "A: "), lines[2]
	}
	facts, err := json.Marshal(j.Detail["log"])
	if err != nil {
		return e, err
	}
	return e, json.Unmarshal(facts, &e.Facts)
}

// read returns a page of the journal as entries, the last recorded first.
func read(ctx context.Context, db *database.DB, searchID string, page journal.Page) ([]Entry, error) {
	page.Except = search.LiveAction
	recorded, err := journal.List(ctx, db, search.Stream(searchID), page)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(recorded))
	corrections := map[int64]int64{}
	for i, j := range recorded {
		if entries[i], err = entryOf(j); err != nil {
			return nil, fmt.Errorf("entry %d: %w", j.Seq, err)
		}
		entries[i].CorrectedBy = corrections[j.Seq]
		corrections[entries[i].Corrects] = j.Seq
	}
	return entries, nil
}

// written returns all that people wrote, the last recorded first.
func written(ctx context.Context, db *database.DB, searchID string) ([]Entry, error) {
	return read(ctx, db, searchID, journal.Page{Action: actionPrefix})
}

func find(entries []Entry, match func(Entry) bool) *Entry {
	if i := slices.IndexFunc(entries, match); i >= 0 {
		return &entries[i]
	}
	return nil
}
