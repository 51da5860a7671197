package recording

import (
	"context"
	"path"
	"regexp"
	"strings"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

// Label is what a track's name says: MISSION_TEAM_GPSdevice. Any part may be empty.
type Label struct {
	Mission string `json:"mission,omitempty"`
	Team    string `json:"team,omitempty"`
	GPS     string `json:"gps,omitempty" doc:"The device's number, or the surname of who carried it"`
}

var (
	extensions  = regexp.MustCompile(`(?i)(\.(gpx|kml|kmz|tcx|fit|zip|gz|xml))+$`)
	namePattern = regexp.MustCompile(`^(?:([ZLP]\d+)[_-]?)?([A-Z]+\d+)[A-Z]?(?:[_-]?GPS[_-]?(.*?))?(?:\(\d+\))?$`)
	// A numbered device may carry the letter of an earlier naming, which is given afresh.
	numberedDevice = regexp.MustCompile(`^0*(\d+)[A-Z]?$`)
	notInDevice    = regexp.MustCompile(`[^\p{L}\p{N}]+`)
)

// parseName reads a file's or track's name, stray spaces and case aside.
func parseName(name string) (Label, bool) {
	name = extensions.ReplaceAllString(strings.TrimSpace(path.Base(strings.ReplaceAll(name, `\`, "/"))), "")
	match := namePattern.FindStringSubmatch(strings.Join(strings.Fields(strings.ToUpper(name)), ""))
	if match == nil {
		return Label{}, false
	}
	var label Label
	var isTeam bool
	label.Mission, _ = mission.ParseCode(match[1])
	label.Team, isTeam = team.ParseCode(match[2])
	label.GPS = deviceName(match[3])
	return label, isTeam
}

// deviceName reads "gps 010" as 10, and "D'Amico" as DAMICO.
func deviceName(typed string) string {
	device := strings.TrimPrefix(notInDevice.ReplaceAllString(strings.ToUpper(typed), ""), "GPS")
	return numberedDevice.ReplaceAllString(device, "$1")
}

func checkDevice(device string) error {
	const longest = 40
	if len(device) > longest {
		return fault.Invalid("gps_name_too_long", "The name of the GPS is longer than %d characters.", "Il nome del GPS supera i %d caratteri.", longest)
	}
	return nil
}

// stem is the name before any letter. A track that belongs to no team yet is just TRACCIA.
func (l Label) stem() string {
	if l.Team == "" {
		return "TRACCIA_"
	}
	stem := strings.TrimPrefix(l.Mission+"_"+l.Team, "_")
	if l.GPS != "" {
		stem += "_GPS" + l.GPS
	}
	return stem
}

// letter counts A to Z, then AA.
func letter(i int) string {
	if i < 26 {
		return string(rune('A' + i))
	}
	return letter(i/26-1) + letter(i%26)
}

// freeName returns the stem for a label's first track, and the next letter for each later one.
// Lettered tells that the first must now become A.
func freeName(label Label, taken map[string]bool) (name string, lettered bool) {
	stem := label.stem()
	if label.Team != "" && !taken[stem] && !taken[stem+letter(0)] {
		return stem, false
	}
	lettered = taken[stem] && !taken[stem+letter(0)]
	for i := 0; ; i++ {
		if name = stem + letter(i); !taken[name] && (i > 0 || !lettered) {
			return name, lettered
		}
	}
}

// takenNames lists the names in use, those of withdrawn tracks too, but for track except.
func takenNames(ctx context.Context, db *database.DB, searchID string, except int) (map[string]bool, error) {
	names, err := database.Column[string](ctx, db, `SELECT name FROM planner.tracks WHERE search_id = $1 AND n <> $2`, searchID, except)
	taken := make(map[string]bool, len(names))
	for _, name := range names {
		taken[name] = true
	}
	return taken, err
}

// claimName names track n, and letters the device's first track if this is its second.
func claimName(ctx context.Context, c *search.Change, n int, label Label) (string, error) {
	taken, err := takenNames(ctx, c.DB, c.Search.ID, n)
	if err != nil {
		return "", err
	}
	name, lettered := freeName(label, taken)
	if !lettered {
		return name, nil
	}
	first, err := database.Column[int](ctx, c.DB, `UPDATE planner.tracks SET name = name || 'A' WHERE search_id = $1 AND name = $2 AND n <> $3 RETURNING n`,
		c.Search.ID, label.stem(), n)
	for _, renamed := range first {
		c.Marks.Tracks[renamed] = true
	}
	return name, err
}
