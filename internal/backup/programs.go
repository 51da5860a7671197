// Package backup copies the whole database to a file and back, with PostgreSQL's own programs, and checks what is stored.
package backup

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/url"
	"os"
	"os/exec"
	"strings"

	"battuta/internal/database"
	"battuta/internal/postgres"
)

// Database is an open database with the URL that it was opened by.
type Database struct {
	*database.DB
	URL string
}

// run runs one of PostgreSQL's programs. Only those that connect are given the database.
func (d Database) run(ctx context.Context, name string, in io.Reader, out io.Writer, args ...string) error {
	var major int
	if err := d.QueryRow(ctx, `SELECT current_setting('server_version_num')::integer / 10000`).Scan(&major); err != nil {
		return err
	}
	program, err := postgres.ClientProgram(ctx, name, major)
	if err != nil {
		return err
	}
	env := os.Environ()
	if name != "pg_restore" {
		address, password := forLibpq(d.URL)
		if args = append(args, "--no-password", "--dbname", withKeepalives(address)); password != "" {
			env = append(env, "PGPASSWORD="+password)
		}
		// The URL's own settings, if it has them, win over these.
		env = append(env, fmt.Sprint("PGCONNECT_TIMEOUT=", database.ConnectTimeout.Seconds()))
		if d.HasSeveralHosts() {
			env = append(env, "PGTARGETSESSIONATTRS=read-write")
		}
	}
	var complaint bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdin, command.Stdout, command.Stderr, command.Env = in, out, &complaint, env
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %.500s (%w)", name, strings.TrimSpace(complaint.String()), err)
	}
	return nil
}

// forLibpq takes the password out of a URL, where other users could see it among the processes, and the pool's settings, which libpq refuses.
func forLibpq(address string) (_, password string) {
	base, query, _ := strings.Cut(address, "?")
	var kept []string
	for setting := range strings.SplitSeq(query, "&") {
		if secret, is := strings.CutPrefix(setting, "password="); is {
			password, _ = url.PathUnescape(secret) // The pool has connected with it.
		} else if setting != "" && !strings.HasPrefix(setting, "pool_") {
			kept = append(kept, setting)
		}
	}
	scheme, rest, isURL := strings.Cut(base, "://")
	if at := strings.LastIndex(rest, "@"); isURL && at >= 0 {
		if user, secret, has := strings.Cut(rest[:at], ":"); has {
			password, _ = url.PathUnescape(secret)
			base = scheme + "://" + user + rest[at:]
		}
	}
	return strings.TrimSuffix(base+"?"+strings.Join(kept, "&"), "?"), password
}

// withKeepalives ends a dump whose host has lost power within half a minute, instead of two hours.
func withKeepalives(address string) string {
	const settings = "keepalives_idle=10&keepalives_interval=5&keepalives_count=4"
	switch {
	case !strings.Contains(address, "://"):
		return address + " " + strings.ReplaceAll(settings, "&", " ")
	case strings.Contains(address, "?"):
		return address + "&" + settings
	}
	return address + "?" + settings
}
