package packaging_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestVersionsRiseInDpkgsOrder(t *testing.T) {
	for _, program := range []string{"git", "dpkg"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skip(err)
		}
	}
	source, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	tree := t.TempDir()
	shell := func(script string) string {
		command := exec.CommandContext(t.Context(), "bash", "-ec", `
			export HOME=$PWD GIT_{AUTHOR,COMMITTER}_{NAME,EMAIL}=prova
			commit() { git add .; GIT_COMMITTER_DATE="$1T07:00:00Z" git commit -q --allow-empty -m "$1"; }
			`+script, "-", source)
		command.Dir = tree
		output, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", script, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	shell(`mkdir scripts packaging; cp "$1/scripts/version" scripts; cp "$1/.gitattributes" .
		echo '$Format:%ct %h %(describe:tags,match=v[0-9]*)$' >packaging/archived-commit`)

	previous := "0"
	for _, step := range []struct{ script, want string }{
		{"touch -d 2026-06-01T07:00:00Z go.mod", `0\.0\.0\+20260601070000`},
		{"git init -q -b main; commit 2026-06-02", `0\.0\.0\+20260602070000\.g[0-9a-f]+`},
		{"git tag v1.0.0-rc1", `1\.0\.0~rc1`},
		{"commit 2026-06-03", `1\.0\.0~rc1\+20260603070000\.g[0-9a-f]+`},
		{"git tag v1.0.0", `1\.0\.0`},
		{"echo edited >go.mod", `1\.0\.0\+20260603070000\.g[0-9a-f]+\.dirty`},
		{"commit 2026-06-04", `1\.0\.0\+20260604070000\.g[0-9a-f]+`},
		{"git tag v1.0.1; git archive HEAD | tar x; rm -rf .git", `1\.0\.1`},
	} {
		got := shell(step.script + "; scripts/version")
		if !regexp.MustCompile("^" + step.want + "$").MatchString(got) {
			t.Fatalf("after %s, the version is %s, want %s", step.script, got, step.want)
		}
		shell("dpkg --compare-versions " + previous + " lt " + got)
		previous = got
	}
}
