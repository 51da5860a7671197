package logbook

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"battuta/internal/database"
	"battuta/internal/journal"
)

// Filter chooses entries.
type Filter struct {
	WrittenOnly bool   `query:"written" doc:"Leave out the automatic entries"`
	Code        string `query:"code" maxLength:"120" doc:"Only those that name this team, mission or place"`
	Limit       int    `query:"limit" minimum:"1" maximum:"100000" default:"100"`
}

// list returns entries by the time at which they happened, latest first. A Limit of 0 is no limit.
func list(ctx context.Context, db *database.DB, searchID string, filter Filter, staff bool) ([]Entry, error) {
	entries, err := candidates(ctx, db, searchID, filter)
	if err != nil {
		return nil, err
	}
	codes, err := loadCodes(ctx, db, searchID)
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return b.At.Compare(a.At) })
	wanted, chosen := codes.keyOf(filter.Code), []Entry{}
	for _, e := range entries {
		if !staff {
			e.hideWords()
		}
		e.Codes = codes.in(strings.Join([]string{e.From, e.To, e.Title, e.Text}, "\n"))
		if wanted != "" && !slices.Contains(e.Codes, codes.byKey[wanted]) {
			continue
		}
		if chosen = append(chosen, e); len(chosen) == filter.Limit {
			break
		}
	}
	return chosen, nil
}

// candidates reads the whole journal only where the filter needs it.
func candidates(ctx context.Context, db *database.DB, searchID string, filter Filter) ([]Entry, error) {
	if !filter.WrittenOnly && (filter.Code != "" || filter.Limit == 0) {
		return read(ctx, db, searchID, journal.Page{})
	}
	entries, err := written(ctx, db, searchID)
	if err != nil || filter.WrittenOnly {
		return entries, err
	}
	latest, err := read(ctx, db, searchID, journal.Page{Limit: filter.Limit + len(entries)})
	return append(entries, slices.DeleteFunc(latest, func(e Entry) bool { return e.Kind != Automatic })...), err
}

func (e *Entry) hideWords() {
	e.From, e.To, e.Text = "", "", ""
}

// A word, and the number that may follow it after a space, as in "SAR 2".
var wordPattern = regexp.MustCompile(`([\p{L}\p{N}_]+)(?: (\d+)\b)?`)
var paddedNumber = regexp.MustCompile(`(\pL)[ _]?0*(\d)`)

// codeBook holds the names of a search's teams, missions and places.
type codeBook struct{ byKey map[string]string }

func loadCodes(ctx context.Context, db *database.DB, searchID string) (codeBook, error) {
	names, err := database.Column[string](ctx, db, `SELECT name FROM planner.objects WHERE search_id = $1
		UNION ALL SELECT code FROM planner.teams WHERE search_id = $1
		UNION ALL SELECT code FROM planner.missions WHERE search_id = $1`, searchID)
	book := codeBook{map[string]string{}}
	for _, name := range names {
		book.byKey[book.keyOf(name)] = name
	}
	return book, err
}

// keyOf is the same for "sar 02" and "SAR2".
func (codeBook) keyOf(typed string) string {
	return paddedNumber.ReplaceAllString(strings.ToUpper(strings.TrimSpace(typed)), "$1$2")
}

// in lists the codes that a text names, each once.
func (b codeBook) in(text string) (codes []string) {
	for _, match := range wordPattern.FindAllStringSubmatch(text, -1) {
		code, known := b.byKey[b.keyOf(match[0])]
		if !known {
			code, known = b.byKey[b.keyOf(match[1])]
		}
		if known && !slices.Contains(codes, code) {
			codes = append(codes, code)
		}
	}
	return codes
}
