package database

import (
	"context"
	"errors"
	"io"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
)

func conn(ctx context.Context) (*pgconn.PgConn, error) {
	tx, ok := ctx.Value(txKey{}).(pgx.Tx)
	if !ok {
		return nil, errors.New("COPY runs only inside a transaction")
	}
	return tx.Conn().PgConn(), nil
}

// CopyOut runs a COPY … TO STDOUT statement in the context's transaction.
func CopyOut(ctx context.Context, w io.Writer, sql string) error {
	c, err := conn(ctx)
	if err == nil {
		_, err = c.CopyTo(ctx, w, sql)
	}
	return err
}

// CopyIn runs a COPY … FROM STDIN statement in the context's transaction.
func CopyIn(ctx context.Context, r io.Reader, sql string) error {
	c, err := conn(ctx)
	if err == nil {
		_, err = c.CopyFrom(ctx, r, sql)
	}
	return err
}
