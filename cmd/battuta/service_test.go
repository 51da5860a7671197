package main

import (
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"maps"
	"net"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/internal/backup"
	"battuta/internal/doctor"
	"battuta/internal/ownership"
)

func needRoot(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("needs root")
	}
}

func TestSettingsAreReadAsSystemdReadsThem(t *testing.T) {
	got := parseSettings("#BATTUTA_DATA=/no\nPATH=/no\nBATTUTA_LISTEN=first\n BATTUTA_LISTEN = ':9'\r\nPGPASSWORD=\"a=b #c\"\nBATTUTA_BASE_URL=")
	if want := (map[string]string{"BATTUTA_LISTEN": ":9", "PGPASSWORD": "a=b #c", "BATTUTA_BASE_URL": ""}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRootAdoptsTheServicesSettingsUnlessOtherDataIsMeant(t *testing.T) {
	needRoot(t)
	file := filepath.Join(t.TempDir(), "battuta")
	if err := os.WriteFile(file, []byte("BATTUTA_DATABASE_URL=service\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{"verify": "service", "verify --data=/srv/x": "", "backup --database-url u f": "", "serve --demo": ""} {
		t.Setenv("BATTUTA_DATABASE_URL", "")
		if err := os.Unsetenv("BATTUTA_DATABASE_URL"); err != nil {
			t.Fatal(err)
		}
		err := adoptServiceSettings(file, strings.Fields(line))
		if got := os.Getenv("BATTUTA_DATABASE_URL"); err != nil || got != want {
			t.Errorf("%s: the database is %q (%v), want %q", line, got, err, want)
		}
	}
}

func TestSudoLeavesTheServicesFolderItsOwn(t *testing.T) {
	needRoot(t)
	t.Parallel()
	flags := storage{Data: t.TempDir()}
	service, err := user.Lookup("nobody")
	if err != nil {
		t.Fatal(err)
	}
	uid, _ := strconv.Atoi(service.Uid)
	if err := os.Chown(flags.Data, uid, uid); err != nil {
		t.Fatal(err)
	}
	var report bytes.Buffer
	err = connect(t.Context(), flags.attach, func(db backup.Database) error {
		// Whether it passes depends on this machine's disk.
		_ = run(t.Context(), []string{"doctor", "--json", "--data", flags.Data}, &report)
		_, err := db.SaveInto(t.Context(), filepath.Join(flags.Data, "backups"), "before-restore")
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	var examined struct{ Checks []doctor.Finding }
	durable := func(f doctor.Finding) bool { return f.Check == "durability" && f.Status == doctor.OK }
	if err := json.Unmarshal(report.Bytes(), &examined); err != nil || !slices.ContainsFunc(examined.Checks, durable) {
		t.Errorf("the doctor did not find the running database durable (%v): %s", err, &report)
	}
	err = filepath.WalkDir(flags.Data, func(path string, _ fs.DirEntry, err error) error {
		if owner, _, _ := ownership.Of(path); owner != uid {
			t.Errorf("%s belongs to %d", path, owner)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestAFailedCheckFailsTheDoctor(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	var report bytes.Buffer
	err := run(t.Context(), []string{"doctor", "--data", t.TempDir()}, &report)
	if err == nil || !strings.Contains(err.Error(), "gdal") || !strings.Contains(report.String(), "Remedy: install GDAL") {
		t.Errorf("it ended with %v, after\n%s", err, &report)
	}
}

func TestSystemdIsToldOfReadiness(t *testing.T) {
	t.Chdir(t.TempDir())
	systemd, err := net.ListenUnixgram("unixgram", &net.UnixAddr{Name: "notify"})
	if err != nil {
		t.Fatal(err)
	}
	defer systemd.Close()
	t.Setenv("NOTIFY_SOCKET", "notify")
	tellSystemdReady(t.Context())
	_ = systemd.SetDeadline(time.Now().Add(time.Minute))
	if got, err := io.ReadAll(io.LimitReader(systemd, 7)); string(got) != "READY=1" {
		t.Errorf("systemd heard %q (%v)", got, err)
	}
}
