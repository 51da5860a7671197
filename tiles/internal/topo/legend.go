package topo

import (
	"github.com/paulmach/orb"

	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/internal/paint"
)

// LegendEntry is one sign of the topographic map.
type LegendEntry struct {
	Name i18n.Text
	kind ground.Kind
}

// Legend lists the map's signs, those that matter most on foot first.
func Legend() []LegendEntry {
	return []LegendEntry{
		{i18n.T("Path", "Sentiero"), ground.Path},
		{i18n.T("Waymarked trail", "Sentiero segnato"), ground.Trail},
		{i18n.T("Track", "Carrareccia"), ground.Track},
		{i18n.T("Road", "Strada"), ground.Road},
		{i18n.T("Main road", "Strada principale"), ground.MainRoad},
		{i18n.T("Cliff", "Parete rocciosa"), ground.Cliff},
		{i18n.T("Stream", "Corso d'acqua"), ground.Stream},
		{i18n.T("Contour", "Curva di livello"), indexContour},
		{i18n.T("Forest", "Bosco"), ground.Forest},
		{i18n.T("Building", "Edificio"), ground.Building},
		{i18n.T("Hut, shelter", "Rifugio, ricovero"), ground.Hut},
		{i18n.T("Cave, mine", "Grotta, miniera"), ground.Cave},
		{i18n.T("Well", "Pozzo"), ground.Well},
		{i18n.T("Spring", "Sorgente"), ground.Spring},
		{i18n.T("Peak", "Cima"), ground.Peak},
		{i18n.T("Saddle", "Sella"), ground.Saddle},
		{i18n.T("Power line", "Elettrodotto"), ground.PowerLine},
		{i18n.T("Cableway", "Impianto a fune"), ground.Cableway},
		{i18n.T("Railway", "Ferrovia"), ground.Railway},
		{i18n.T("Motorway", "Autostrada"), ground.Motorway},
		{i18n.T("Lake, river", "Lago, fiume"), ground.Water},
		{i18n.T("Wetland", "Zona umida"), ground.Wetland},
		{i18n.T("Rock, scree", "Roccia, ghiaione"), ground.Rock},
		{i18n.T("Scrub", "Macchia"), ground.Scrub},
		{i18n.T("Orchard, vineyard", "Frutteto, vigneto"), ground.Orchard},
		{i18n.T("Meadow", "Prato"), ground.Meadow},
		{i18n.T("Glacier", "Ghiacciaio"), ground.Glacier},
		{i18n.T("Church", "Chiesa"), ground.Church},
		{i18n.T("Ruin", "Rudere"), ground.Ruin},
		{i18n.T("Helipad", "Elisuperficie"), ground.Helipad},
		{i18n.T("Ridge", "Cresta"), ground.Ridge},
		{i18n.T("Boundary", "Confine"), ground.Border},
	}
}

// Draw paints the sign in a box of pixels, about 32 by 14 times the density. The canvas needs no projection.
func (e LegendEntry) Draw(canvas *paint.Canvas, within orb.Bound) {
	s := &sheet{Canvas: canvas, zoom: 15, labels: newLabeller(canvas.Frame)}
	middle, inner := within.Center(), within.Pad(-canvas.Density)
	if e.kind == ground.Building {
		inner = middle.Bound().Pad(3.5 * canvas.Density)
	}
	inset := 3 * canvas.Density
	sample := []shape{{
		points:   []orb.Point{middle},
		lines:    []orb.LineString{{{within.Min[0] + inset, middle[1]}, {within.Max[0] - inset, middle[1]}}},
		polygons: []orb.Polygon{inner.ToPolygon()},
	}}
	things := shapes{e.kind: sample}
	if e.kind == ground.Trail {
		things[ground.Path] = sample
	}
	s.drawAreas(things, append(covers(), solids()...))
	for _, strokes := range [][]stroke{contourStrokes(), waterways(), ways()} {
		s.drawLines(things, strokes)
	}
	s.drawSymbols(things)
}
