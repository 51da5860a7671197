// Package overlay draws a search in the procedure's colours, as the screen does.
package overlay

import (
	"cmp"
	"context"
	"slices"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/shape"
)

// reach is the farthest that any coat spreads from its feature, at density 1.
const reach = 20

// item is a feature with its look.
type item struct {
	*scene.Feature
	style *style
}

func (it item) text(name string) string {
	text, _ := it.Properties[name].(string)
	return text
}

func (it item) isMission() bool {
	return it.style.layer == picture.DaBattere || it.style.layer == picture.InBattuta || it.style.layer == picture.Battuta
}

func (it item) underReview() bool { return it.text("DA_RIVEDERE") == "SI" }

// palette is the styles, with a way to each by its key.
type palette struct {
	all   []style
	byKey map[string]*style
}

func newPalette() palette {
	p := palette{styles(), map[string]*style{}}
	for i := range p.all {
		p.byKey[p.all[i].key] = &p.all[i]
	}
	// A feature of no known type is still drawn, in its layer's most modest look.
	for _, name := range []string{
		"AREA_RICERCA", "ZONA_DA_BATTERE", "RESTRICTED_AREA", "PERCORSO_DA_BATTERE",
		"TRACCIA_SQUADRA_ORDINARIA", "PUNTO_SQUADRA_ORDINARIA", "PUNTO_DA_BATTERE", "SUPPORTO",
	} {
		sheet, _ := datasheets.ByType(name)
		p.byKey[sheet.Layer] = p.byKey[name]
	}
	return p
}

// items lists what the layers show of a scene, from the bottom.
func (p palette) items(shown *scene.Scene, layers []picture.Layer) (items []item) {
	for _, l := range datasheets.Layers() {
		for _, feature := range shown.Features(l.Name) {
			it := item{Feature: feature}
			it.style = cmp.Or(p.byKey[it.text("TIPO")], p.byKey[l.Name])
			if it.text("PERCORSA") == "NO" {
				it.style = cmp.Or(p.byKey[it.style.key+notTravelled], it.style)
			}
			hidesYellow := it.style.layer == picture.Swept && it.text("STATO") == datasheets.Battuta && slices.Contains(layers, picture.Battuta)
			if slices.Contains(layers, it.style.layer) && !hidesYellow && len(feature.Shape.Parts) > 0 {
				items = append(items, it)
			}
		}
	}
	return items
}

// job is a coat and what it goes on.
type job struct {
	coat    coat
	figures []figure
}

// Draw paints the request's layers of a scene, and returns the legend of what it painted.
func Draw(ctx context.Context, canvas *paint.Canvas, shown *scene.Scene, request picture.Request) ([]picture.LegendEntry, error) {
	p := newPalette()
	items := p.items(shown, request.Layers)
	figures := map[string][]figure{}
	var jobs []job
	for _, it := range items {
		f := project(canvas.Frame, it.Shape, whole(canvas.Frame).Pad(reach*canvas.Density))
		if f == nil {
			continue
		}
		// The emphasised zone is the ground that a team must read: it gets its outline, and no fill over the contours.
		if it.is(request.Emphasis) && it.Shape.Kind == shape.Polygons {
			jobs = append(jobs, it.style.outline(f)...)
		} else {
			figures[it.style.key] = append(figures[it.style.key], f)
		}
		if it.underReview() && it.Shape.Kind == shape.Polygons {
			figures[reviewKey] = append(figures[reviewKey], f)
		}
		if it.is(request.Emphasis) {
			width := map[shape.Kind]float64{shape.Points: 34, shape.Lines: 16, shape.Polygons: 12}[it.Shape.Kind]
			jobs = append(jobs, job{glowCoat(width), []figure{f}})
		}
	}
	var legend []picture.LegendEntry
	for _, s := range p.all {
		if len(figures[s.key]) > 0 {
			legend = append(legend, s.entry())
			for _, c := range s.coats {
				jobs = append(jobs, job{c, figures[s.key]})
			}
		}
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return a.coat.z - b.coat.z })
	for _, j := range jobs {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		j.coat.apply(canvas, j.figures)
	}
	writeLabels(ctx, canvas, items, request)
	return legend, nil
}

func (s style) outline(f figure) (jobs []job) {
	for _, c := range s.coats {
		if c.width > 0 {
			jobs = append(jobs, job{c, []figure{f}})
		}
	}
	return jobs
}

// is tells whether the item is the mission with a code.
func (it item) is(code string) bool { return code != "" && it.isMission() && it.text("NOME") == code }

// At returns the features of a layer that are drawn at or beside a pixel: nearest first, then topmost.
func At(shown *scene.Scene, l picture.Layer, frame paint.Frame, pixel orb.Point) []*scene.Feature {
	var found []*scene.Feature
	distances := map[int64]float64{}
	for _, it := range slices.Backward(newPalette().items(shown, []picture.Layer{l})) {
		slack := frame.Density * map[shape.Kind]float64{shape.Points: 11, shape.Lines: 5}[it.Shape.Kind]
		distance := project(frame, it.Shape, pixel.Bound().Pad(slack)).distance(it.Shape.Kind, pixel)
		if distance <= slack {
			found, distances[it.ID] = append(found, it.Feature), distance
			if it.Shape.Kind == shape.Polygons {
				distances[it.ID] = reach * frame.Density // Lines and points lie on top.
			}
		}
	}
	slices.SortStableFunc(found, func(a, b *scene.Feature) int { return cmp.Compare(distances[a.ID], distances[b.ID]) })
	return found
}
