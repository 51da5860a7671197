package advice

import (
	"context"
	"strings"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/lostperson"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// site is a mission with the ground that it answers for: not restricted, and not handed to another mission.
// Lines and points stand for the 15 m round them.
type site struct {
	Code, State          string
	Dimension, Version   int
	Water                bool
	Ground               shape.Shape
	AreaM2, LengthM      float64
	Covered, POD, Factor float64
	// Kept is the share of its unrestricted ground that the mission has not handed over.
	Kept float64
}

// A mission with no weight of its own takes that of the mission it came from.
const selectSites = `WITH restricted AS MATERIALIZED (SELECT planner.restricted($1) AS geom),
	handed AS (SELECT origin AS n, ST_Union(geom) AS geom FROM planner.missions WHERE search_id = $1 AND origin IS NOT NULL AND NOT withdrawn GROUP BY 1),
	open AS MATERIALIZED (SELECT m.*, planner.without(m.geom, r.geom) AS open FROM planner.missions m, restricted r WHERE search_id = $1 AND NOT withdrawn),
	own AS MATERIALIZED (SELECT o.*, ST_Dimension(o.geom) AS dimension, planner.without(o.open, h.geom) AS own FROM open o LEFT JOIN handed h USING (n)),
	sites AS MATERIALIZED (SELECT *, CASE dimension WHEN 2 THEN own ELSE ST_Buffer(own::geography, 15, 'quad_segs=3')::geometry END AS ground FROM own)
	SELECT code, state, dimension, water, covered, pod, ground, ST_Area(ground::geography) AS area_m2, ST_Length(own::geography) AS length_m,
		coalesce((ST_Area(own) + ST_Length(own)) / nullif(ST_Area(open) + ST_Length(open), 0), 1) AS kept,
		coalesce((SELECT factor FROM planner.advice_weights w WHERE search_id = $1 AND mission IN (s.n, s.origin) ORDER BY mission = s.n DESC, w.n DESC LIMIT 1), 1) AS factor,
		(SELECT count(*) FROM planner.advice_weights WHERE search_id = $1 AND mission = s.n) AS version
	FROM sites s WHERE ground IS NOT NULL ORDER BY n`

func loadSites(ctx context.Context, db *database.DB, searchID string) ([]site, error) {
	return database.All[site](ctx, db, selectSites, searchID)
}

func (s site) patch() lostperson.Patch {
	return lostperson.Patch{Ground: s.Ground.Polygons(), AreaM2: s.AreaM2}
}

// Weight is the DTS's judgement of a mission's probability.
type Weight struct {
	Factor  float64 `json:"factor" minimum:"0.1" maximum:"10" doc:"Multiplies the prior, in place of any earlier weight; 1 takes it back"`
	Note    string  `json:"note" maxLength:"2000"`
	Version int     `json:"version" doc:"Of the mission's weight; 0 if it never had one"`
}

func weigh(ctx context.Context, c *search.Change, m *mission.Mission, w Weight) error {
	note := strings.TrimSpace(w.Note)
	if note == "" {
		return fault.Invalid("note_required", "Say why the probability changes.", "Scrivi perché cambia la probabilità.")
	}
	n, err := c.Next(ctx, "advice_weight")
	if err != nil {
		return err
	}
	stored, err := c.DB.Exec(ctx, `INSERT INTO planner.advice_weights SELECT $1::text, $2::integer, $3::integer, $4::float8
		WHERE (SELECT count(*) FROM planner.advice_weights WHERE search_id = $1 AND mission = $3) = $5`, c.Search.ID, n, m.N, w.Factor, w.Version)
	if err != nil {
		return err
	}
	if stored == 0 {
		return fault.Conflict("stale_version", "Someone else has changed the weight of %s meanwhile.", "Nel frattempo qualcun altro ha cambiato il peso di %s.", m.Code)
	}
	return c.Record(ctx, journal.Change{
		Action: "advice.weighed", Subject: m.Code, Detail: map[string]any{"factor": w.Factor}, Private: note,
		Text: i18n.T("The probability of %s is weighed × %s", "Probabilità di %s pesata × %s", m.Code, i18n.Decimal(w.Factor, 2)),
	})
}
