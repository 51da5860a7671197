package postgres

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const oldestMajor = 14

// installation is one set of PostgreSQL's server programs.
type installation struct {
	bin     string
	major   int
	postgis bool
}

// findInstallations looks on PATH and where packages put the server programs.
func findInstallations(ctx context.Context) []installation {
	var programs []string
	if onPath, err := exec.LookPath("postgres"); err == nil {
		programs = append(programs, onPath)
	}
	for _, pattern := range []string{
		"/usr/lib/postgresql/*/bin/postgres",
		"/usr/pgsql-*/bin/postgres",
		"/opt/homebrew/opt/postgresql*/bin/postgres",
		"/usr/local/opt/postgresql*/bin/postgres",
		"/Applications/Postgres.app/Contents/Versions/*/bin/postgres",
	} {
		matches, _ := filepath.Glob(pattern) // the patterns are well formed
		programs = append(programs, matches...)
	}
	var found []installation
	for _, program := range programs {
		if in, err := inspect(ctx, program); err == nil {
			found = append(found, in)
		}
	}
	return found
}

func inspect(ctx context.Context, program string) (installation, error) {
	program, err := filepath.EvalSymlinks(program)
	if err != nil {
		return installation{}, err
	}
	version, err := exec.CommandContext(ctx, program, "--version").Output()
	if err != nil {
		return installation{}, err
	}
	in := installation{bin: filepath.Dir(program)}
	if _, err := fmt.Sscanf(string(version), "postgres (PostgreSQL) %d", &in.major); err != nil {
		return installation{}, err
	}
	// Some systems package pg_config apart. Without it PostGIS is presumed, and
	// the first migration reports its absence.
	in.postgis = true
	if share, err := exec.CommandContext(ctx, filepath.Join(in.bin, "pg_config"), "--sharedir").Output(); err == nil {
		_, err := os.Stat(filepath.Join(strings.TrimSpace(string(share)), "extension", "postgis.control"))
		in.postgis = err == nil
	}
	return in, nil
}

// choose picks the programs for data written by the given major version, or
// the newest that have PostGIS if that is 0.
func choose(found []installation, major int) (installation, error) {
	var fit []installation
	for _, in := range found {
		if in.major == major || major == 0 && in.major >= oldestMajor {
			fit = append(fit, in)
		}
	}
	slices.SortStableFunc(fit, func(a, b installation) int { return b.major - a.major })
	if i := slices.IndexFunc(fit, func(in installation) bool { return in.postgis }); i >= 0 {
		return fit[i], nil
	}
	switch {
	case len(fit) > 0:
		return installation{}, fmt.Errorf("PostGIS is not installed for PostgreSQL %[1]d (Debian, Ubuntu: apt install postgresql-%[1]d-postgis-3)", fit[0].major)
	case major != 0:
		return installation{}, fmt.Errorf("the data was written by PostgreSQL %[1]d, but this machine has %[2]s. Nothing was changed: "+
			"install PostgreSQL %[1]d with PostGIS (Debian, Ubuntu: apt install postgresql-%[1]d-postgis-3)", major, describe(found))
	case len(found) > 0:
		return installation{}, fmt.Errorf("this machine has %s, and Battuta needs %d or later", describe(found), oldestMajor)
	}
	return installation{}, errors.New("PostgreSQL's server programs are not installed " +
		"(Debian, Ubuntu: apt install postgresql postgresql-postgis); or name an outside database with --database-url")
}

func describe(found []installation) string {
	if len(found) == 0 {
		return "no PostgreSQL"
	}
	names := make([]string, len(found))
	for i, in := range found {
		names[i] = fmt.Sprint("PostgreSQL ", in.major)
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), " and ")
}

// ClientProgram finds pg_dump, pg_restore or psql for a server of a major version: its own, or else whichever is on PATH.
func ClientProgram(ctx context.Context, name string, major int) (string, error) {
	for _, in := range findInstallations(ctx) {
		if path, err := exec.LookPath(filepath.Join(in.bin, name)); err == nil && in.major == major {
			return path, nil
		}
	}
	path, err := exec.LookPath(name)
	if err != nil {
		return "", fmt.Errorf("%s is not installed (Debian, Ubuntu: apt install postgresql-client-%d)", name, major)
	}
	return path, nil
}

// ServerPrograms returns the folder of the programs that a new cluster would run on.
func ServerPrograms(ctx context.Context) (string, error) {
	chosen, err := choose(findInstallations(ctx), 0)
	return chosen.bin, err
}
