package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/jackc/pgx/v5/pgxpool"

	"battuta/internal/postgres"
)

// lab is what benchmarks share. Each thing is made when first asked for, and removed at the end.
type lab struct {
	dir     string
	program string
	cluster *postgres.Cluster
	pool    *pgxpool.Pool
}

func newLab() (*lab, error) {
	dir, err := os.MkdirTemp("", "battuta-bench-")
	return &lab{dir: dir}, err
}

// folder makes an empty folder.
func (l *lab) folder() (string, error) { return os.MkdirTemp(l.dir, "") }

// binary builds the product from the source at hand, and returns its path.
func (l *lab) binary(ctx context.Context) (string, error) {
	if l.program == "" {
		path := filepath.Join(l.dir, "battuta")
		build := exec.CommandContext(ctx, "go", "build", "-o", path, "battuta/cmd/battuta")
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		if output, err := build.CombinedOutput(); err != nil {
			return "", fmt.Errorf("building battuta: %w\n%s", err, output)
		}
		l.program = path
	}
	return l.program, nil
}

// postGIS connects to a private database that holds PostGIS and nothing else.
func (l *lab) postGIS(ctx context.Context) (_ *pgxpool.Pool, err error) {
	if l.pool != nil {
		return l.pool, nil
	}
	if l.cluster, err = postgres.Attach(ctx, filepath.Join(l.dir, "postgis")); err != nil {
		return nil, err
	}
	if l.pool, err = pgxpool.New(ctx, l.cluster.URL()); err != nil {
		return nil, err
	}
	_, err = l.pool.Exec(ctx, "CREATE EXTENSION IF NOT EXISTS postgis")
	return l.pool, err
}

func (l *lab) close() (err error) {
	if l.pool != nil {
		l.pool.Close()
	}
	if l.cluster != nil {
		err = l.cluster.Stop()
	}
	return errors.Join(err, os.RemoveAll(l.dir))
}
