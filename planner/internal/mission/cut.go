package mission

import (
	"context"
	"slices"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const mostPieces = 100

// Split cuts a mission along a line.
type Split struct {
	Line    shape.GeoJSON `json:"line"`
	Version *int          `json:"version,omitempty"`
}

// split leaves the mission its largest piece and its code. The other pieces keep its past sorties.
func split(ctx context.Context, c *search.Change, m Mission, s Split) ([]Mission, error) {
	if err := m.CheckVersion(s.Version); err != nil {
		return nil, err
	}
	pieces, err := cut(ctx, c.DB, m, s.Line)
	if err != nil {
		return nil, err
	}
	like := Mission{
		NumeroBattute: m.NumeroBattute, Water: m.Water, Description: m.Description, DescrizioneL: m.DescrizioneL, Note: m.Note, Origin: m.Origin,
	}
	if like.Inherited, err = pastSorties(ctx, c, m); err != nil {
		return nil, err
	}
	var made []Mission
	for _, piece := range pieces[1:] {
		like.Geometry = piece
		part, err := Add(ctx, c, like, i18n.T("split from %s", "divisa da %s", m.Code))
		if err != nil {
			return nil, err
		}
		made = append(made, part)
	}
	m.Geometry = pieces[0]
	err = Commit(ctx, c, &m, journal.Change{Action: "mission.split", Text: i18n.T("%s split, giving %s", "%s divisa, dando origine a %s", m.Code, Codes(made))})
	return append([]Mission{m}, made...), err
}

// cut returns the pieces of a mission on either side of a line, largest first.
func cut(ctx context.Context, db *database.DB, m Mission, line shape.GeoJSON) ([]shape.Shape, error) {
	if m.State != datasheets.DaBattere {
		return nil, fault.Conflict("split_needs_da_battere", "%s is %s, and only a mission that is DA_BATTERE can be split.",
			"%s è %s, e si può dividere solo una mission DA_BATTERE.", m.Code, m.State)
	}
	blade, err := shape.Read(ctx, db, line)
	if err != nil {
		return nil, err
	}
	if blade.Lines() == nil || m.Dimension() == 0 {
		return nil, fault.Invalid("cannot_split", "Only a zone or a route can be split, and only along a line.",
			"Si può dividere solo una zona o un percorso, e solo lungo una linea.")
	}
	// A line that runs along a route has no single place at which to cut it.
	pieces, err := database.Column[shape.Shape](ctx, db, `SELECT piece
		FROM ST_Dump(CASE WHEN $3 = 2 OR NOT ST_Relate($1::geometry, $2::geometry, '1********') THEN ST_Split($1::geometry, $2::geometry) END),
			planner.tidy(geom, $3) piece
		WHERE piece IS NOT NULL ORDER BY ST_Area(piece) + ST_Length(piece) DESC`, m.Geometry, blade, m.Dimension())
	switch {
	case err != nil:
		return nil, err
	case len(pieces) <= len(m.Geometry.Polygons())+len(m.Geometry.Lines()):
		return nil, fault.Invalid("line_does_not_split", "The line does not cut %s in two. Draw it right across, from outside to outside.",
			"La linea non taglia %s in due. Tracciala da parte a parte, da fuori a fuori.", m.Code)
	case len(pieces) > mostPieces:
		return nil, fault.Invalid("too_many_pieces", "The line cuts %s into more than %d pieces.", "La linea taglia %s in più di %d parti.", m.Code, mostPieces)
	}
	return pieces, nil
}

// CheckVersion refuses a request that names a version other than the present one.
func (m Mission) CheckVersion(version *int) error {
	if version == nil {
		return nil
	}
	return fault.CheckVersion(m.Code, *version, m.Version)
}

func pastSorties(ctx context.Context, c *search.Change, m Mission) ([]int, error) {
	own, err := database.Column[int](ctx, c.DB, `SELECT n FROM planner.sorties WHERE search_id = $1 AND mission = $2 ORDER BY n`, c.Search.ID, m.N)
	return append(own, m.Inherited...), err
}

// Merge joins missions of one kind.
type Merge struct {
	Codes []string `json:"codes" minItems:"2" maxItems:"100"`
}

// merge gives all the ground to the lowest code, as DA_BATTERE, and withdraws the others.
func merge(ctx context.Context, c *search.Change, request Merge) (Mission, error) {
	parts, err := mergeable(ctx, c, request.Codes)
	if err != nil {
		return Mission{}, err
	}
	whole, outlines := parts[0], []shape.Shape{parts[0].Geometry}
	for _, part := range parts[1:] {
		sorties, err := pastSorties(ctx, c, part)
		if err != nil {
			return whole, err
		}
		whole.Inherited, outlines = append(whole.Inherited, sorties...), append(outlines, part.Geometry)
		whole.NumeroBattute, whole.Water = max(whole.NumeroBattute, part.NumeroBattute), whole.Water && part.Water
		part.Withdrawn = true
		entry := journal.Change{Action: "mission.withdrawn", Text: i18n.T("%s merged into %s", "%s unita a %s", part.Code, whole.Code)}
		if err := Commit(ctx, c, &part, entry); err != nil {
			return whole, err
		}
	}
	joined, err := shape.Union(ctx, c.DB, outlines)
	if err != nil {
		return whole, err
	}
	if whole.Geometry, err = shape.Check(ctx, c.DB, joined.Orb); err != nil {
		return whole, err
	}
	whole.SetState(datasheets.DaBattere, c.Now)
	return whole, Commit(ctx, c, &whole, journal.Change{
		Action: "mission.merged", Text: i18n.T("%s takes in %s, and is DA_BATTERE", "%s assorbe %s, ed è DA_BATTERE", whole.Code, Codes(parts[1:])),
	})
}

// mergeable loads the missions to merge, by number.
func mergeable(ctx context.Context, c *search.Change, codes []string) ([]Mission, error) {
	var parts []Mission
	for _, code := range codes {
		m, err := GetLive(ctx, c.DB, c.Search.ID, code)
		if err != nil {
			return nil, err
		}
		if m.State == datasheets.InBattuta {
			return nil, errUnderWay(m)
		}
		parts = append(parts, m)
	}
	slices.SortFunc(parts, func(a, b Mission) int { return a.N - b.N })
	parts = slices.CompactFunc(parts, func(a, b Mission) bool { return a.N == b.N })
	dimension := parts[0].Dimension()
	if len(parts) < 2 || dimension == 0 || slices.ContainsFunc(parts, func(m Mission) bool { return m.Dimension() != dimension }) {
		return nil, fault.Invalid("cannot_merge", "Choose at least two zones, or at least two routes.", "Scegli almeno due zone, o almeno due percorsi.")
	}
	return parts, nil
}
