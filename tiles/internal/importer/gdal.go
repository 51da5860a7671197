package importer

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"

	"battuta/internal/fault"
)

// gdal runs GDAL's programs in one folder, with every driver off but the allowed ones.
type gdal struct {
	drivers *driverList
	allowed []string
	// name is the user's for the file, to put in errors.
	dir, name string
}

// driverList is the installed drivers, asked for once.
type driverList struct {
	mutex sync.Mutex
	names []string
}

var driverLine = regexp.MustCompile(`(?m)^  (.+?) -[a-z, ]*- ?\(`)

func (d *driverList) except(ctx context.Context, allowed []string) ([]string, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.names == nil {
		var names []string
		for _, program := range []string{"gdalinfo", "ogrinfo"} {
			list := exec.CommandContext(ctx, program, "--formats")
			list.Env = environment()
			output, err := list.Output()
			lines := driverLine.FindAllSubmatch(output, -1)
			if err != nil || len(lines) == 0 {
				return nil, startFailure(program, cmp.Or(err, errors.New("it lists no drivers")))
			}
			for _, line := range lines {
				names = append(names, string(line[1]))
			}
		}
		d.names = slices.Compact(slices.Sorted(slices.Values(names)))
	}
	return slices.DeleteFunc(slices.Clone(d.names), func(name string) bool { return slices.Contains(allowed, name) }), nil
}

// environment passes on only what finds the programs and their data: no credentials, proxies or GDAL options.
func environment() []string {
	env := []string{
		"PROJ_NETWORK=OFF", "CPL_VSIL_CURL_ALLOWED_FILENAME=none", "GDAL_DRIVER_PATH=disable", "GDAL_PYTHON_DRIVER_PATH=disable",
		"GDAL_PAM_ENABLED=NO", "GDAL_VRT_ENABLE_PYTHON=NO", "SPATIALITE_LOAD=NO", "GDAL_CACHEMAX=256", "SHAPE_RESTORE_SHX=YES",
	}
	for _, name := range []string{"PATH", "LD_LIBRARY_PATH", "GDAL_DATA", "PROJ_DATA", "PROJ_LIB", "SYSTEMROOT"} {
		if value, ok := os.LookupEnv(name); ok {
			env = append(env, name+"="+value)
		}
	}
	return env
}

func startFailure(program string, err error) error {
	if errors.Is(err, exec.ErrNotFound) {
		return fault.Unavailable("gdal_missing", "Importing this file needs GDAL, and its program %s was not found. On Debian or Ubuntu: apt install gdal-bin.",
			"Per importare questo file serve GDAL, ma il programma %s non è stato trovato. Su Debian o Ubuntu: apt install gdal-bin.", program)
	}
	return fmt.Errorf("starting %s: %w", program, err)
}

// output runs a program and returns what it prints.
func (g gdal) output(ctx context.Context, program string, args ...string) (output []byte, err error) {
	err = g.stream(ctx, program, args, func(r io.Reader) (err error) {
		output, err = io.ReadAll(io.LimitReader(r, 16<<20))
		return err
	})
	return output, err
}

// stream runs a program, and stops it if read fails.
func (g gdal) stream(ctx context.Context, program string, args []string, read func(io.Reader) error) error {
	skipped, err := g.drivers.except(ctx, g.allowed)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	command := exec.CommandContext(ctx, program, args...)
	command.Dir, command.Env = g.dir, append(environment(), "GDAL_SKIP="+strings.Join(skipped, ","), "CPL_TMPDIR="+g.dir)
	stdout, outErr := command.StdoutPipe()
	stderr, errErr := command.StderrPipe()
	if err := errors.Join(outErr, errErr, command.Start()); err != nil {
		return startFailure(program, err)
	}
	complaint := make(chan string, 1)
	go func() { complaint <- firstError(stderr) }()
	if err = read(stdout); err != nil {
		cancel()
	}
	stdout.Close()
	cause, exit := <-complaint, command.Wait()
	switch {
	case err != nil:
		return err
	case cause != "": // The programs go on past a damaged part, and end as if all were well.
		return unreadable(g.name, cause)
	case exit != nil:
		return unreadable(g.name, fmt.Sprintf("%s: %v", program, exit))
	}
	return nil
}

// errorLine leaves out GEOS's complaints of one badly drawn outline, which every large extract has.
var (
	errorLine   = regexp.MustCompile(`^ERROR \d+: (.+)`)
	oneBadShape = regexp.MustCompile(`IllegalArgumentException|TopologyException|Non closed ring`)
)

func firstError(stderr io.Reader) (cause string) {
	for lines := bufio.NewScanner(stderr); cause == "" && lines.Scan(); {
		if match := errorLine.FindSubmatch(lines.Bytes()); match != nil && !oneBadShape.Match(match[1]) {
			cause = fmt.Sprintf("%.300s", cleanText(string(bytes.TrimRight(match[1], ". "))))
		}
	}
	_, _ = io.Copy(io.Discard, stderr) // Only so that the program is not blocked.
	return cause
}
