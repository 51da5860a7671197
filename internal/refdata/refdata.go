// Package refdata finds the reference files that tests read from beside the checkout.
package refdata

import (
	"os"
	"path/filepath"
	"testing"
)

// Path returns the place of name under ../shared/data, and skips the test where it is absent.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(moduleRoot(t), "..", "shared", "data", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		t.Skipf("reference file ../shared/data/%s is absent", name)
	}
	return path
}

func moduleRoot(t testing.TB) string {
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("the test runs outside the module")
		}
		dir = parent
	}
}
