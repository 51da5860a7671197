package prints

import (
	"context"
	"fmt"
	"image"
	"image/draw"
	"math"
	"strings"

	"battuta/internal/i18n"
	"battuta/internal/pdf"
	"battuta/internal/picture"
)

// gridMargin is the room round a map for the grid's labels.
const gridMargin = 4

// page is a document in the making, with what draws its maps.
type page struct {
	*pdf.Document
	drawer picture.Drawer
	lang   i18n.Language
}

func (p page) t(en, it string, args ...any) string { return i18n.T(en, it, args...).In(p.lang) }

// mapBox is the place of a map of a height, across the page at Y.
func (p page) mapBox(height float64) pdf.Box {
	body := p.Body()
	return pdf.Box{X: body.X + gridMargin, Y: p.Y + gridMargin, W: body.W - 2*gridMargin, H: height}
}

// drawMap draws a window with its grid, north, scale, legend and sources, and moves Y below them.
// The legend takes so many signs of the base map.
func (p page) drawMap(ctx context.Context, w window, request picture.Request, baseSigns int) error {
	request.Frame, request.BaseMap = w.frame(), true
	drawn, err := p.drawer.Draw(ctx, request)
	if err != nil {
		return err
	}
	p.Image(w.paper, drawn.Canvas.Image)
	p.grid(w)
	p.north(w.paper)
	p.Y = w.paper.Bottom() + gridMargin + 1
	p.scaleBar(w)
	entries, sources := drawn.Legend, p.t("No base map covers this ground.", "Nessuna cartografia di base copre questa zona.")
	if len(drawn.Credits) > 0 {
		base := p.drawer.BaseLegend()
		entries = append(entries, base[:min(baseSigns, len(base))]...)
		sources = p.t("Map sources: %s", "Fonti cartografiche: %s", strings.Join(drawn.Credits, "; "))
	}
	p.legend(entries)
	p.Styled(pdf.Style{Size: 6.5}, sources)
	if w.cropped {
		p.Styled(pdf.Style{Bold: true}, p.t("WARNING: at this scale part of the ground lies outside the map.", "ATTENZIONE: a questa scala parte del terreno resta fuori dalla carta."))
	}
	return nil
}

func (p page) grid(w window) {
	const thickness, labelWidth = 0.1, 16
	box, step, label := w.paper, w.gridStep(), pdf.Style{Size: 7, Align: pdf.Centre}
	for east := math.Ceil(w.ground.Left()/step) * step; east < w.ground.Right(); east += step {
		x := box.X + (east-w.ground.Left())/w.metresPerMM()
		p.Line(x, box.Y-0.8, x, box.Bottom()+0.8, thickness)
		for _, y := range []float64{box.Y - gridMargin, box.Bottom() + 0.8} {
			p.Text(pdf.Box{X: x - labelWidth/2, Y: y, W: labelWidth}, label, fmt.Sprintf("%.0f E", east))
		}
	}
	for north := math.Ceil(w.ground.Bottom()/step) * step; north < w.ground.Top(); north += step {
		y := box.Y + (w.ground.Top()-north)/w.metresPerMM()
		p.Line(box.X-0.8, y, box.Right()+0.8, y, thickness)
		for _, x := range []float64{box.X - 2.4, box.Right() + 2.4} {
			p.Upward(x, y, label, fmt.Sprintf("%.0f N", north))
		}
	}
	p.Rectangle(box, 0.3)
}

// north stands under the map, where it hides no ground.
func (p page) north(box pdf.Box) {
	x, y := box.Right()-2, box.Bottom()+gridMargin+0.5
	p.Polygon([2]float64{x, y}, [2]float64{x + 2, y + 6.5}, [2]float64{x, y + 5}, [2]float64{x - 2, y + 6.5})
	p.Text(pdf.Box{X: x - 7, Y: y + 1.5, W: 4}, pdf.Style{Size: 11, Bold: true}, "N")
}

// scaleBar is one step of the grid long.
func (p page) scaleBar(w window) {
	const parts = 4
	step := w.gridStep()
	bar := pdf.Box{X: w.paper.X, Y: p.Y + 1, W: step / w.metresPerMM(), H: 1.5}
	for part := 0.0; part < parts; part += 2 {
		p.Fill(pdf.Box{X: bar.X + bar.W*part/parts, Y: bar.Y, W: bar.W / parts, H: bar.H}, 0)
	}
	p.Rectangle(bar, 0.15)
	for i, text := range []string{"0", fmt.Sprintf("%.0f", step/2), fmt.Sprintf("%.0f m", step)} {
		p.Text(pdf.Box{X: bar.X + bar.W*float64(i)/2 - 10, Y: bar.Bottom() + 0.3, W: 20}, pdf.Style{Size: 7, Align: pdf.Centre}, text)
	}
	x := bar.Right() + 8
	p.Text(pdf.Box{X: x, Y: p.Y + 0.5, W: 30}, pdf.Style{Size: 11, Bold: true}, scaleText(w.scale).In(p.lang))
	p.Text(pdf.Box{X: x + 25, Y: p.Y, W: 90, H: 7}, pdf.Style{Size: 7}, p.t(
		"WGS84 UTM %dN, grid every %.0f m, grid north up.\nPrint at 100 %%, without fitting to the page.",
		"WGS84 UTM %dN, reticolo ogni %.0f m, nord reticolo in alto.\nStampare al 100 %%, senza adattare alla pagina.", w.zone, step))
	p.Y += 7.5
}

// legend puts all its swatches in one picture, which keeps a document of many sheets small.
func (p page) legend(entries []picture.LegendEntry) {
	const leastWidth, rowHeight, swatchWidth, perMM = 31, 5, 8, 10
	if len(entries) == 0 {
		return
	}
	body := p.Body()
	columns := int(body.W / leastWidth)
	width, height := body.W/float64(columns), float64((len(entries)+columns-1)/columns)*rowHeight
	p.Need(height)
	cell := func(i int) (x, y float64) { return float64(i%columns) * width, float64(i/columns) * rowHeight }
	swatches := image.NewRGBA(image.Rect(0, 0, int(body.W*perMM), int(height*perMM)))
	for i, entry := range entries {
		x, y := cell(i)
		swatch := entry.Swatch(float64(swatchWidth*perMM) / picture.SwatchWidth)
		draw.Draw(swatches, swatch.Rect.Add(image.Pt(int(x*perMM), int(y*perMM))), swatch, image.Point{}, draw.Src)
	}
	p.Image(pdf.Box{X: body.X, Y: p.Y, W: body.W, H: height}, swatches)
	style := pdf.Style{Size: 5.6}
	for i, entry := range entries {
		x, y := cell(i)
		label, room := entry.Label.In(p.lang), width-swatchWidth-1
		y += max(0, rowHeight-p.Height(room, style, label)) / 2
		p.Text(pdf.Box{X: body.X + x + swatchWidth + 0.5, Y: p.Y + y, W: room, H: rowHeight}, style, label)
	}
	p.Y += height + 0.5
}
