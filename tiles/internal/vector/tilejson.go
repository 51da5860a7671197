package vector

import (
	"context"
	"math"

	"battuta/datasheets"
	"battuta/internal/i18n"
	"battuta/tiles/internal/scene"
)

// detailZoom is the last that clients need fetch: lines are within 20 cm there, finer than any GPS.
const detailZoom = 18

// tileJSON follows TileJSON 3.0.0.
type tileJSON struct {
	TileJSON     string        `json:"tilejson"`
	Name         string        `json:"name"`
	Scheme       string        `json:"scheme"`
	Tiles        []string      `json:"tiles"`
	MinZoom      int           `json:"minzoom"`
	MaxZoom      int           `json:"maxzoom"`
	Bounds       []float64     `json:"bounds,omitempty"`
	Center       []float64     `json:"center,omitempty"`
	VectorLayers []vectorLayer `json:"vector_layers"`
}

type vectorLayer struct {
	ID          string `json:"id"`
	Description string `json:"description"`
	// Fields gives String or Number for each name: the words that GDAL takes its types from.
	Fields map[string]string `json:"fields"`
}

func describe(ctx context.Context, shown *scene.Scene, layers []datasheets.Layer, tilesURL string) tileJSON {
	described := tileJSON{TileJSON: "3.0.0", Name: shown.View.Title, Scheme: "xyz", Tiles: []string{tilesURL}, MaxZoom: detailZoom}
	if box, found := shown.Bounds(layers); found {
		described.Bounds = []float64{max(box.Left(), -180), box.Bottom(), box.Right(), box.Top()}
		fitting := math.Floor(math.Log2(360 / max(box.Right()-box.Left(), box.Top()-box.Bottom())))
		described.Center = []float64{box.Center().Lon(), box.Center().Lat(), min(max(fitting, 0), detailZoom)}
	}
	for _, l := range layers {
		label := i18n.Text(l.Label)
		described.VectorLayers = append(described.VectorLayers, vectorLayer{l.Name, label.For(ctx), fieldTypes(l, shown.View.Public)})
	}
	return described
}

func fieldTypes(l datasheets.Layer, public bool) map[string]string {
	types := map[string]string{}
	for _, field := range l.Fields() {
		switch {
		case public && field.Personal:
		case field.Kind == "integer" || field.Kind == "number":
			types[field.Name] = "Number"
		default:
			types[field.Name] = "String"
		}
	}
	return types
}
