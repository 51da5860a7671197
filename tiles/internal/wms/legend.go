package wms

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"math"
	"net/http"

	"github.com/paulmach/orb"

	"battuta/internal/i18n"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/reply"
)

// Sizes at density 1.
const legendMargin, legendText = 4, 12

func (s Service) legend(w http.ResponseWriter, r access.Request, p params) error {
	chosen, err := p.selection("LAYER", "LAYERS")
	if err != nil {
		return err
	}
	out, err := p.output()
	if err != nil {
		return err
	}
	density := p.density()
	write := func(ctx context.Context, w io.Writer) error {
		entries := s.drawer.Legend(chosen.layers)
		size := legendSize(ctx, entries, density)
		return s.easel.use(ctx, size.X*size.Y, func() error { return out.encode(w, drawLegend(ctx, entries, size, density)) })
	}
	name := fmt.Sprint("wms legend ", chosen.layers, density, out, i18n.From(r.Context()))
	return s.replies.Serve(w, r.Request, reply.Content{View: r.View, Name: name, MediaType: out.format, Write: write})
}

func legendLabel(ctx context.Context, entry picture.LegendEntry, density float64) paint.Label {
	return paint.Label{Text: entry.Label.For(ctx), Size: legendText * density, Colour: color.NRGBA{A: 255}}
}

func legendSize(ctx context.Context, entries []picture.LegendEntry, density float64) image.Point {
	widest := 0.0
	for _, entry := range entries {
		widest = max(widest, legendLabel(ctx, entry, 1).Width())
	}
	width, height := picture.SwatchWidth+3*legendMargin+widest, float64(len(entries)*picture.SwatchHeight+2*legendMargin)
	return image.Pt(int(math.Ceil(width*density)), int(math.Ceil(height*density)))
}

func drawLegend(ctx context.Context, entries []picture.LegendEntry, size image.Point, density float64) *image.RGBA {
	canvas := paint.NewCanvas(paint.Frame{Width: size.X, Height: size.Y, Density: density})
	for i, entry := range entries {
		top := float64(legendMargin+i*picture.SwatchHeight) * density
		swatch := entry.Swatch(density)
		draw.Draw(canvas.Image, swatch.Rect.Add(image.Pt(int(legendMargin*density), int(top))), swatch, image.Point{}, draw.Over)
		label := legendLabel(ctx, entry, density)
		label.Centre = orb.Point{(picture.SwatchWidth+2*legendMargin)*density + label.Width()/2, top + picture.SwatchHeight*density/2}
		canvas.Write(label)
	}
	return canvas.Image
}
