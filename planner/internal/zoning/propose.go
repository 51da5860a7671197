package zoning

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/planner/internal/shape"
)

func propose(ctx context.Context, db *database.DB, base ground.Source, j job) (Zoning, error) {
	z := Zoning{Collection: shape.NewCollection[ProposedMission](), Method: "terrain", Notes: []string{}}
	l, err := survey(ctx, base, j)
	if err != nil {
		return z, err
	}
	divide := byTerrain
	if len(l.lines) == 0 {
		z.Method, divide, l.heights = "grid", byGrid, nil
	}
	m, zone, err := divide(ctx, db, l, j, shape.Outlines(l.flatten(j.free.Orb)))
	if err != nil {
		return z, err
	}
	if err := z.addZones(ctx, db, l, m, zone); err != nil {
		return z, err
	}
	if err := z.addLines(ctx, db, l, j); err != nil {
		return z, err
	}
	z.addPoints(ctx, l, j)
	for _, note := range notes(l, j) {
		z.Notes = append(z.Notes, note.For(ctx))
	}
	return z, nil
}

func byTerrain(ctx context.Context, db *database.DB, l *land, j job, edge orb.MultiLineString) (mosaic, []int, error) {
	spacingM := math.Sqrt(j.targetM2) / 5
	for i, ring := range edge {
		edge[i] = densify(ring, spacingM)
	}
	m, err := cutFaces(ctx, db, l, j.free, slices.Concat(edge, l.lines, l.links(edge, spacingM)))
	if err != nil {
		return m, nil, err
	}
	zone, err := newPartitioner(j.targetM2).partition(ctx, m.faces)
	if err != nil {
		return m, nil, err
	}
	return m, m.attachIslets(zone, j.targetM2/5), nil
}

// byGrid keeps whole squares, and joins the scraps along the edge to their neighbours.
func byGrid(ctx context.Context, db *database.DB, l *land, j job, edge orb.MultiLineString) (mosaic, []int, error) {
	sideM := gridSideM(j.targetM2)
	m, err := cutFaces(ctx, db, l, j.free, slices.Concat(edge, l.gridLines(sideM)))
	if err != nil {
		return m, nil, err
	}
	return m, newPartitioner(sideM*sideM).grow(m.faces, sideM*sideM/2), nil
}

func notes(l *land, j job) (texts []i18n.Text) {
	switch {
	case len(l.lines) == 0:
		texts = append(texts, i18n.T("The base map shows no ways or streams here, so the zones follow the UTM grid, every %.0f m. Teams need a GPS to find their borders.",
			"La mappa di base non mostra vie né corsi d'acqua qui, quindi le zone seguono il reticolo UTM, ogni %.0f m. Per trovarne i confini serve il GPS.", gridSideM(j.targetM2)))
	case l.heights == nil:
		texts = append(texts, i18n.T("There is no elevation model here: crests and steep ground were not taken into account.",
			"Qui manca un modello del terreno: crinali e terreno ripido non sono stati considerati."))
	case slices.ContainsFunc(l.heights.Heights, func(h float32) bool { return math.IsNaN(float64(h)) }):
		texts = append(texts, i18n.T("The elevation model has gaps here: some steep ground may not be marked.",
			"Qui il modello del terreno ha delle lacune: parte del terreno ripido può non essere segnalata."))
	}
	if l.thinned {
		texts = append(texts, i18n.T("The map is very dense here, so minor lines were left out.", "Qui la mappa è molto fitta, quindi le linee minori sono state tralasciate."))
	}
	if !j.restricted.IsZero() && j.restricted.Orb.Bound().Intersects(j.area.Orb.Bound()) {
		texts = append(texts, i18n.T("Restricted ground is left out. Plan it once the restriction is lifted.",
			"Il terreno interdetto è escluso. Pianificalo quando l'interdizione sarà revocata."))
	}
	return texts
}
