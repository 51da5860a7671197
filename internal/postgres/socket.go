package postgres

import (
	"fmt"
	"net/url"
	"os"
	"runtime"
	"strings"
)

const (
	port       = "5432" // only names the socket file
	socketName = ".s.PGSQL." + port
	// maxSocketPath is macOS's limit in bytes; Linux allows 107.
	maxSocketPath = 103
)

// socket is the clients' way to the directory that holds the cluster's socket.
type socket struct {
	dir    string
	handle *os.File // keeps dir valid when that is a /proc path
}

// openSocket names dir by its own path if clients can use that, and otherwise
// through a descriptor of this process, which its children can follow too.
func openSocket(dir string) (socket, error) {
	// Clients read a comma as a list of hosts.
	if len(dir+"/"+socketName) <= maxSocketPath && !strings.Contains(dir, ",") {
		return socket{dir: dir}, nil
	}
	if runtime.GOOS != "linux" {
		return socket{}, fmt.Errorf("the path %s cannot hold a socket: choose a shorter data folder, with no comma", dir)
	}
	handle, err := os.Open(dir)
	if err != nil {
		return socket{}, err
	}
	return socket{dir: fmt.Sprintf("/proc/%d/fd/%d", os.Getpid(), handle.Fd()), handle: handle}, nil
}

// url spells out every part, so that PGHOST and its like have no say.
func (s socket) url(database string) string {
	query := url.Values{"host": {s.dir}, "port": {port}, "user": {roleName}, "sslmode": {"disable"}}
	// libpq does not read "+" as a space.
	return "postgres:///" + url.PathEscape(database) + "?" + strings.ReplaceAll(query.Encode(), "+", "%20")
}

func (s socket) close() {
	if s.handle != nil {
		_ = s.handle.Close()
	}
}
