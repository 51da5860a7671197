// Package mission holds the zones, lines and points to search, and the ways in which they are cut and joined.
package mission

import (
	"context"
	"regexp"
	"strconv"
	"strings"
	"time"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Mission is a zone (Z), a line (L) or a point (P).
type Mission struct {
	N             int         `json:"-"`
	Code          string      `json:"code"`
	State         string      `json:"state" enum:"DA_BATTERE,IN_BATTUTA,BATTUTA"`
	StateAt       time.Time   `json:"state_at"`
	NumeroBattute int         `json:"numero_battute"`
	Geometry      shape.Shape `json:"geometry" doc:"The whole outline, as planned"`
	Ground        shape.Shape `json:"ground,omitzero" doc:"While BATTUTA, the only part to draw as searched: less restricted ground and what went to other missions"`
	Searched      shape.Shape `json:"-"`
	Excluded      shape.Shape `json:"-"`
	AreaHa        float64     `json:"area_ha,omitempty"`
	LengthM       float64     `json:"length_m,omitempty"`
	DrawnHa       float64     `json:"-"`
	DrawnM        float64     `json:"-"`
	Water         bool        `json:"water"`
	Description   string      `json:"description"`
	DescrizioneL  string      `json:"descrizione_l,omitempty"`
	Note          string      `json:"note"`
	Origin        *int        `json:"-"`
	Inherited     []int       `json:"-"`
	NeedsReview   bool        `json:"needs_review" doc:"BATTUTA, but a track that the verdict rested on has changed"`
	Covered       float64     `json:"covered"`
	POD           float64     `json:"pod"`
	Teams         []string    `json:"teams" doc:"The teams of the sortie under way, or of the one that made it BATTUTA"`
	Withdrawn     bool        `json:"withdrawn"`
	Version       int         `json:"version"`
	ModifiedAt    time.Time   `json:"modified_at"`
}

// Dimension is 2 for a zone, 1 for a line and 0 for a point.
func (m Mission) Dimension() int { return m.Geometry.Orb.Dimensions() }

// Drawn is the ground that the map shows in the mission's colour. It is zero for a BATTUTA mission that has none left.
func (m Mission) Drawn() shape.Shape {
	if m.State == datasheets.Battuta {
		return m.Ground
	}
	return m.Geometry
}

// Sheet is the mission's datasheet in its present state.
func (m Mission) Sheet() datasheets.Sheet {
	sheet, _ := datasheets.ForMission([]string{"points", "lines", "zones"}[m.Dimension()], m.State)
	return sheet
}

var codePattern = regexp.MustCompile(`^([ZLP])0*(\d{1,6})$`)

// ParseCode reads "z01" as Z1.
func ParseCode(text string) (code string, ok bool) {
	match := codePattern.FindStringSubmatch(strings.Join(strings.Fields(strings.ToUpper(text)), ""))
	if match == nil {
		return "", false
	}
	return match[1] + match[2], true
}

const selectTeams = `ARRAY(SELECT t.code FROM planner.assignments a JOIN planner.teams t ON (t.search_id, t.n) = (a.search_id, a.team)
	WHERE m.state <> 'DA_BATTERE' AND a.search_id = $1 AND NOT a.cancelled AND a.sortie = (
		SELECT max(s.n) FROM planner.sorties s WHERE s.search_id = $1 AND s.mission = m.n)
	ORDER BY a.leads DESC, a.n)`

const selectMissions = `WITH restricted AS MATERIALIZED (SELECT planner.restricted($1) AS ground)
	SELECT n, code, state, state_at, numero_battute, geom AS geometry, searched, excluded, water, description, descrizione_l,
		note, origin, inherited, needs_review, covered, pod, withdrawn, version, modified_at,
		shown.ground, coalesce(round(ST_Area(drawn::geography)) / 10000, 0) AS drawn_ha, coalesce(round(ST_Length(drawn::geography)), 0) AS drawn_m,
		round(ST_Area(geom::geography)) / 10000 AS area_ha, round(ST_Length(geom::geography)) AS length_m,
		` + selectTeams + ` AS teams
	FROM planner.missions m, restricted,
		LATERAL (SELECT planner.without(searched, restricted.ground) AS ground OFFSET 0) shown,
		LATERAL (SELECT CASE state WHEN 'BATTUTA' THEN shown.ground ELSE geom END AS drawn) outline
	WHERE search_id = $1 `

// List returns a search's missions, withdrawn ones too, by number.
func List(ctx context.Context, db *database.DB, searchID string) ([]Mission, error) {
	return database.All[Mission](ctx, db, selectMissions+`ORDER BY n`, searchID)
}

// Stamp differs whenever anything that List gives of a mission does. It costs a tenth as much to read.
type Stamp struct {
	N      int
	Digest string
}

// Stamps returns those of a search's missions, by number.
func Stamps(ctx context.Context, db *database.DB, searchID string) ([]Stamp, error) {
	return database.All[Stamp](ctx, db, `WITH restricted AS MATERIALIZED (SELECT sha256(planner.restricted($1)::bytea) AS digest)
		SELECT n, encode(sha256(record_send(m) || convert_to(concat(restricted.digest, `+selectTeams+`), 'UTF8')), 'hex') AS digest
		FROM planner.missions m, restricted WHERE search_id = $1 ORDER BY n`, searchID)
}

// ByNumber loads some of a search's missions.
func ByNumber(ctx context.Context, db *database.DB, searchID string, numbers ...int) ([]Mission, error) {
	return database.All[Mission](ctx, db, selectMissions+`AND n = ANY($2) ORDER BY n`, searchID, numbers)
}

// Get loads a mission by its code, however it is typed.
func Get(ctx context.Context, db *database.DB, searchID, typed string) (Mission, error) {
	code, _ := ParseCode(typed)
	m, err := database.One[Mission](ctx, db, selectMissions+`AND code = $2`, searchID, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_mission", "This search has no mission %.40q.", "In questa ricerca non c'è la mission %.40q.", typed)
	}
	return m, err
}

// GetLive is Get for a mission that must not be withdrawn.
func GetLive(ctx context.Context, db *database.DB, searchID, typed string) (Mission, error) {
	m, err := Get(ctx, db, searchID, typed)
	if err == nil && m.Withdrawn {
		err = fault.Conflict("withdrawn", "%s was withdrawn. Restore it first.", "%s è stata ritirata. Prima ripristinala.", m.Code)
	}
	return m, err
}

// Add makes a DA_BATTERE mission of a checked shape, under the search's next number. Why, if given, says where it comes from.
func Add(ctx context.Context, c *search.Change, m Mission, why i18n.Text) (_ Mission, err error) {
	if m.N, err = c.Next(ctx, "mission"); err != nil {
		return m, err
	}
	m.Code = string("PLZ"[m.Dimension()]) + strconv.Itoa(m.N)
	m.State, m.StateAt, m.NumeroBattute = datasheets.DaBattere, c.Now, max(1, m.NumeroBattute)
	text := i18n.T("%s planned", "%s pianificata", m.Code)
	if why != (i18n.Text{}) {
		text = i18n.T("%s: %s", "%s: %s", text, why)
	}
	return m, Commit(ctx, c, &m, journal.Change{Action: "mission.created", Text: text})
}

// SetState moves the mission to a state. Only BATTUTA keeps what a verdict vouched for.
func (m *Mission) SetState(state string, at time.Time) {
	m.State, m.StateAt, m.NeedsReview = state, at, false
	if state != datasheets.Battuta {
		m.Searched, m.Excluded = shape.Shape{}, shape.Shape{}
	}
}

// Commit stores a mission as its next version, with a journal entry about it.
func Commit(ctx context.Context, c *search.Change, m *Mission, entry journal.Change) error {
	m.Version, m.ModifiedAt = m.Version+1, c.Now
	_, err := c.DB.Exec(ctx, `INSERT INTO planner.missions (search_id, n, code, state, state_at, numero_battute, geom, searched, excluded,
			water, description, descrizione_l, note, origin, inherited, needs_review, withdrawn, version, modified_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, coalesce($15::integer[], '{}'), $16, $17, $18, $19)
		ON CONFLICT (search_id, n) DO UPDATE SET state = $4, state_at = $5, numero_battute = $6, geom = $7, searched = $8, excluded = $9,
			water = $10, description = $11, descrizione_l = $12, note = $13, inherited = EXCLUDED.inherited, needs_review = $16,
			withdrawn = $17, version = $18, modified_at = $19`,
		c.Search.ID, m.N, m.Code, m.State, m.StateAt, m.NumeroBattute, m.Geometry, m.Searched, m.Excluded,
		m.Water, m.Description, m.DescrizioneL, m.Note, m.Origin, m.Inherited, m.NeedsReview, m.Withdrawn, m.Version, m.ModifiedAt)
	if err != nil {
		return err
	}
	c.Marks.Missions[m.N] = true
	entry.Subject = m.Code
	return c.Record(ctx, entry)
}

// Codes lists the missions' codes for a message.
func Codes(missions []Mission) string {
	codes := make([]string, len(missions))
	for i, m := range missions {
		codes[i] = m.Code
	}
	return strings.Join(codes, ", ")
}
