package zoning

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/shape"
)

// fence is a zone's outline, and the metres of it that it shares with other zones and that follow something.
type fence struct {
	sides             orb.MultiLineString
	innerM, followedM float64
}

func (m mosaic) fences(zone []int) []fence {
	fences := make([]fence, slices.Max(zone)+1)
	for _, s := range m.sides {
		if s.right != outside && zone[s.left] == zone[s.right] {
			continue
		}
		for _, at := range []int{s.left, s.right} {
			if at == outside {
				continue
			}
			f := &fences[zone[at]]
			f.sides = append(f.sides, orb.LineString{s.from, s.to})
			if s.right != outside {
				f.innerM += s.lengthM
			}
			if s.kind != "" {
				f.followedM += s.lengthM
			}
		}
	}
	return fences
}

func (z *Zoning) addZones(ctx context.Context, db *database.DB, l *land, m mosaic, zone []int) error {
	fences, zones := m.fences(zone), m.faces.contract(zone)
	all := make(orb.Collection, len(fences))
	for i, f := range fences {
		all[i] = f.sides
	}
	type built struct {
		N               int
		Outline, Inside shape.Shape
		Size            float64
	}
	rows, err := database.All[built](ctx, db, `SELECT n - 1 AS n, outline, ST_PointOnSurface(outline) AS inside, ST_Area(outline::geography) AS size
		FROM (SELECT path[1] AS n, planner.tidy(ST_BuildArea(ST_Collect(geom)), 2) AS outline FROM ST_Dump($1::geometry) GROUP BY 1 OFFSET 0) zones
		WHERE outline IS NOT NULL
		ORDER BY NOT ST_Intersects(outline, $2::geometry), ST_Distance(ST_Centroid(outline)::geography, $2::geometry::geography), n`, shape.Of(all), shape.Of(l.centre))
	for _, row := range rows {
		p, reason := describe(zones[row.N])
		p.AreaHa, p.Description = math.Round(row.Size)/hectare, l.nearestName(row.Inside.Orb.Bound().Min)
		f := fences[row.N]
		if f.innerM > 0 {
			p.Followed = math.Round(100*f.followedM/f.innerM) / 100
		}
		switch {
		case z.Method == "grid":
			reason = i18n.T("Cut along the UTM grid.", "Tagliata lungo il reticolo UTM.")
		case f.innerM > 0:
			reason = i18n.T("%s %.0f %% of its border with other zones follows ways, water, landforms or forest edges.",
				"%s Il confine con le altre zone segue vie, acque, forme del terreno o margini del bosco per il %.0f %%.", reason, 100*p.Followed)
		}
		if len(row.Outline.Polygons()) > 1 {
			reason = i18n.T("%s It includes land across the water.", "%s Comprende terreno al di là dell'acqua.", reason)
		}
		p.Reason = reason.For(ctx)
		z.Add(row.Outline.Orb, p)
	}
	return err
}

func describe(zone node) (ProposedMission, i18n.Text) {
	steep := zone.steepM2 / zone.areaM2
	reason := i18n.T("Ground to search on foot.", "Terreno da battere a piedi.")
	if steep >= 0.1 {
		reason = i18n.T("About %.0f %% of it is steeper than %d°.", "Supera i %[2]d° di pendenza per circa il %.0[1]f %%.", 10*math.Round(10*steep), steepDegrees)
	}
	switch {
	case zone.water:
		return ProposedMission{Kind: "zone", Ground: "water", Water: true, Resource: []string{"SMZ", "SA", "FLU"}}, i18n.T("A lake or a wide river.", "Un lago o un fiume largo.")
	case steep >= 0.5:
		return ProposedMission{Kind: "zone", Ground: "steep", Resource: []string{"SAF", "SAPR", "ELI"}}, reason
	}
	return ProposedMission{Kind: "zone", Ground: "land", Resource: []string{"SAR", "CINO"}}, reason
}

// nearestName is empty where no place is within a kilometre.
func (l *land) nearestName(at orb.Point) (name string) {
	nearestM := 1000.0
	for _, f := range l.features {
		if p, ok := f.Geometry.(orb.Point); ok && f.Name != "" && f.Kind != ground.Well {
			if distance := planar.Distance(l.metres(at), l.metres(p)); distance < nearestM {
				name, nearestM = f.Name, distance
			}
		}
	}
	return name
}
