package journal

import (
	"bytes"
	"context"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
)

// Entry is a line of the journal, in the language of the request.
type Entry struct {
	Seq     int64          `json:"seq"`
	At      time.Time      `json:"at"`
	Actor   string         `json:"actor"`
	Action  string         `json:"action"`
	Subject string         `json:"subject"`
	Text    string         `json:"text"`
	Detail  map[string]any `json:"detail"`
	Note    string         `json:"note,omitempty"`
	Erased  bool           `json:"erased,omitempty" doc:"The entry had a note, which was erased"`
	Hash    string         `json:"hash"`
}

// Page picks the latest Limit entries between two numbers.
type Page struct {
	After  int64  `query:"after" minimum:"0"`
	Before int64  `query:"before" minimum:"0" doc:"0 for the end of the journal"`
	Limit  int    `query:"limit" minimum:"1" maximum:"1000" default:"200"`
	Action string `query:"action" maxLength:"60" doc:"Only the actions that begin so"`
	Except string `query:"except" maxLength:"60" doc:"Leave out this action"`
}

// List returns a page of a stream, newest first. A Limit of 0 is no limit.
func List(ctx context.Context, db *database.DB, stream string, page Page) ([]Entry, error) {
	rows, err := database.All[row](ctx, db, selectRows+`WHERE stream = $1 AND seq > $2 AND ($3::bigint = 0 OR seq < $3)
		AND starts_with(action, $5) AND action <> $6 ORDER BY seq DESC LIMIT nullif($4, 0)`, stream, page.After, page.Before, page.Limit, page.Action, page.Except)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(rows))
	for i, e := range rows {
		entries[i] = Entry{
			Seq: e.Seq, At: e.At, Actor: e.Actor, Action: e.Action, Subject: e.Subject,
			Text: i18n.Text{En: e.TextEn, It: e.TextIt}.For(ctx), Hash: hex.EncodeToString(e.Hash),
			Erased: e.Body == nil && len(e.PrivateDigest) > 0,
		}
		if e.Body != nil {
			entries[i].Note = *e.Body
		}
		if err := json.Unmarshal([]byte(e.Detail), &entries[i].Detail); err != nil {
			return nil, fmt.Errorf("entry %d of %s: %w", e.Seq, stream, err)
		}
	}
	return entries, nil
}

// ErasePrivate removes a stream's notes. Its chain still verifies.
func ErasePrivate(ctx context.Context, db *database.DB, stream string) error {
	_, err := db.Exec(ctx, `DELETE FROM journal_private WHERE stream = $1`, stream)
	return err
}

// Adopt makes entries that were copied from another server the end of a stream, if they verify up to that head.
func Adopt(ctx context.Context, db *database.DB, stream string, seq int64, hash string) error {
	_, err := db.Exec(ctx, `WITH head AS (UPDATE journal_streams SET seq = $2, hash = decode($3, 'hex') WHERE stream = $1)
		SELECT pg_notify('`+channel+`', $1)`, stream, seq, hash)
	if err != nil {
		return err
	}
	return Verify(ctx, db, stream)
}

// BrokenError is the first place at which a stream fails to verify.
type BrokenError struct {
	Stream string
	Seq    int64
	Cause  string
}

func (e *BrokenError) Error() string {
	return fmt.Sprintf("journal %s: entry %d %s", e.Stream, e.Seq, e.Cause)
}

// Verify recomputes a stream's chain, and returns a *BrokenError if an entry is missing or was altered.
func Verify(ctx context.Context, db *database.DB, stream string) error {
	return db.Snapshot(ctx, func(ctx context.Context) error {
		head, err := Last(ctx, db, stream)
		if err != nil {
			return err
		}
		var last row
		for {
			rows, err := database.All[row](ctx, db, selectRows+`WHERE stream = $1 AND seq > $2 ORDER BY seq LIMIT 5000`, stream, last.Seq)
			if err != nil {
				return err
			}
			if len(rows) == 0 {
				return checkHead(stream, last, head)
			}
			for _, e := range rows {
				if err := checkLink(stream, last, e); err != nil {
					return err
				}
				last = e
			}
		}
	})
}

func checkLink(stream string, previous, e row) error {
	switch {
	case e.Seq != previous.Seq+1:
		return &BrokenError{stream, previous.Seq + 1, "is missing"}
	case !bytes.Equal(e.chain(stream, previous.Hash), e.Hash):
		return &BrokenError{stream, e.Seq, "was altered"}
	case e.Body != nil && !bytes.Equal(digest(string(e.Salt), *e.Body), e.PrivateDigest):
		return &BrokenError{stream, e.Seq, "has an altered note"}
	}
	return nil
}

func checkHead(stream string, last row, head Head) error {
	switch {
	case last.Seq < head.Seq:
		return &BrokenError{stream, last.Seq + 1, "is missing"}
	case last.Seq > head.Seq || !bytes.Equal(last.Hash, head.Hash):
		return &BrokenError{stream, last.Seq, "is not the recorded end of the journal"}
	}
	return nil
}
