// Package database is the connection to PostgreSQL. A transaction travels in the context, so that
// whatever a change calls, in any module, commits or fails with it.
package database

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

// DB runs statements in the context's transaction, or on the pool where there is none.
type DB struct {
	pool *pgxpool.Pool
}

// Open connects, and checks that the server answers.
func Open(ctx context.Context, url string) (*DB, error) {
	config, err := configure(url)
	if err != nil {
		return nil, err
	}
	pool, err := pgxpool.NewWithConfig(ctx, config)
	if err != nil {
		return nil, fmt.Errorf("opening the database: %w", err)
	}
	if err := pool.Ping(ctx); err != nil {
		pool.Close()
		return nil, fmt.Errorf("connecting to the database: %w", err)
	}
	return &DB{pool: pool}, nil
}

// Close waits for running statements and disconnects.
func (db *DB) Close() { db.pool.Close() }

// Ping checks that the server answers.
func (db *DB) Ping(ctx context.Context) error { return db.pool.Ping(ctx) }

// Dial opens a connection outside the pool, for LISTEN. The caller closes it.
func (db *DB) Dial(ctx context.Context) (*pgx.Conn, error) {
	config := db.pool.Config()
	if config.BeforeConnect != nil {
		if err := config.BeforeConnect(ctx, config.ConnConfig); err != nil {
			return nil, err
		}
	}
	return pgx.ConnectConfig(ctx, config.ConnConfig)
}

// Reset drops the pool's connections, each as soon as it is idle, after a sign that they may be dead.
func (db *DB) Reset() { db.pool.Reset() }

// Stat returns the pool's counters.
func (db *DB) Stat() *pgxpool.Stat { return db.pool.Stat() }

// InTurn runs fn while no other process runs one under the same name. Its statements are in no transaction.
func (db *DB) InTurn(ctx context.Context, name string, fn func() error) error {
	conn, err := db.Dial(ctx)
	if err != nil {
		return err
	}
	defer conn.Close(context.WithoutCancel(ctx)) // The lock goes with it.
	if _, err := conn.Exec(ctx, `SELECT pg_advisory_lock(hashtext($1))`, name); err != nil {
		return err
	}
	return fn()
}

type querier interface {
	Begin(ctx context.Context) (pgx.Tx, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	QueryRow(ctx context.Context, sql string, args ...any) pgx.Row
	CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error)
}

type txKey struct{}

func (db *DB) querier(ctx context.Context) querier {
	if tx, ok := ctx.Value(txKey{}).(pgx.Tx); ok {
		return tx
	}
	return db.pool
}

// InTransaction tells whether the context carries a transaction.
func InTransaction(ctx context.Context) bool {
	_, ok := ctx.Value(txKey{}).(pgx.Tx)
	return ok
}

// Detach leaves the context's transaction, for a write that must outlive a refusal.
func Detach(ctx context.Context) context.Context { return context.WithValue(ctx, txKey{}, nil) }

// Transact commits what fn does unless it fails. Inside another transaction it is a savepoint.
func (db *DB) Transact(ctx context.Context, fn func(ctx context.Context) error) error {
	inside := func(tx pgx.Tx) error { return fn(context.WithValue(ctx, txKey{}, tx)) }
	if InTransaction(ctx) {
		return pgx.BeginFunc(ctx, db.querier(ctx), inside)
	}
	return db.durably(ctx, func(conn *pgxpool.Conn) error { return pgx.BeginFunc(ctx, conn, inside) })
}

// Snapshot lets fn read several tables as they stood at one moment.
func (db *DB) Snapshot(ctx context.Context, fn func(ctx context.Context) error) error {
	if InTransaction(ctx) {
		return fn(ctx)
	}
	options := pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}
	return pgx.BeginTxFunc(ctx, db.pool, options, func(tx pgx.Tx) error {
		return fn(context.WithValue(ctx, txKey{}, tx))
	})
}

// Exec runs a statement and returns how many rows it touched.
func (db *DB) Exec(ctx context.Context, sql string, args ...any) (rows int64, err error) {
	exec := func(on querier) error {
		tag, err := on.Exec(ctx, sql, args...)
		rows = tag.RowsAffected()
		return err
	}
	if InTransaction(ctx) {
		err = exec(db.querier(ctx))
	} else {
		err = db.durably(ctx, func(conn *pgxpool.Conn) error { return exec(conn) })
	}
	return rows, err
}

// Query runs a query. The caller closes the rows.
func (db *DB) Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error) {
	return db.querier(ctx).Query(ctx, sql, args...)
}

// QueryRow runs a query for one row.
func (db *DB) QueryRow(ctx context.Context, sql string, args ...any) pgx.Row {
	return db.querier(ctx).QueryRow(ctx, sql, args...)
}

// CopyFrom loads many rows at once.
func (db *DB) CopyFrom(ctx context.Context, table pgx.Identifier, columns []string, rows pgx.CopyFromSource) (int64, error) {
	return db.querier(ctx).CopyFrom(ctx, table, columns, rows)
}

// All reads every row into a struct, matching columns to fields by name. The result is never nil.
func All[T any](ctx context.Context, db *DB, sql string, args ...any) ([]T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, pgx.RowToStructByNameLax[T])
}

// One reads the first row into a struct. IsNoRows recognises its error where there is none.
func One[T any](ctx context.Context, db *DB, sql string, args ...any) (T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return *new(T), err
	}
	return pgx.CollectOneRow(rows, pgx.RowToStructByNameLax[T])
}

// Column reads a query of one column. The result is never nil.
func Column[T any](ctx context.Context, db *DB, sql string, args ...any) ([]T, error) {
	rows, err := db.Query(ctx, sql, args...)
	if err != nil {
		return nil, err
	}
	return pgx.CollectRows(rows, pgx.RowTo[T])
}

// IsNoRows tells whether a query for one row found none.
func IsNoRows(err error) bool { return errors.Is(err, pgx.ErrNoRows) }

// IsDuplicate tells whether a statement broke a unique constraint.
func IsDuplicate(err error) bool { return hasCode(err, "23505") }

// IsReferenced tells whether a statement broke a foreign key.
func IsReferenced(err error) bool { return hasCode(err, "23503") }

// IsDiskFull tells whether a statement failed for want of space.
func IsDiskFull(err error) bool { return hasCode(err, "53100") }

func hasCode(err error, codes ...string) bool {
	pgErr, ok := errors.AsType[*pgconn.PgError](err)
	return ok && slices.Contains(codes, pgErr.Code)
}
