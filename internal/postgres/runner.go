package postgres

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"runtime"
	"strconv"
)

// account is a user of the operating system.
type account struct{ uid, gid int }

// runner starts PostgreSQL's programs on one folder.
type runner struct {
	bin  string
	as   *account // nil: as ourselves
	home *os.File // locked; the programs inherit it as descriptor 3
}

// path names an entry of the cluster's home as the programs must see it. The
// postgres account may be unable to cross the folders above (/root, say), so
// it enters through the inherited descriptor, and they can stay closed.
func (r runner) path(name string) string {
	if r.as != nil && runtime.GOOS == "linux" {
		return "/proc/self/fd/3/" + name
	}
	return filepath.Join(r.home.Name(), name)
}

// command prepares a program that outlasts ctx, and Ctrl-C at our terminal.
func (r runner) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(context.WithoutCancel(ctx), filepath.Join(r.bin, program), args...)
	cmd.Dir = "/"
	// Our own environment holds secrets, and perhaps PG… settings meant for another cluster.
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "LC_ALL=C", "TZ=UTC"}
	cmd.ExtraFiles = []*os.File{r.home}
	detachAs(cmd, r.as)
	return cmd
}

// clusterAccount returns whom to run the cluster as, or nil for ourselves.
// PostgreSQL refuses root, so root takes the part of the files' owner, and
// hands files of its own (a new folder, or a copy) to the postgres account.
func clusterAccount(home string) (*account, error) {
	if os.Geteuid() != 0 {
		return nil, nil
	}
	owner, err := ownerOf(home)
	if err != nil || owner.uid != 0 {
		return &owner, err
	}
	postgres, err := lookUpAccount("postgres")
	if err != nil {
		return nil, fmt.Errorf("as root the database runs as the user postgres: %w; create that user, or run Battuta as an ordinary one", err)
	}
	err = filepath.WalkDir(home, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || path == home {
			return err
		}
		return os.Lchown(path, postgres.uid, postgres.gid)
	})
	if err != nil {
		return nil, err
	}
	// Last, so that an interrupted hand-over is taken up again.
	return &postgres, os.Chown(home, postgres.uid, postgres.gid)
}

func lookUpAccount(name string) (account, error) {
	u, err := user.Lookup(name)
	if err != nil {
		return account{}, err
	}
	uid, err := strconv.Atoi(u.Uid)
	if err != nil {
		return account{}, err
	}
	gid, err := strconv.Atoi(u.Gid)
	return account{uid, gid}, err
}
