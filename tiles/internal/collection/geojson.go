// Package collection writes a scene's features as RFC 7946 GeoJSON.
package collection

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"battuta/tiles/internal/scene"
	"battuta/tiles/internal/shape"
)

// Write writes a FeatureCollection a feature at a time, since the whole may be tens of megabytes.
// GIS clients name their layer after name.
func Write(w io.Writer, name string, features []*scene.Feature) error {
	quoted, err := json.Marshal(name)
	if err != nil {
		return err
	}
	text := fmt.Appendf(nil, `{"type":"FeatureCollection","name":%s,"features":[`, quoted)
	for i, feature := range features {
		if i > 0 {
			text = append(text, ',')
		}
		if text, err = AppendFeature(append(text, '\n'), feature); err != nil {
			return err
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err = w.Write(append(text, "\n]}\n"...))
	return err
}

// AppendFeature appends one Feature to text.
func AppendFeature(text []byte, feature *scene.Feature) ([]byte, error) {
	properties, err := json.Marshal(feature.Properties)
	if err != nil {
		return nil, fmt.Errorf("revision %d: %w", feature.ID, err)
	}
	text = fmt.Appendf(text, `{"type":"Feature","id":%d,"properties":%s,"geometry":`, feature.ID, properties)
	return append(appendGeometry(text, feature.Shape), '}'), nil
}

func appendGeometry(text []byte, s shape.Shape) []byte {
	if len(s.Parts) == 0 {
		return append(text, "null"...)
	}
	name, appendPart := "Polygon", appendPolygon
	switch s.Kind {
	case shape.Points:
		name, appendPart = "Point", appendPoint
	case shape.Lines:
		name, appendPart = "LineString", appendLine
	}
	if s.Multi {
		text = appendArray(fmt.Appendf(text, `{"type":"Multi%s","coordinates":`, name), s.Parts, appendPart)
	} else {
		text = appendPart(fmt.Appendf(text, `{"type":"%s","coordinates":`, name), s.Parts[0])
	}
	return append(text, '}')
}

func appendPoint(text []byte, part shape.Part) []byte {
	return appendPosition(text, part[0].Vertices[0])
}

func appendLine(text []byte, part shape.Part) []byte { return appendPath(text, part[0]) }

func appendPolygon(text []byte, part shape.Part) []byte { return appendArray(text, part, appendPath) }

func appendPath(text []byte, path shape.Path) []byte {
	return appendArray(text, path.Vertices, appendPosition)
}

func appendArray[T any](text []byte, items []T, appendItem func([]byte, T) []byte) []byte {
	text = append(text, '[')
	for i, item := range items {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendItem(text, item)
	}
	return append(text, ']')
}

func appendPosition(text []byte, v shape.Vertex) []byte {
	text = appendDegrees(append(text, '['), v.Lon)
	text = appendDegrees(append(text, ','), v.Lat)
	return append(text, ']')
}

func appendDegrees(text []byte, scaled int32) []byte {
	n := int64(scaled)
	if n < 0 {
		text, n = append(text, '-'), -n
	}
	text = strconv.AppendInt(text, n/shape.PerDegree, 10)
	// The added 1 keeps the decimals' leading zeros, and gives its place to the point.
	point := len(text)
	text = strconv.AppendInt(text, shape.PerDegree+n%shape.PerDegree, 10)
	text[point] = '.'
	return text
}
