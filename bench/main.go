// Command bench measures the product against its targets: go run ./bench [NAME...].
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
)

// benchmark is one subject, in a file of its own.
type benchmark struct {
	name string
	run  func(ctx context.Context, lab *lab) ([]figure, error)
}

func benchmarks() []benchmark {
	return []benchmark{
		{"coverage", benchCoverage},
		{"tiles", benchTiles},
		{"import", benchImport},
		{"basemap", benchBasemap},
		{"wms", benchWMS},
		{"prints", benchPrints},
		{"zoning", benchZoning},
		{"live", benchLive},
		{"dispatch", benchDispatch},
		{"large", benchLarge},
	}
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:])
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string) (err error) {
	if len(args) > 1 && args[0] == launchFlag {
		return launch(ctx, args[1], args[2:])
	}
	chosen, err := choose(args)
	if err != nil {
		return err
	}
	lab, err := newLab()
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, lab.close()) }()
	var missed []string
	for _, b := range chosen {
		figures, err := b.run(ctx, lab)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		if err := printTable(b.name, figures); err != nil {
			return err
		}
		if slices.ContainsFunc(figures, func(f figure) bool { return f.missed }) {
			missed = append(missed, b.name)
		}
	}
	if len(missed) > 0 {
		return fmt.Errorf("targets missed in: %s", strings.Join(missed, ", "))
	}
	return nil
}

// choose gives the named benchmarks, or all of them.
func choose(names []string) ([]benchmark, error) {
	var known []string
	for _, b := range benchmarks() {
		known = append(known, b.name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("no benchmark is called %q; there are: %s", name, strings.Join(known, ", "))
		}
	}
	unwanted := func(b benchmark) bool { return len(names) > 0 && !slices.Contains(names, b.name) }
	return slices.DeleteFunc(benchmarks(), unwanted), nil
}

func printTable(name string, figures []figure) error {
	var text strings.Builder
	fmt.Fprintf(&text, "\n%s\tfigure\ttarget\t\n", strings.ToUpper(name))
	for _, f := range figures {
		fmt.Fprintf(&text, "%s\t%s\t%s\t%s\n", f.what, f.value, f.target, f.verdict())
	}
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	_, err := table.Write([]byte(text.String()))
	return errors.Join(err, table.Flush())
}
