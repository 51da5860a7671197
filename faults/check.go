//go:build linux

package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"battuta/internal/database"
)

// leastEachRound is how many writes of each kind a round must see acknowledged.
const leastEachRound = 2

// record is one write: what the client sent, and the code that it was given.
type record struct {
	Kind string
	Mark int
	Code string
}

func ofKind(records []record, name string) []record {
	return slices.DeleteFunc(slices.Clone(records), func(r record) bool { return r.Kind != name })
}

// tally is what the writers saw.
type tally struct {
	acknowledged []record
	// midWrite counts the rounds whose fault broke a write in flight.
	rounds, midWrite int
	// replayed counts the writes that had been committed when their first attempt failed.
	replayed      int
	longestOutage time.Duration
}

// enough fails a run that was too idle to prove anything.
func (t tally) enough(kills bool) error {
	if kills && (t.midWrite == 0 || 2*t.midWrite < t.rounds) {
		return fmt.Errorf("only %d of %d kills landed among writes in flight", t.midWrite, t.rounds)
	}
	for _, k := range kinds() {
		if got := len(ofKind(t.acknowledged, k.name)); got < leastEachRound*t.rounds {
			return fmt.Errorf("only %d writes of the kind %s were acknowledged in %d rounds", got, k.name, t.rounds)
		}
	}
	return nil
}

// compare demands that what is stored be exactly what was acknowledged, with no code given twice.
func compare(acknowledged, stored []record) error {
	codes := map[record][]string{} // By kind and mark.
	for _, r := range stored {
		write := record{Kind: r.Kind, Mark: r.Mark}
		codes[write] = append(codes[write], r.Code)
	}
	faults := repeatedCodes(acknowledged)
	for _, r := range acknowledged {
		write := record{Kind: r.Kind, Mark: r.Mark}
		switch found := codes[write]; {
		case len(found) == 0:
			faults = append(faults, fmt.Errorf("%s %d was acknowledged and is lost", r.Kind, r.Mark))
		case len(found) > 1:
			faults = append(faults, fmt.Errorf("%s %d was applied %d times", r.Kind, r.Mark, len(found)))
		case found[0] != r.Code:
			faults = append(faults, fmt.Errorf("%s %d was acknowledged as %s and is stored as %s", r.Kind, r.Mark, r.Code, found[0]))
		}
		delete(codes, write)
	}
	for write := range codes {
		faults = append(faults, fmt.Errorf("%s %d is stored and was never acknowledged", write.Kind, write.Mark))
	}
	const mostListed = 12
	if len(faults) > mostListed {
		faults = append(faults[:mostListed], fmt.Errorf("and %d more", len(faults)-mostListed))
	}
	return errors.Join(faults...)
}

func repeatedCodes(records []record) (faults []error) {
	owners := map[record]int{} // By kind and code.
	for _, r := range records {
		code := record{Kind: r.Kind, Code: r.Code}
		if first, taken := owners[code]; taken && r.Code != "" {
			faults = append(faults, fmt.Errorf("the code %s is repeated: it was given to %s %d and to %d", r.Code, r.Kind, first, r.Mark))
		}
		owners[code] = r.Mark
	}
	return faults
}

// checkDatabase reads the tables themselves, past every server and cache.
func checkDatabase(ctx context.Context, db *database.DB, acknowledged []record) error {
	var stored []record
	for _, k := range kinds() {
		rows, err := database.All[record](ctx, db, `SELECT $1::text AS kind, * FROM (`+k.stored+`) stored`, k.name)
		if err != nil {
			return fmt.Errorf("reading each %s: %w", k.name, err)
		}
		stored = append(stored, rows...)
	}
	return errors.Join(compare(acknowledged, stored), checkJournals(ctx, db))
}

func checkJournals(ctx context.Context, db *database.DB) error {
	broken, err := database.Column[string](ctx, db, `SELECT stream FROM journal_streams s LEFT JOIN journal j USING (stream)
		GROUP BY stream, s.seq HAVING count(j.seq) <> s.seq OR max(j.seq) <> s.seq`)
	if len(broken) > 0 {
		return fmt.Errorf("these journals have gaps: %v", broken)
	}
	return err
}
