package board

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"battuta/internal/journal"
)

// edition is a board in JSON, with its lists kept item by item so that two editions can be compared.
type edition struct {
	head    journal.Head
	version string
	staff   bool
	// heading holds the members before the lists, without braces.
	heading []byte
	lists   []list
}

type list struct {
	name  string
	items [][]byte
}

// newEdition takes the missions apart from the board, already in JSON.
func newEdition(b Board, missions [][]byte, staff bool) (edition, error) {
	heading, err := json.Marshal(b.Heading)
	if err != nil {
		return edition{}, err
	}
	e := edition{head: b.head, version: b.Version, staff: staff, heading: heading[1 : len(heading)-1], lists: []list{{"missions", missions}}}
	return e, errors.Join(add(&e, "objects", b.Objects), add(&e, "teams", b.Teams), add(&e, "sorties", b.Sorties), add(&e, "tracks", b.Tracks))
}

func add[T any](e *edition, name string, items []T) (err error) {
	added := list{name, make([][]byte, len(items))}
	for i := range items {
		if added.items[i], err = json.Marshal(&items[i]); err != nil {
			return err
		}
	}
	e.lists = append(e.lists, added)
	return nil
}

// Bytes is roughly the memory that it holds.
func (e edition) Bytes() int {
	total := len(e.heading)
	for _, l := range e.lists {
		for _, item := range l.items {
			total += cap(item)
		}
	}
	return total
}

// whole writes the board.
func (e edition) whole() []byte {
	return e.write(nil, func(int, int) bool { return false })
}

// after writes the board for a screen that has an earlier edition.
func (e edition) after(earlier edition, changes Changes) ([]byte, error) {
	members, err := json.Marshal(changes)
	if err != nil {
		return nil, err
	}
	return e.write(append(members[1:len(members)-1], ','), func(l, i int) bool {
		had := earlier.lists[l].items
		return i < len(had) && bytes.Equal(had[i], e.lists[l].items[i])
	}), nil
}

// write puts further members first, and null for each item that the screen has.
func (e edition) write(further []byte, has func(list, item int) bool) []byte {
	text := append(append([]byte{'{'}, further...), e.heading...)
	for l, list := range e.lists {
		text = fmt.Appendf(text, `,%q:[`, list.name)
		for i, item := range list.items {
			if i > 0 {
				text = append(text, ',')
			}
			if has(l, i) {
				item = []byte("null")
			}
			text = append(text, item...)
		}
		text = append(text, ']')
	}
	return append(text, '}')
}
