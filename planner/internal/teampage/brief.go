package teampage

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/maptile"

	"battuta/geo/sun"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const (
	surroundingsM    = 1000
	minZoom, maxZoom = 12, 17
)

// Brief is all that a team's page shows.
type Brief struct {
	Locality     string        `json:"locality" db:"-"`
	Exercise     bool          `json:"exercise" db:"-"`
	Suspended    bool          `json:"suspended" db:"-"`
	Mission      string        `json:"mission" db:"-"`
	Team         string        `json:"team" db:"-"`
	Ended        bool          `json:"ended" db:"-" doc:"The sortie has its outcome. Tracks and reports are still taken"`
	Outline      shape.Shape   `json:"outline" db:"-"`
	Description  string        `json:"description"`
	Note         string        `json:"note"`
	Covered      float64       `json:"covered"`
	Gaps         shape.Shape   `json:"gaps,omitzero"`
	RadioChannel string        `json:"radio_channel"`
	PostPhone    string        `json:"post_phone"`
	Restricted   []Restriction `json:"restricted" db:"-"`
	Persons      []Person      `json:"persons" db:"-"`
	Sunset       *time.Time    `json:"sunset,omitempty" db:"-"`
	Map          BaseMap       `json:"map" db:"-"`
}

// Restriction is ground in the mission's surroundings that the team must not enter.
type Restriction struct {
	Name    string      `json:"name"`
	Outline shape.Shape `json:"outline"`
}

// Person is sarform.Disclosed, as the page gets it.
type Person struct {
	Name        string `json:"name"`
	Age         string `json:"age"`
	Sex         string `json:"sex"`
	Description string `json:"description"`
	Clothing    string `json:"clothing"`
	Notes       string `json:"notes"`
	Photo       []byte `json:"photo,omitempty" doc:"A JPEG"`
}

// BaseMap says which tiles the token opens.
type BaseMap struct {
	Version string    `json:"version"`
	Empty   bool      `json:"empty" doc:"The server has no base map here"`
	Bounds  []float64 `json:"bounds" doc:"West, south, east, north"`
	MinZoom int       `json:"min_zoom"`
	MaxZoom int       `json:"max_zoom"`
}

func (p pass) surroundings() orb.Bound { return geo.BoundPad(p.Outline.Orb.Bound(), surroundingsM) }

func (h routes) brief(ctx context.Context, in *tokenPath) (Brief, error) {
	db := h.store.DB
	p, err := admit(ctx, db, in.Token)
	if err != nil {
		return Brief{}, err
	}
	b, err := search.Read(ctx, db, p.SearchID, func(ctx context.Context, s search.Search) (Brief, error) { return loadBrief(ctx, db, s, p) })
	if err != nil {
		return b, err
	}
	catalogue, err := h.ground.Catalogue(ctx)
	around := p.surroundings()
	b.Map = BaseMap{catalogue.Version, true, []float64{around.Left(), around.Bottom(), around.Right(), around.Top()}, minZoom, maxZoom}
	for _, d := range catalogue.Datasets {
		if (d.Kind == ground.OSMDataset || d.Kind == ground.ElevationDataset) && d.Bound.Intersects(around) {
			b.Map.Empty = false
		}
	}
	return b, err
}

func loadBrief(ctx context.Context, db *database.DB, s search.Search, p pass) (Brief, error) {
	// Until something is swept, the gap is the mission itself.
	b, err := database.One[Brief](ctx, db, `SELECT m.description, m.note, m.covered,
			coalesce(c.radio_channel, '') AS radio_channel, coalesce(c.post_phone, '') AS post_phone,
			coalesce((SELECT geom FROM planner.features WHERE search_id = $1 AND owner = 'mission' AND n = $2
				AND layer IN ('gaps', 'line_gaps') AND to_seq IS NULL), CASE WHEN m.covered = 0 THEN m.geom END) AS gaps
		FROM planner.missions m LEFT JOIN planner.print_settings c USING (search_id) WHERE m.search_id = $1 AND m.n = $2`, s.ID, p.MissionN)
	if err != nil {
		return b, err
	}
	b.Locality, b.Exercise, b.Suspended = s.Locality, s.Exercise, s.Status == search.Suspended
	b.Mission, b.Team, b.Ended, b.Outline, b.Persons = p.Mission, p.Team, p.Ended, p.Outline, []Person{}
	if _, set, ok := sun.Times(p.Outline.Orb.Bound().Center(), time.Now().In(i18n.Zone())); ok {
		b.Sunset = &set
	}
	b.Restricted, err = database.All[Restriction](ctx, db, `SELECT name, geom AS outline FROM planner.objects
		WHERE search_id = $1 AND type = 'RESTRICTED_AREA' AND NOT withdrawn AND ST_Intersects(geom, $2::geometry) ORDER BY n`,
		s.ID, shape.Of(p.surroundings().ToPolygon()))
	if err != nil || p.Ended {
		return b, err
	}
	persons, err := sarform.Disclosable(ctx, db, s.ID)
	for _, person := range persons {
		b.Persons = append(b.Persons, Person(person))
	}
	return b, err
}

func (h routes) tile(w http.ResponseWriter, r *http.Request, p pass) error {
	z, errZ := strconv.ParseUint(r.PathValue("z"), 10, 8)
	x, errX := strconv.ParseUint(r.PathValue("x"), 10, 32)
	y, errY := strconv.ParseUint(r.PathValue("y"), 10, 32)
	if errZ != nil || errX != nil || errY != nil || z < minZoom || z > maxZoom || r.PathValue("layer") != "topo" ||
		!maptile.New(uint32(x), uint32(y), maptile.Zoom(z)).Bound().Intersects(p.surroundings()) {
		return fault.NotFound("tile_out_of_reach", "A team's page has only the topographic map round its mission.",
			"La pagina di una squadra ha solo la carta topografica attorno alla sua mission.")
	}
	return h.tiles(w, r)
}
