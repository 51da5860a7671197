package mission

import (
	"context"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Ground in many pieces gives each large one a mission, and gathers the rest into one more,
// so that the strips between lanes do not become a hundred missions.
const (
	mostSeparatePieces = 10
	separateAreaM2     = 2500
	separateLengthM    = 50
)

// addPieces plans missions like the given one over some ground, which may be none.
func addPieces(ctx context.Context, c *search.Change, like Mission, ground shape.Shape, why i18n.Text) ([]Mission, error) {
	parts, err := shape.Parts(ctx, c.DB, ground)
	if err != nil {
		return nil, err
	}
	var pieces, small []shape.Shape
	for i, part := range parts {
		least := []float64{0, separateLengthM, separateAreaM2}[part.Shape.Orb.Dimensions()]
		if i < mostSeparatePieces && part.Size >= least {
			pieces = append(pieces, part.Shape)
		} else {
			small = append(small, part.Shape)
		}
	}
	if len(small) > 0 {
		gathered, err := shape.Union(ctx, c.DB, small)
		if err != nil {
			return nil, err
		}
		pieces = append(pieces, gathered)
	}
	made := []Mission{}
	for _, piece := range pieces {
		if like.Geometry = piece; piece.IsZero() {
			continue
		}
		m, err := Add(ctx, c, like, why)
		if err != nil {
			return nil, err
		}
		made = append(made, m)
	}
	return made, nil
}

// HandOver makes DA_BATTERE missions of some of a mission's ground, which it then no longer shows as searched.
// The caller commits the mission.
func HandOver(ctx context.Context, c *search.Change, m *Mission, ground shape.Shape, why i18n.Text) ([]Mission, error) {
	like := Mission{Origin: &m.N, Water: m.Water, DescrizioneL: m.DescrizioneL}
	made, err := addPieces(ctx, c, like, ground, why)
	if err == nil {
		m.Searched, err = shape.Without(ctx, c.DB, m.Searched, ground)
	}
	return made, err
}

// HandedOver returns the ground of the missions that were made from this one.
func HandedOver(ctx context.Context, db *database.DB, searchID string, m Mission) (shape.Shape, error) {
	return shape.Query(ctx, db, `SELECT ST_Union(geom) FROM planner.missions WHERE search_id = $1 AND origin = $2 AND NOT withdrawn`, searchID, m.N)
}

// FollowRestrictions makes DA_BATTERE missions of the ground that a verdict left out and that is no longer restricted.
func FollowRestrictions(ctx context.Context, c *search.Change) error {
	restricted, err := shape.Restricted(ctx, c.DB, c.Search.ID)
	if err != nil {
		return err
	}
	missions, err := List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return err
	}
	for _, m := range missions {
		if m.Withdrawn {
			continue
		}
		c.Marks.Missions[m.N] = true
		if !m.Excluded.IsZero() {
			if err := release(ctx, c, m, restricted); err != nil {
				return err
			}
		}
	}
	return nil
}

func release(ctx context.Context, c *search.Change, m Mission, restricted shape.Shape) error {
	freed, err := shape.Query(ctx, c.DB, `SELECT planner.within($1, planner.without($2, $3))`, m.Geometry, m.Excluded, restricted)
	if err != nil || freed.IsZero() {
		return err
	}
	made, err := HandOver(ctx, c, &m, freed, i18n.T("ground of %s that is no longer restricted", "terreno di %s non più interdetto", m.Code))
	if err != nil {
		return err
	}
	if m.Excluded, err = shape.Within(ctx, c.DB, m.Excluded, restricted); err != nil {
		return err
	}
	return Commit(ctx, c, &m, journal.Change{
		Action: "mission.handed_over", Text: i18n.T("%s hands its unsearched ground to %s", "%s cede il terreno non battuto a %s", m.Code, Codes(made)),
	})
}
