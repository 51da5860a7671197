package account

import (
	"context"
	"log/slog"
	"time"
)

const tidyInterval = 10 * time.Minute

// Run deletes expired sessions, links and counts of attempts, until the context ends.
func (s *Service) Run(ctx context.Context) {
	for {
		if err := s.tidy(ctx); err != nil && ctx.Err() == nil {
			slog.WarnContext(ctx, "expired sessions were not deleted", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(tidyInterval):
		}
	}
}

func (s *Service) tidy(ctx context.Context) error {
	_, err := s.db.Exec(ctx, `WITH links AS (DELETE FROM sign_in_links WHERE expires_at < now()),
			debts AS (DELETE FROM sign_in_debts WHERE digest IN (SELECT digest FROM sign_in_debts WHERE clear_at < now() FOR UPDATE SKIP LOCKED)),
			addresses AS (DELETE FROM known_addresses WHERE last_used_at < now() - $2::interval)
		DELETE FROM sessions WHERE last_used_at < now() - $1::interval OR created_at < now() - $2::interval`, sessionIdle, sessionLifetime)
	return err
}
