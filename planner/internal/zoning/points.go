package zoning

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/shape"
)

const mostPoints = 20

// spot is a place worth a look of its own.
type spot struct {
	at        orb.Point
	what      i18n.Text
	name      string
	resource  []string
	distanceM float64
}

func spotOf(f ground.Feature) (s spot, ok bool) {
	s = spot{name: f.Name, resource: []string{"SAR"}}
	if lines := shape.Of(f.Geometry).Lines(); f.Bridge && len(lines) > 0 {
		line := lines[0]
		s.at, s.what = between(line[(len(line)-1)/2], line[len(line)/2], 0.5), i18n.T("Bridge", "Ponte")
		return s, true
	}
	switch f.Kind {
	case ground.Hut:
		s.what = i18n.T("Hut or shelter", "Rifugio o riparo")
	case ground.Ruin:
		s.what = i18n.T("Ruin", "Rudere")
	case ground.Well:
		s.what, s.resource = i18n.T("Well", "Pozzo"), []string{"SAF"}
	case ground.Cave:
		s.what, s.resource = i18n.T("Cave", "Grotta"), []string{"SAF"}
	default:
		return s, false
	}
	s.at, ok = f.Geometry.(orb.Point)
	return s, ok
}

func (z *Zoning) addPoints(ctx context.Context, l *land, j job) {
	var spots []spot
	for _, f := range l.features {
		if s, ok := spotOf(f); ok && planar.MultiPolygonContains(j.area.Polygons(), s.at) && !planar.MultiPolygonContains(j.restricted.Polygons(), s.at) {
			s.distanceM = planar.Distance(l.metres(s.at), orb.Point{})
			spots = append(spots, s)
		}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(a.distanceM, b.distanceM) })
	var taken []orb.Point
	for _, m := range j.missions {
		if at, ok := m.Geometry.Orb.(orb.Point); ok && !m.Withdrawn {
			taken = append(taken, at)
		}
	}
	full := len(taken) + mostPoints
	for _, s := range spots {
		if len(taken) == full {
			z.Notes = append(z.Notes, i18n.T("Only the %d points nearest to the centre are proposed.", "Sono proposti solo i %d punti più vicini al centro.", mostPoints).For(ctx))
			return
		}
		if slices.ContainsFunc(taken, func(p orb.Point) bool { return planar.Distance(l.metres(p), l.metres(s.at)) < plannedM }) {
			continue
		}
		taken = append(taken, s.at)
		description := s.what.For(ctx)
		if s.name != "" {
			description += ": " + s.name
		}
		z.Add(s.at, ProposedMission{Kind: "point", Ground: "land", Resource: s.resource, Description: description, Reason: fromCentre(s.what, s.distanceM).For(ctx)})
	}
}
