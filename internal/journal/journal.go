// Package journal is the legal log: append-only entries, numbered without gaps and hash-chained within
// a stream (one search or event). An entry commits with the change that it tells of, and the stream's
// last number is the version that keys every cache.
package journal

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"strconv"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/identity"
)

// SystemActor signs what no account asked for.
const SystemActor = "battuta"

// Change is what a module tells the journal. Only Private may hold personal or health data.
type Change struct {
	// Action is a stable name, such as "mission.assigned".
	Action string
	// Subject is the code or name of what changed.
	Subject string
	Text    i18n.Text
	Detail  map[string]any
	// Private is free text, such as a note. It can be erased without breaking the chain.
	Private string
}

// Head is the end of a stream.
type Head struct {
	Seq  int64
	Hash []byte
	// Now is the database's clock, which all servers share.
	Now time.Time
}

// Lock makes the stream's other writers wait for the context's transaction, and returns its head.
func Lock(ctx context.Context, db *database.DB, stream string) (Head, error) {
	if !database.InTransaction(ctx) {
		return Head{}, errors.New("the journal is written only inside a transaction")
	}
	return database.One[Head](ctx, db, `INSERT INTO journal_streams (stream) VALUES ($1)
		ON CONFLICT (stream) DO UPDATE SET seq = journal_streams.seq
		RETURNING seq, hash, clock_timestamp() AS now`, stream)
}

// Last returns the head of a stream, whose number is 0 while it is empty.
func Last(ctx context.Context, db *database.DB, stream string) (Head, error) {
	return database.One[Head](ctx, db, `SELECT coalesce(seq, 0) AS seq, hash, clock_timestamp() AS now
		FROM (SELECT) one LEFT JOIN journal_streams ON stream = $1`, stream)
}

// Record appends an entry in the context's transaction, signed by its caller, and returns its number.
// Listeners hear of it only on commit.
func Record(ctx context.Context, db *database.DB, stream string, change Change) (int64, error) {
	head, err := Lock(ctx, db, stream)
	if err != nil {
		return 0, err
	}
	e, err := newRow(ctx, head, change)
	if err != nil {
		return 0, err
	}
	_, err = db.Exec(ctx, `
		WITH entry AS (INSERT INTO journal VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)),
			private AS (INSERT INTO journal_private SELECT $1, $2, $12, $13::text WHERE $13::text IS NOT NULL),
			head AS (UPDATE journal_streams SET seq = $2, hash = $11 WHERE stream = $1)
		SELECT pg_notify('`+channel+`', $1)`,
		stream, e.Seq, e.At, e.Actor, e.Action, e.Subject, e.TextEn, e.TextIt, e.Detail, e.PrivateDigest,
		e.chain(stream, head.Hash), e.Salt, e.Body)
	return e.Seq, err
}

// row is an entry as stored, with its private text unless there was none or it was erased.
type row struct {
	Seq                                            int64
	At                                             time.Time
	Actor, Action, Subject, TextEn, TextIt, Detail string
	PrivateDigest, Hash, Salt                      []byte
	Body                                           *string
}

const selectRows = `SELECT seq, at, actor, action, subject, text_en, text_it, detail, private_digest, hash, salt, body
	FROM journal LEFT JOIN journal_private USING (stream, seq) `

func newRow(ctx context.Context, head Head, change Change) (row, error) {
	e := row{
		Seq: head.Seq + 1, At: head.Now, Actor: SystemActor, Action: change.Action, Subject: change.Subject,
		TextEn: change.Text.En, TextIt: change.Text.It, Detail: "{}", PrivateDigest: []byte{},
	}
	if caller, ok := identity.From(ctx); ok {
		e.Actor = caller.Username
	}
	if change.Detail != nil {
		detail, err := json.Marshal(change.Detail)
		if err != nil {
			return row{}, err
		}
		e.Detail = string(detail)
	}
	if change.Private != "" {
		e.Salt, e.Body = []byte(rand.Text()), &change.Private
		e.PrivateDigest = digest(string(e.Salt), change.Private)
	}
	return e, nil
}

// chain is the entry's hash. Stored journals depend on it: it never changes.
func (e row) chain(stream string, previous []byte) []byte {
	return digest(string(previous), stream, strconv.FormatInt(e.Seq, 10), strconv.FormatInt(e.At.UnixMicro(), 10),
		e.Actor, e.Action, e.Subject, e.TextEn, e.TextIt, e.Detail, string(e.PrivateDigest))
}

// digest puts each field's length before it, so that no text can move from one field to the next.
func digest(fields ...string) []byte {
	hash := sha256.New()
	for _, field := range fields {
		hash.Write(binary.BigEndian.AppendUint64(nil, uint64(len(field))))
		hash.Write([]byte(field))
	}
	return hash.Sum(nil)
}
