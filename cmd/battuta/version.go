package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"time"
)

// The linker sets these (scripts/build); nothing else does. sourceDate is in Unix seconds.
var version, sourceDate string

type versionCmd struct{}

func (versionCmd) Run(stdout io.Writer) error {
	_, err := fmt.Fprintf(stdout, "battuta %s %s/%s\n", cmp.Or(version, "(devel)"), runtime.GOOS, runtime.GOARCH)
	return err
}

// sourceTime is when the source was committed, or zero after a plain go build.
func sourceTime() time.Time {
	seconds, err := strconv.ParseInt(sourceDate, 10, 64)
	if err != nil {
		return time.Time{}
	}
	return time.Unix(seconds, 0)
}
