// Package advice suggests a search's radius and which mission to sweep next. It is an aid, and decides nothing.
package advice

import (
	"context"
	"math"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/lostperson"
	"battuta/planner/internal/object"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

// Ground is proposed as mountain where heights differ by mountainReliefM within reliefRangeM of the last point.
const (
	mountainReliefM = 300
	reliefRangeM    = 2000
)

type adviser struct {
	db   *database.DB
	base ground.Source
}

// Profile is the person and the terrain, with the distances that follow from them.
type Profile struct {
	Category        string           `json:"category" doc:"Of the first person of the SAR form"`
	CategoryVersion int              `json:"category_version"`
	Categories      []sarform.Option `json:"categories"`
	Person          int              `json:"person"`
	Terrain         string           `json:"terrain" doc:"mountain or flat; empty if it was not chosen and no elevation model proposes it"`
	ReliefM         *float64         `json:"relief_m,omitempty" doc:"The range of heights within 2 km, if the terrain is proposed from it"`
	Rings           []Ring           `json:"rings" doc:"Empty where the table has no row"`
	Cases           int              `json:"cases"`
}

// Ring is the distance within which a share of past cases was found.
type Ring struct {
	Share   float64 `json:"share"`
	RadiusM float64 `json:"radius_m"`
}

// place is a marked point. Its time is zero if it has none.
type place struct {
	name string
	at   orb.Point
	time time.Time
}

func placeOf(o object.Object) *place {
	at, isPoint := o.Geometry.Orb.(orb.Point)
	if !isPoint || o.Withdrawn {
		return nil
	}
	text, _ := o.Attributes["DATA_ORA"].(string)
	when, _ := i18n.ParseDateTime(text)
	return &place{o.Name, at, when}
}

// latest returns the point of some types with the latest time; of equals, the last marked.
func latest(objects []object.Object, one, other string) (last *place) {
	for _, o := range objects {
		if p := placeOf(o); p != nil && (o.Type == one || o.Type == other) && (last == nil || !p.time.Before(last.time)) {
			last = p
		}
	}
	return last
}

func (a adviser) profile(ctx context.Context, searchID string, centre *place) (Profile, error) {
	p := Profile{Rings: []Ring{}}
	form, err := sarform.Load(ctx, a.db, searchID)
	if err != nil {
		return p, err
	}
	p.readForm(form)
	err = a.db.QueryRow(ctx, `SELECT coalesce(max(terrain), '') FROM planner.advice_terrain WHERE search_id = $1`, searchID).Scan(&p.Terrain)
	if err == nil && p.Terrain == "" && centre != nil {
		err = a.proposeTerrain(ctx, &p, centre.at)
	}
	if row, ok := lostperson.Lookup(p.Category, p.Terrain); ok {
		p.Cases = row.Cases
		for i, share := range lostperson.Shares() {
			p.Rings = append(p.Rings, Ring{share, math.Round(row.Km[i] * 1000)})
		}
	}
	return p, err
}

func (p *Profile) readForm(form sarform.Form) {
	for _, person := range form.Persons {
		if p.Person == 0 && !person.Withdrawn {
			p.Person = person.N
		}
	}
	for _, answer := range form.Answers {
		if answer.Person == p.Person && answer.Field == "category" {
			p.Category, p.CategoryVersion = answer.Value, answer.Version
		}
	}
	for _, q := range form.Questions {
		if q.Field == "category" {
			p.Categories = q.Options
		}
	}
}

func (a adviser) proposeTerrain(ctx context.Context, p *Profile, at orb.Point) error {
	grid, err := a.base.Elevation(ctx, geo.NewBoundAroundPoint(at, reliefRangeM), 100)
	if err != nil || grid == nil || math.IsNaN(grid.At(at)) {
		return err
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, height := range grid.Heights {
		if h := float64(height); !math.IsNaN(h) {
			low, high = min(low, h), max(high, h)
		}
	}
	relief := math.Round(high - low)
	p.Terrain, p.ReliefM = lostperson.Flat, &relief
	if relief >= mountainReliefM {
		p.Terrain = lostperson.Mountain
	}
	return nil
}

// TerrainChoice picks the column of the distance table.
type TerrainChoice struct {
	Terrain string `json:"terrain" enum:"mountain,flat"`
}

func chooseTerrain(ctx context.Context, c *search.Change, choice TerrainChoice) (TerrainChoice, error) {
	_, err := c.DB.Exec(ctx, `INSERT INTO planner.advice_terrain VALUES ($1, $2) ON CONFLICT (search_id) DO UPDATE SET terrain = $2`, c.Search.ID, choice.Terrain)
	if err != nil {
		return choice, err
	}
	text := i18n.T("Distances are read for flat terrain", "Distanze lette per terreno di pianura")
	if choice.Terrain == lostperson.Mountain {
		text = i18n.T("Distances are read for mountain terrain", "Distanze lette per terreno di montagna")
	}
	return choice, c.Record(ctx, journal.Change{Action: "advice.terrain_chosen", Text: text, Detail: map[string]any{"terrain": choice.Terrain}})
}
