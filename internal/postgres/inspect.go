package postgres

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// OldestMajor is the oldest version of PostgreSQL that Battuta works with.
const OldestMajor = oldestMajor

// Programs returns the version and the folder of the programs that would run the cluster under dir. It changes nothing.
func Programs(ctx context.Context, dir string) (major int, bin string, err error) {
	if err := checkSystem(); err != nil {
		return 0, "", err
	}
	if major, err = (folder{root: dir}).major(); err != nil {
		return 0, "", err
	}
	chosen, err := choose(findInstallations(ctx), major)
	return chosen.major, chosen.bin, err
}

// Visit calls use with the URL of the cluster under dir, and reports true, if that is running.
// Unlike Attach it creates and starts nothing, and does not keep the cluster up.
func Visit(dir string, use func(url string)) (bool, error) {
	f := folder{root: dir}
	if _, err := os.Stat(filepath.Join(f.home(), socketName)); errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	if running, err := f.running(); err != nil || !running {
		return false, err
	}
	sock, err := openSocket(f.home())
	if err != nil {
		return false, err
	}
	defer sock.close()
	use(sock.url(databaseName))
	return true, nil
}
