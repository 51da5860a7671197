package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"battuta/internal/disk"
	"battuta/internal/postgres"
)

// storage is the flags that say where the data is. Commands embed it.
type storage struct {
	Data        string `type:"path" placeholder:"DIR" help:"Data folder. Default: ~/.local/share/battuta on Linux, or /var/lib/battuta for root."`
	DatabaseURL string `name:"database-url" placeholder:"URL" help:"Use this outside PostGIS instead of the private one in the data folder."`
	BackupDir   string `type:"path" placeholder:"DIR" help:"Where automatic backups go, best on a second disk. Default: backups in the data folder."`
}

// dir returns the data folder, which may not exist yet.
func (s storage) dir() (string, error) {
	if s.Data != "" {
		return s.Data, nil
	}
	if os.Geteuid() == 0 {
		return "/var/lib/battuta", nil
	}
	base, err := userDataDir()
	if err != nil {
		return "", fmt.Errorf("no default data folder (%w): name one with --data", err)
	}
	return filepath.Join(base, "battuta"), nil
}

// diskIsFull tells whether the private database has run out of space.
func (s storage) diskIsFull() bool {
	dir, err := s.dir()
	return s.DatabaseURL == "" && err == nil && disk.IsFull(dir)
}

func userDataDir() (string, error) {
	if runtime.GOOS == "darwin" || runtime.GOOS == "windows" {
		return os.UserConfigDir()
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "share"), err
}

// start returns the database's URL for the server, of which a data folder
// admits one. Call stop after the last connection is closed.
func (s storage) start(ctx context.Context) (url string, stop func() error, err error) {
	return s.reach(ctx, postgres.Start)
}

// attach is start for the other commands, which work whether a server runs or not.
func (s storage) attach(ctx context.Context) (url string, stop func() error, err error) {
	return s.reach(ctx, postgres.Attach)
}

func (s storage) reach(ctx context.Context, hold func(context.Context, string) (*postgres.Cluster, error)) (string, func() error, error) {
	if s.DatabaseURL != "" {
		return s.DatabaseURL, func() error { return nil }, nil
	}
	dir, err := s.dir()
	if err != nil {
		return "", nil, err
	}
	cluster, err := hold(ctx, dir)
	if err != nil {
		return "", nil, err
	}
	return cluster.URL(), cluster.Stop, nil
}
