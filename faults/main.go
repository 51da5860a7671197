//go:build linux

// Command faults kills Battuta and its database under concurrent writers, and checks that nothing acknowledged is lost.
// Everything runs on loopback, in a temporary folder, and within a time limit.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"time"
)

// scenario is one kind of fault.
type scenario struct {
	name string
	// Its rounds, in the full form and in the short one.
	full, short int
	// setUp starts the machines, and returns what strikes them in each round.
	setUp func(context.Context, *site) (strike, error)
	// capped scenarios fill a filesystem of their own, and kill nothing.
	capped bool
}

func scenarios() []scenario {
	return []scenario{
		{name: "kill-server", full: 30, short: 3, setUp: killServer},
		{name: "kill-private-postgres", full: 25, short: 3, setUp: killPrivateDatabase},
		{name: "kill-outside-postgres", full: 25, short: 3, setUp: killOutsideDatabase},
		{name: "promote-replica", full: 20, short: 3, setUp: promoteReplica},
		{name: "fill-disk", full: 6, short: 3, setUp: fillDisk, capped: true},
	}
}

type options struct {
	program string
	short   bool
	seed    uint64
	only    *regexp.Regexp
}

func main() {
	o := options{only: regexp.MustCompile("")}
	flag.StringVar(&o.program, "program", "bin/battuta", "the binary to test")
	flag.BoolVar(&o.short, "short", false, "three rounds of each fault")
	flag.Uint64Var(&o.seed, "seed", 1, "decides the moment and the victim of each kill")
	flag.Func("only", "run the faults whose names match this expression", func(text string) (err error) {
		o.only, err = regexp.Compile(text)
		return err
	})
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	status, isolated := rerunIsolated(ctx)
	if !isolated {
		if err := o.run(ctx); err != nil {
			fmt.Println("FAILED:", err)
			status = 1
		}
	}
	stop()
	os.Exit(status)
}

const tableRow = "%-22s %6v %10v %13v %9v %15v %6v\n"

func (o options) run(ctx context.Context) (err error) {
	if o.program, err = filepath.Abs(o.program); err != nil {
		return err
	}
	fmt.Printf("Seed %d\n"+tableRow, o.seed, "fault", "rounds", "mid-write", "acknowledged", "replayed", "longest outage", "time")
	var kills, writes int
	var failed, skipped []string
	for _, s := range scenarios() {
		if !o.only.MatchString(s.name) || ctx.Err() != nil {
			continue
		}
		started := time.Now()
		t, err := o.try(ctx, s)
		switch {
		case errors.Is(err, errNoMount) && o.short:
			fmt.Printf("%-22s not run: %v\n", s.name, err)
			skipped = append(skipped, s.name)
		case err != nil:
			fmt.Printf("%-22s failed: %v\n", s.name, err)
			failed = append(failed, s.name)
		default:
			var midWrite any = "-"
			if writes += len(t.acknowledged); !s.capped {
				kills, midWrite = kills+t.rounds, t.midWrite
			}
			fmt.Printf(tableRow, s.name, t.rounds, midWrite, len(t.acknowledged), t.replayed,
				t.longestOutage.Round(100*time.Millisecond), time.Since(started).Round(time.Second))
		}
	}
	return errors.Join(ctx.Err(), conclude(kills, writes, failed, skipped))
}

func conclude(kills, writes int, failed, skipped []string) error {
	switch {
	case len(failed) > 0:
		return errors.New(strings.Join(failed, ", "))
	case writes == 0:
		return errors.New("nothing was run")
	}
	fmt.Printf("PASSED: %d rounds of kills, %d acknowledged writes: none lost, none applied twice, no code repeated, verify clean", kills, writes)
	if len(skipped) > 0 {
		fmt.Printf(" (not run: %s)", strings.Join(skipped, ", "))
	}
	fmt.Println()
	return nil
}
