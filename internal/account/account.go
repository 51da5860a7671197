// Package account keeps users and the ways in which they prove who they are: passwords, sessions,
// one-time links and API tokens.
package account

import (
	"context"
	"crypto/sha256"
	"embed"

	"golang.org/x/sync/semaphore"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/rate"
)

// Stream is the journal of changes to accounts.
const Stream = "accounts"

// Callers that are not accounts sign the journal with these names, which no user can take.
const (
	CommandLineActor = "command-line"
	adminTokenActor  = "admin-token"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

// Migrations are the package's tables.
func Migrations() database.Migrations { return database.Embedded("account", migrationFiles) }

// Service is the accounts of one database.
type Service struct {
	db       *database.DB
	hasher   hasher
	attempts *semaphore.Weighted
	guesses  rate.Guesses
}

// New returns the service. It runs no query.
func New(db *database.DB) *Service {
	return &Service{db: db, hasher: newHasher(), attempts: semaphore.NewWeighted(attemptsAtOnce), guesses: rate.NewGuesses()}
}

// change runs one change at a time, so that no two of them can each count on the other's administrator.
func (s *Service) change(ctx context.Context, apply func(context.Context) error) error {
	return s.db.Transact(ctx, func(ctx context.Context) error {
		if _, err := journal.Lock(ctx, s.db, Stream); err != nil {
			return err
		}
		return apply(ctx)
	})
}

func (s *Service) record(ctx context.Context, action, username string, text i18n.Text) error {
	_, err := journal.Record(ctx, s.db, Stream, journal.Change{Action: action, Subject: username, Text: text})
	return err
}

// digest is how secrets are stored. They are random and long, so a fast hash is enough.
func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}
