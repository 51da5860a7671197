// Command battuta is the server and its command-line tools.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/alecthomas/kong"

	"battuta/internal/account"
	"battuta/internal/identity"
)

// cli lists the commands. Each is a struct in a file of its own, whose Run
// method returns an error and may take a context.Context (ended by a signal)
// and an io.Writer (standard output).
type cli struct {
	Serve    serveCmd    `cmd:"" help:"Run the server."`
	User     userCmd     `cmd:"" help:"Manage users."`
	Token    tokenCmd    `cmd:"" help:"Manage API tokens."`
	OpenAPI  openAPICmd  `cmd:"" name:"openapi" help:"Print the OpenAPI description of the API."`
	Coord    coordCmd    `cmd:"" help:"Read a position in any form and print it in the others."`
	Track    trackCmd    `cmd:"" help:"Look into track files."`
	Basemap  basemapCmd  `cmd:"" help:"Manage the base map."`
	Backup   backupCmd   `cmd:"" help:"Write the whole database to a file."`
	Restore  restoreCmd  `cmd:"" help:"Load a backup."`
	Verify   verifyCmd   `cmd:"" help:"Check the journals and the stored originals."`
	Doctor   doctorCmd   `cmd:"" help:"Check the database, GDAL, the disk and the clock. Changes nothing."`
	Version  versionCmd  `cmd:"" help:"Print the version."`
	Coverage coverageCmd `cmd:"" help:"Measure how much of a mission some tracks swept."`
}

// gcPercent lets the heap grow by half between collections, where Go's default is to double. The heap is mostly
// caches with no pointers, so collecting is cheap.
const gcPercent = 50

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(gcPercent)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	// Once shutdown has begun, a second signal ends the process at once.
	context.AfterFunc(ctx, stop)

	args := os.Args[1:]
	if len(args) == 0 {
		args = []string{"--help"}
	}
	err := adoptServiceSettings(serviceSettingsFile, args)
	if err == nil {
		err = run(ctx, args, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "battuta:", err)
		os.Exit(1)
	}
}

// run carries out one command line, without the program's name.
func run(ctx context.Context, args []string, stdout io.Writer) error {
	parser, err := kong.New(&cli{},
		kong.Name("battuta"),
		kong.Description("Plan and record the search for a missing person."),
		kong.DefaultEnvars("BATTUTA"),
		kong.Vars{"roles": account.JoinRoles(identity.Roles())},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Writers(stdout, os.Stderr),
		kong.BindTo(ctx, (*context.Context)(nil)),
		kong.BindTo(stdout, (*io.Writer)(nil)),
	)
	if err != nil {
		return err
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w (see --help)", err)
	}
	return command.Run()
}
