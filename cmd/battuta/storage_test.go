package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAnOutsideDatabaseLeavesTheDataFolderAlone(t *testing.T) {
	flags := storage{Data: filepath.Join(t.TempDir(), "unused"), DatabaseURL: "postgres://127.0.0.1/outside"}
	url, stop, err := flags.start(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := stop(); err != nil {
		t.Fatal(err)
	}
	if url != flags.DatabaseURL {
		t.Errorf("the URL is %q, want %q", url, flags.DatabaseURL)
	}
	if _, err := os.Stat(flags.Data); !os.IsNotExist(err) {
		t.Errorf("the data folder was made (%v)", err)
	}
}
