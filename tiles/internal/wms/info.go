package wms

import (
	"encoding/json"
	"fmt"
	"html"
	"math"
	"net/http"
	"slices"

	"github.com/paulmach/orb"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/picture"
	"battuta/internal/plain"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/overlay"
	"battuta/tiles/internal/scene"
)

// mostFeatures of each layer are told, whatever FEATURE_COUNT says.
const mostFeatures = 50

func infoFormats() []string {
	return []string{"text/plain", "text/html", "application/json", "application/geo+json"}
}

// hit is a feature under the pointer.
type hit struct {
	layer picture.Layer
	*scene.Feature
}

func (s Service) featureInfo(w http.ResponseWriter, r access.Request, p params) error {
	format, err := p.choice("INFO_FORMAT", infoFormats())
	if err != nil {
		return err
	}
	hits, err := s.find(r, p)
	if err != nil {
		return err
	}
	var body []byte
	switch language := i18n.From(r.Context()); format {
	case "text/plain":
		format, body = format+"; charset=utf-8", infoText(hits, language)
	case "text/html":
		format, body = format+"; charset=utf-8", infoHTML(hits, language)
	default:
		if body, err = infoJSON(hits); err != nil {
			return err
		}
	}
	w.Header().Set("Content-Type", format)
	_, _ = w.Write(body) // Fails only when the caller has gone.
	return nil
}

func (s Service) find(r access.Request, p params) (hits []hit, err error) {
	chosen, err := p.selection("QUERY_LAYERS")
	if err != nil {
		return nil, err
	}
	if len(chosen.layers) == 0 {
		return nil, fault.Invalid("LayerNotQueryable", "The base map cannot be queried.", "La mappa di base non è interrogabile.")
	}
	frame, _, err := p.frame()
	if err != nil {
		return nil, err
	}
	pixel, err := p.pixel(frame.Width, frame.Height)
	if err != nil {
		return nil, err
	}
	count, err := p.integer("InvalidParameterValue", 1, math.MaxInt32, "FEATURE_COUNT")
	if err != nil {
		count = 1 // As the standard says, of a missing or a bad count alike.
	}
	shown, err := s.drawer.Scenes.Scene(r.Context(), r.View)
	if err != nil {
		return nil, err
	}
	for _, l := range slices.Backward(chosen.layers) {
		found := overlay.At(shown, l, frame, pixel)
		for _, feature := range found[:min(len(found), count, mostFeatures)] {
			hits = append(hits, hit{l, feature})
		}
	}
	return hits, nil
}

// pixel returns the middle of the one asked about.
func (p params) pixel(width, height int) (orb.Point, error) {
	across, down := []string{"I", "X"}, []string{"J", "Y"}
	if p.version() == v111 {
		slices.Reverse(across)
		slices.Reverse(down)
	}
	x, err := p.integer("InvalidPoint", 0, width-1, across...)
	if err != nil {
		return orb.Point{}, err
	}
	y, err := p.integer("InvalidPoint", 0, height-1, down...)
	return orb.Point{float64(x) + 0.5, float64(y) + 0.5}, err
}

// fields lists names and values in the datasheet's order.
func (h hit) fields() (pairs [][2]string) {
	for _, field := range sheetLayer(h.Layer).Fields() {
		if value, given := h.Properties[field.Name]; given {
			pairs = append(pairs, [2]string{field.Name, fmt.Sprint(value)})
		}
	}
	return pairs
}

func nothingHere() i18n.Text { return i18n.T("Nothing here.", "Nessun elemento in questo punto.") }

func infoText(hits []hit, language i18n.Language) []byte {
	if len(hits) == 0 {
		return []byte(nothingHere().In(language) + "\n")
	}
	var text []byte
	for _, h := range hits {
		text = fmt.Appendln(text, titleOf(h.layer).In(language))
		for _, field := range h.fields() {
			text = fmt.Appendf(text, "  %s = %s\n", field[0], plain.Line(field[1]))
		}
	}
	return text
}

func infoHTML(hits []hit, language i18n.Language) []byte {
	page := fmt.Appendf(nil, "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\"><title>Battuta</title></head><body>\n", language)
	if len(hits) == 0 {
		page = fmt.Appendf(page, "<p>%s</p>\n", nothingHere().In(language))
	}
	for _, h := range hits {
		page = fmt.Appendf(page, "<h3>%s</h3>\n<table>\n", html.EscapeString(titleOf(h.layer).In(language)))
		for _, field := range h.fields() {
			page = fmt.Appendf(page, "<tr><th align=\"left\">%s</th><td>%s</td></tr>\n", field[0], html.EscapeString(field[1]))
		}
		page = append(page, "</table>\n"...)
	}
	return append(page, "</body></html>\n"...)
}

// infoJSON is GeoJSON with no geometry, which for swept ground may run to megabytes.
func infoJSON(hits []hit) ([]byte, error) {
	features := make([]map[string]any, len(hits))
	for i, h := range hits {
		features[i] = map[string]any{"type": "Feature", "id": fmt.Sprintf("%s.%d", h.layer, h.ID), "geometry": nil, "properties": h.Properties}
	}
	return json.Marshal(map[string]any{"type": "FeatureCollection", "features": features})
}
