package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"slices"
	"strings"
)

const serviceSettingsFile = "/etc/default/battuta"

// adoptServiceSettings lets root's commands reach the service's data, wherever its settings put that. It stands aside
// when other data is named, and for serve, lest an exercise land in the service's database.
func adoptServiceSettings(file string, args []string) error {
	if os.Geteuid() != 0 || slices.Contains(args[:1], "serve") || namesData(args) {
		return nil
	}
	text, err := os.ReadFile(file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return fmt.Errorf("reading the service's settings: %w", err)
	}
	for name, value := range parseSettings(string(text)) {
		if _, set := os.LookupEnv(name); !set {
			err = errors.Join(err, os.Setenv(name, value))
		}
	}
	return err
}

func namesData(args []string) bool {
	return os.Getenv("BATTUTA_DATA") != "" || os.Getenv("BATTUTA_DATABASE_URL") != "" ||
		slices.ContainsFunc(args, func(arg string) bool {
			flag, _, _ := strings.Cut(arg, "=")
			return flag == "--data" || flag == "--database-url"
		})
}

// parseSettings reads Battuta's and PostgreSQL's variables from NAME=value lines, quoted or not. The last one wins, as for systemd.
func parseSettings(text string) map[string]string {
	settings := map[string]string{}
	for line := range strings.Lines(text) {
		name, value, assigns := strings.Cut(line, "=")
		name, value = strings.TrimSpace(name), strings.TrimSpace(value)
		if last := len(value) - 1; last > 0 && value[0] == value[last] && strings.ContainsAny(value[:1], `"'`) {
			value = value[1:last]
		}
		if assigns && (strings.HasPrefix(name, "BATTUTA_") || strings.HasPrefix(name, "PG")) {
			settings[name] = value
		}
	}
	return settings
}

// tellSystemdReady ends the wait of `systemctl start`, which so reports a server that could not start.
func tellSystemdReady(ctx context.Context) {
	socket := os.Getenv("NOTIFY_SOCKET")
	if socket == "" {
		return
	}
	conn, err := new(net.Dialer).DialContext(ctx, "unixgram", socket)
	if err == nil {
		defer conn.Close()
		_, err = conn.Write([]byte("READY=1"))
	}
	if err != nil {
		slog.WarnContext(ctx, "systemd could not be told that the server is ready", "error", err)
	}
}
