package mission

import (
	"context"
	"strings"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// Edit changes a mission. What it leaves out stays as it is.
type Edit struct {
	Version      int            `json:"version"`
	Geometry     *shape.GeoJSON `json:"geometry,omitempty" doc:"Ground added to a BATTUTA mission becomes a new DA_BATTERE mission"`
	Description  *string        `json:"description,omitempty" maxLength:"4000"`
	DescrizioneL *string        `json:"descrizione_l,omitempty"`
	Note         *string        `json:"note,omitempty" maxLength:"4000"`
	Water        *bool          `json:"water,omitempty"`
}

func edit(ctx context.Context, c *search.Change, m *Mission, e Edit) error {
	if err := fault.CheckVersion(m.Code, e.Version, m.Version); err != nil {
		return err
	}
	entry := journal.Change{Action: "mission.edited", Text: i18n.T("%s changed", "%s modificata", m.Code)}
	if e.Description != nil {
		m.Description = strings.TrimSpace(*e.Description)
	}
	if e.Note != nil {
		m.Note = strings.TrimSpace(*e.Note)
		entry.Private = m.Note
	}
	if e.DescrizioneL != nil {
		if err := m.setLineKind(*e.DescrizioneL); err != nil {
			return err
		}
	}
	if e.Water != nil && *e.Water != m.Water {
		m.Water, m.NeedsReview = *e.Water, m.State == datasheets.Battuta
		entry.Text = i18n.T("%s changed; water: %s", "%s modificata; acqua: %s", m.Code, yesNo(m.Water))
	}
	if e.Geometry != nil {
		if err := reshape(ctx, c, m, *e.Geometry); err != nil {
			return err
		}
		entry.Text = i18n.T("%s, with a new outline", "%s, con un nuovo contorno", entry.Text)
	}
	return Commit(ctx, c, m, entry)
}

func yesNo(flag bool) i18n.Text {
	if flag {
		return i18n.T("yes", "sì")
	}
	return i18n.T("no", "no")
}

func reshape(ctx context.Context, c *search.Change, m *Mission, g shape.GeoJSON) error {
	outline, err := shape.Read(ctx, c.DB, g)
	if err != nil {
		return err
	}
	if outline.Orb.Dimensions() != m.Dimension() {
		return fault.Invalid("wrong_kind_of_geometry", "%s cannot change between zone, line and point. Plan a new mission.",
			"%s non può passare tra zona, percorso e punto. Pianifica una nuova mission.", m.Code)
	}
	if m.State != datasheets.Battuta {
		m.Geometry = outline
		return nil
	}
	return reshapeSearched(ctx, c, m, outline)
}

// reshapeSearched lets a BATTUTA mission shrink but never grow: nobody has searched the new ground.
func reshapeSearched(ctx context.Context, c *search.Change, m *Mission, outline shape.Shape) error {
	var kept, added shape.Shape
	err := c.DB.QueryRow(ctx, `SELECT planner.within($1, $2), planner.without($1, $2), planner.within($3, $1)`,
		outline, m.Geometry, m.Searched).Scan(&kept, &added, &m.Searched)
	if err != nil {
		return err
	}
	if kept.IsZero() {
		return fault.Conflict("searched_mission_moved", "%s is BATTUTA and cannot move to other ground. Reopen it, or plan a new mission.",
			"%s è BATTUTA e non può spostarsi su altro terreno. Riaprila, o pianifica una nuova mission.", m.Code)
	}
	m.Geometry = kept
	_, err = HandOver(ctx, c, m, added, i18n.T("ground added to %s after its verdict", "terreno aggiunto a %s dopo l'esito", m.Code))
	return err
}

func errUnderWay(m Mission) error {
	return fault.Conflict("mission_under_way", "%s is IN_BATTUTA. Record its outcome, or cancel its assignment, first.",
		"%s è IN_BATTUTA. Prima registra l'esito, o annulla l'assegnazione.", m.Code)
}

func withdraw(ctx context.Context, c *search.Change, m *Mission) error {
	if m.State == datasheets.InBattuta {
		return errUnderWay(*m)
	}
	m.Withdrawn = true
	return Commit(ctx, c, m, journal.Change{Action: "mission.withdrawn", Text: i18n.T("%s withdrawn", "%s ritirata", m.Code)})
}

func restore(ctx context.Context, c *search.Change, code string) (Mission, error) {
	m, err := Get(ctx, c.DB, c.Search.ID, code)
	if err != nil || !m.Withdrawn {
		return m, err
	}
	// A restriction may have been lifted while it was off the map.
	m.Withdrawn, c.Marks.Restrictions = false, !m.Excluded.IsZero()
	return m, Commit(ctx, c, &m, journal.Change{Action: "mission.restored", Text: i18n.T("%s restored", "%s ripristinata", m.Code)})
}
