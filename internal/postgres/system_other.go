//go:build !unix

package postgres

import (
	"errors"
	"os"
	"os/exec"
)

// The private cluster rests on inherited file locks and on signals.
func checkSystem() error {
	return errors.New("the private database needs Linux or macOS: on this system, name an outside PostGIS with --database-url")
}

func flock(*os.File, lockMode) error { return checkSystem() }

func ownerOf(string) (account, error) { return account{}, checkSystem() }

// Detach does nothing on this system.
func Detach(*exec.Cmd) {}

func detachAs(*exec.Cmd, *account) {}
