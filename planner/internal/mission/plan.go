package mission

import (
	"context"
	"strings"

	"battuta/datasheets"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Draft is a mission to plan. Its geometry makes it a zone, a line or a point.
type Draft struct {
	Geometry     shape.GeoJSON `json:"geometry"`
	Description  string        `json:"description,omitempty" maxLength:"4000"`
	DescrizioneL string        `json:"descrizione_l,omitempty" doc:"Lines only: STRADA, SENTIERO or FIUME_TORRENTE"`
	Note         string        `json:"note,omitempty" maxLength:"4000"`
	Water        bool          `json:"water,omitempty" doc:"To be judged by the water teams' own procedures"`
	AvoidOverlap bool          `json:"avoid_overlap,omitempty" doc:"Zones only: leave out the ground of other zones"`
}

// Plan makes a mission of what the operator drew.
func Plan(ctx context.Context, c *search.Change, draft Draft) (m Mission, err error) {
	m = Mission{Description: strings.TrimSpace(draft.Description), Note: strings.TrimSpace(draft.Note), Water: draft.Water}
	if m.Geometry, err = shape.Read(ctx, c.DB, draft.Geometry); err != nil {
		return m, err
	}
	if err := m.setLineKind(draft.DescrizioneL); err != nil {
		return m, err
	}
	if draft.AvoidOverlap && m.Dimension() == 2 {
		if m.Geometry, err = Unplanned(ctx, c.DB, c.Search.ID, m.Geometry); err != nil {
			return m, err
		}
		if m.Geometry.IsZero() {
			return m, fault.Conflict("ground_already_planned", "Other zones already hold all of this ground.", "Altre zone comprendono già tutto questo terreno.")
		}
	}
	return Add(ctx, c, m, i18n.Text{})
}

// LineKinds is DESCRIZIONE_L, which says what a line mission follows.
func LineKinds() datasheets.Attribute {
	line, _ := datasheets.ForMission("lines", datasheets.DaBattere)
	attribute, _ := line.Attribute("DESCRIZIONE_L")
	return attribute
}

func (m *Mission) setLineKind(typed string) error {
	if m.DescrizioneL = ""; typed == "" {
		return nil
	}
	attribute := LineKinds()
	kind, known := attribute.Choice(typed)
	if !known || m.Dimension() != 1 {
		return fault.Invalid("invalid_attribute", "DESCRIZIONE_L is for lines, and must be one of %s.",
			"DESCRIZIONE_L vale per i percorsi, e deve essere uno tra %s.", strings.Join(attribute.Values, ", "))
	}
	m.DescrizioneL = kind
	return nil
}

// Batch is several missions to plan together, or not at all.
type Batch struct {
	Missions []Draft `json:"missions" minItems:"1" maxItems:"2000"`
}

func planAll(ctx context.Context, c *search.Change, batch Batch) ([]Mission, error) {
	planned := make([]Mission, len(batch.Missions))
	for i, draft := range batch.Missions {
		m, err := Plan(ctx, c, draft)
		if refusal, ok := fault.As(err); ok {
			refusal.Message = i18n.T("Shape %d: %s", "Forma %d: %s", i+1, refusal.Message)
		}
		if err != nil {
			return nil, err
		}
		planned[i] = m
	}
	return planned, nil
}

// Unplanned returns the part of some ground that no zone answers for. A BATTUTA zone answers for what its
// verdict vouched for, and for the restricted ground that it hands over once that is lifted.
func Unplanned(ctx context.Context, db *database.DB, searchID string, ground shape.Shape) (shape.Shape, error) {
	return shape.Query(ctx, db, `SELECT planner.without($2, ST_Union(held))
		FROM planner.missions, unnest(CASE state WHEN 'BATTUTA' THEN ARRAY[searched, planner.within(geom, excluded)] ELSE ARRAY[geom] END) held
		WHERE search_id = $1 AND NOT withdrawn AND ST_Dimension(geom) = 2 AND geom && $2::geometry`, searchID, ground)
}

// Fill makes zones of what is left of a search area.
func Fill(ctx context.Context, c *search.Change, areaName string, area shape.Shape) ([]Mission, error) {
	left, err := Unplanned(ctx, c.DB, c.Search.ID, area)
	if err != nil {
		return nil, err
	}
	made, err := addPieces(ctx, c, Mission{}, left, i18n.T("what was left of %s", "ciò che restava di %s", areaName))
	if err == nil && len(made) == 0 {
		err = fault.Conflict("ground_already_planned", "Zones already hold all of %s.", "Le zone comprendono già tutta %s.", areaName)
	}
	return made, err
}
