package backup

import (
	"context"
	"errors"
	"io"

	"battuta/internal/database"
	"battuta/internal/journal"
	"battuta/internal/original"
)

// Checked is what Verify looked at, and what it found wrong.
type Checked struct {
	Journals, Originals int
	Faults              []error
}

// Verify recomputes every journal's chain and every original's SHA-256.
func Verify(ctx context.Context, db *database.DB) (checked Checked, err error) {
	err = db.Snapshot(ctx, func(ctx context.Context) error {
		streams, err := database.Column[string](ctx, db, `SELECT stream FROM journal_streams UNION SELECT stream FROM journal ORDER BY 1`)
		if err != nil {
			return err
		}
		sums, err := database.Column[string](ctx, db, `SELECT sha256 FROM originals ORDER BY 1`)
		if err != nil {
			return err
		}
		checked = Checked{Journals: len(streams), Originals: len(sums)}
		for _, stream := range streams {
			if err := checked.note(journal.Verify(ctx, db, stream)); err != nil {
				return err
			}
		}
		for _, sum := range sums {
			if err := checked.note(original.Copy(ctx, db, io.Discard, sum)); err != nil {
				return err
			}
		}
		return nil
	})
	return checked, err
}

// note keeps a fault in the data, and returns any other error.
func (c *Checked) note(err error) error {
	if _, broken := errors.AsType[*journal.BrokenError](err); broken || errors.Is(err, original.ErrAltered) {
		c.Faults = append(c.Faults, err)
		return nil
	}
	return err
}
