package journal

import (
	"context"
	"encoding/hex"
	"errors"
	"strings"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/i18n"
	"battuta/internal/identity"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// write commits entries that each have a note.
func write(ctx context.Context, db *database.DB, stream string, entries int) error {
	return db.Transact(ctx, func(ctx context.Context) error {
		for range entries {
			_, err := Record(ctx, db, stream, Change{
				Action: "mission.drawn", Subject: "Z1", Text: i18n.T("Drawn", "Disegnata"), Detail: map[string]any{"ha": 2.5}, Private: "Prova Uno",
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

func TestSimultaneousWritersLeaveNoGap(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	refusal := errors.New("refused")
	var writers errgroup.Group
	for range 50 {
		writers.Go(func() error { return write(t.Context(), db, "a", 1) })
		writers.Go(func() error { return write(t.Context(), db, "b", 2) })
		writers.Go(func() error {
			err := db.Transact(t.Context(), func(ctx context.Context) error { return errors.Join(write(ctx, db, "a", 1), refusal) })
			if !errors.Is(err, refusal) {
				return errors.New("the refusal was lost")
			}
			return nil
		})
	}
	check(t, writers.Wait())
	for stream, want := range map[string]int{"a": 50, "b": 100, "empty": 0} {
		check(t, Verify(t.Context(), db, stream))
		entries, err := List(t.Context(), db, stream, Page{})
		check(t, err)
		if len(entries) != want {
			t.Fatalf("%s has %d entries, want %d", stream, len(entries), want)
		}
		for i, entry := range entries {
			if entry.Seq != int64(want-i) || (i > 0 && entry.At.After(entries[i-1].At)) {
				t.Fatalf("%s: entry %d is out of order", stream, entry.Seq)
			}
		}
	}
}

func TestEntriesAreOnlyAppendedAndOnlyInATransaction(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	check(t, write(t.Context(), db, "a", 1))
	for _, statement := range []string{"UPDATE journal SET actor = 'x'", "DELETE FROM journal", "TRUNCATE journal CASCADE"} {
		if _, err := db.Exec(t.Context(), statement); err == nil || !strings.Contains(err.Error(), "append-only") {
			t.Errorf("%s: got %v", statement, err)
		}
	}
	if _, err := Record(t.Context(), db, "a", Change{}); err == nil {
		t.Error("an entry was written outside a transaction")
	}
}

func TestVerifyFindsTampering(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	_, err := db.Exec(t.Context(), "ALTER TABLE journal DISABLE TRIGGER append_only")
	check(t, err)
	const remove = "WITH note AS (DELETE FROM journal_private WHERE stream = $1 AND seq = $2) DELETE FROM journal"
	for _, c := range []struct {
		statement string
		seq       int64
		cause     string
	}{
		{"UPDATE journal SET actor = 'x'", 1, "was altered"},
		{"UPDATE journal SET at = at + interval '1 microsecond'", 2, "was altered"},
		{"UPDATE journal SET action = 'mission.drawnZ', subject = '1'", 2, "was altered"},
		{"UPDATE journal SET text_en = ''", 2, "was altered"},
		{"UPDATE journal SET text_it = ''", 2, "was altered"},
		{"UPDATE journal SET detail = '{}'", 3, "was altered"},
		{"UPDATE journal_private SET body = 'Prova Due'", 2, "has an altered note"},
		{remove, 1, "is missing"},
		{remove, 2, "is missing"},
		{remove, 3, "is missing"},
		{"UPDATE journal_streams SET seq = 2", 3, "is not the recorded end of the journal"},
	} {
		stream := c.statement + string(rune('0'+c.seq))
		check(t, write(t.Context(), db, stream, 3))
		_, err := db.Exec(t.Context(), c.statement+" WHERE stream = $1 AND seq = $2", stream, c.seq)
		check(t, err)
		err = Verify(t.Context(), db, stream)
		if broken, ok := errors.AsType[*BrokenError](err); !ok || *broken != (BrokenError{stream, c.seq, c.cause}) {
			t.Errorf("%s: got %v, want entry %d %s", c.statement, err, c.seq, c.cause)
		}
	}
}

func TestErasingNotesKeepsTheChain(t *testing.T) {
	t.Parallel()
	db := dbtest.New(t)
	ctx := i18n.With(identity.With(t.Context(), identity.Principal{Username: "prova"}), i18n.Italian)
	check(t, errors.Join(write(ctx, db, "erased", 5), write(ctx, db, "kept", 5), ErasePrivate(ctx, db, "erased")))
	for stream, note := range map[string]string{"erased": "", "kept": "Prova Uno"} {
		check(t, Verify(ctx, db, stream))
		page, err := List(ctx, db, stream, Page{After: 1, Before: 5, Limit: 2})
		check(t, err)
		if len(page) != 2 || page[0].Seq != 4 || page[1].Seq != 3 {
			t.Fatalf("%s: got the page %+v", stream, page)
		}
		if e := page[0]; e.Note != note || e.Erased != (note == "") || e.Actor != "prova" || e.Text != "Disegnata" || e.Detail["ha"] != 2.5 {
			t.Errorf("%s: got %+v", stream, e)
		}
	}
}

// Stored journals verify only while the hash of an entry stays as it is.
func TestTheChainsHashNeverChanges(t *testing.T) {
	e := row{Seq: 2, At: time.UnixMicro(3), Actor: "a", Action: "b", Subject: "c", TextEn: "d", TextIt: "e", Detail: "{}", PrivateDigest: []byte("f")}
	if got := hex.EncodeToString(e.chain("s", []byte("p"))); got != "1db27afe9374d4fbd61969841a7e9cef73c4fc7c5739eed903a7c84debe7cc41" {
		t.Errorf("got %s", got)
	}
}
