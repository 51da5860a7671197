package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"
)

// readPassword asks twice on a terminal, and otherwise takes the first line of standard input.
// A password is never an argument, which other users of the machine could see.
func readPassword(ctx context.Context) (string, error) {
	terminal := int(os.Stdin.Fd())
	state, err := term.GetState(terminal)
	read := func() (string, error) { return firstLine(os.Stdin) }
	if err == nil {
		read = func() (string, error) { return askTwice(terminal) }
		defer func() { _ = term.Restore(terminal, state) }() // Ctrl-C would leave the echo off.
	}
	var password string
	done := make(chan error, 1)
	go func() {
		var err error
		password, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return password, err
	case <-ctx.Done():
		return "", errors.New("interrupted")
	}
}

func firstLine(input io.Reader) (string, error) {
	lines := bufio.NewScanner(input)
	lines.Scan()
	line := strings.TrimPrefix(lines.Text(), "\ufeff")
	if lines.Err() == nil && line == "" {
		return "", errors.New("standard input holds no password")
	}
	return line, lines.Err()
}

func askTwice(terminal int) (string, error) {
	var answers [2]string
	for i, prompt := range []string{"Password: ", "Once more: "} {
		fmt.Fprint(os.Stderr, prompt)
		answer, err := term.ReadPassword(terminal)
		fmt.Fprintln(os.Stderr)
		if err != nil {
			return "", err
		}
		if answers[i] = string(answer); answers[i] == "" {
			return "", errors.New("no password was typed")
		}
	}
	if answers[0] != answers[1] {
		return "", errors.New("the two passwords differ")
	}
	return answers[0], nil
}
