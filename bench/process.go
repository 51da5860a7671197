package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

const launchFlag = "--launch"

// usage is what one run of a program took.
type usage struct {
	Elapsed time.Duration
	PeakMB  float64 // resident memory
}

// measureProcess runs the product to its end, its output discarded. Linux starts a child's peak memory at its
// parent's, so a fresh, small copy of this program does the launching.
func (l *lab) measureProcess(ctx context.Context, args ...string) (usage, error) {
	program, err := l.binary(ctx)
	if err != nil {
		return usage{}, err
	}
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	launcher := exec.CommandContext(ctx, self, append([]string{launchFlag, program}, args...)...)
	launcher.Stderr = os.Stderr
	output, err := launcher.Output()
	if err != nil {
		return usage{}, err
	}
	var used usage
	err = json.Unmarshal(output, &used)
	return used, err
}

func launch(ctx context.Context, program string, args []string) error {
	command := exec.CommandContext(ctx, program, args...)
	command.Stderr = os.Stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return err
	}
	used := usage{Elapsed: time.Since(start)}
	resources, ok := command.ProcessState.SysUsage().(*syscall.Rusage)
	if !ok {
		return fmt.Errorf("%s does not report peak memory", runtime.GOOS)
	}
	used.PeakMB = float64(resources.Maxrss) / 1e6
	if runtime.GOOS != "darwin" { // which alone counts in bytes
		used.PeakMB *= 1024
	}
	return json.NewEncoder(os.Stdout).Encode(used)
}
