package track

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/internal/refdata"
)

func TestFilesFromRealDevices(t *testing.T) {
	table, err := os.ReadFile(refdata.Path(t, "tracks/expected.tsv"))
	must(t, err)
	for _, row := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		columns := strings.Split(row, "\t")
		name, wantPoints, wantStart := columns[0], strings.Split(columns[1], "|"), columns[2]
		t.Run(name, func(t *testing.T) {
			content, err := os.ReadFile(refdata.Path(t, "tracks/"+name))
			must(t, err)
			files, err := readText("no-extension", string(content))
			if errors.As(err, &Problem{}) && slices.Contains(wantPoints, "refused") {
				return
			}
			must(t, err)
			var all Track
			for _, track := range files[0].Tracks {
				all.Segments = append(all.Segments, track.Segments...)
			}
			if points := strconv.Itoa(len(allFixes(all))); !slices.Contains(wantPoints, points) {
				t.Errorf("got %s points, want %v", points, wantPoints)
			}
			if start, _ := Span(all); wantStart != "" && start.Format(time.RFC3339) != wantStart {
				t.Errorf("starts at %v, want %s", start, wantStart)
			}
			if "."+files[0].Format != filepath.Ext(name) {
				t.Errorf("format is %s", files[0].Format)
			}
		})
	}
}
