// Package scene keeps searches in memory, ready to draw, for every output of the map.
package scene

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/layer"
	"battuta/tiles/internal/shape"
)

// Scene is everything in a view. Neither it nor its features ever change, so readers need no lock.
type Scene struct {
	View layer.View

	layers    map[string][]*Feature
	revisions map[int64]*Feature
	bytes     int
}

// Feature is one revision, shared by the scenes that show it.
type Feature struct {
	ID    int64
	Layer string
	Shape shape.Shape
	// Properties holds no nil, and each number has its field's type: int64 or float64.
	Properties map[string]any

	bytes int
}

func newScene(view layer.View, features []*Feature) *Scene {
	s := &Scene{View: view, layers: map[string][]*Feature{}, revisions: make(map[int64]*Feature, len(features))}
	for _, feature := range features {
		s.layers[feature.Layer] = append(s.layers[feature.Layer], feature)
		s.revisions[feature.ID] = feature
		s.bytes += feature.bytes
	}
	return s
}

// Features returns those of a layer, oldest object first.
func (s *Scene) Features(layerName string) []*Feature { return s.layers[layerName] }

// Bytes is roughly the memory that the scene holds.
func (s *Scene) Bytes() int { return s.bytes }

// Bounds returns the box round the layers' features in degrees, if they have any.
func (s *Scene) Bounds(layers []datasheets.Layer) (bounds orb.Bound, found bool) {
	var box orb.Bound
	for _, l := range layers {
		for _, feature := range s.layers[l.Name] {
			switch {
			case len(feature.Shape.Parts) == 0:
			case found:
				box = box.Union(feature.Shape.Box)
			default:
				box, found = feature.Shape.Box, true
			}
		}
	}
	box = box.Pad(1) // Covers the rounding to world units.
	return orb.MultiPoint{shape.Degrees(box.Min), shape.Degrees(box.Max)}.Bound(), found
}

// Layers returns the named layers, each once and in drawing order.
func Layers(names []string) ([]datasheets.Layer, error) {
	layers := datasheets.Layers()
	known := Names(layers)
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, fault.Invalid("unknown_layer", "There is no layer %.40q. The layers are: %s.",
				"Il livello %.40q non esiste. I livelli sono: %s.", name, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(layers, func(l datasheets.Layer) bool { return !slices.Contains(names, l.Name) }), nil
}

// Names lists the names of layers.
func Names(layers []datasheets.Layer) []string {
	names := make([]string, len(layers))
	for i, l := range layers {
		names[i] = l.Name
	}
	return names
}

// fieldKinds gives the kind of each field of each layer.
type fieldKinds map[string]map[string]string

func newFieldKinds() fieldKinds {
	kinds := fieldKinds{}
	for _, l := range datasheets.Layers() {
		kinds[l.Name] = map[string]string{}
		for _, field := range l.Fields() {
			kinds[l.Name][field.Name] = field.Kind
		}
	}
	return kinds
}

func (k fieldKinds) prepare(source layer.Feature) (*Feature, error) {
	const featureBytes, propertyBytes = 256, 96
	kinds, known := k[source.Layer]
	if !known {
		return nil, fmt.Errorf("revision %d is in the unknown layer %q", source.ID, source.Layer)
	}
	prepared, err := shape.New(source.Geometry)
	if err != nil {
		return nil, fmt.Errorf("revision %d: %w", source.ID, err)
	}
	feature := &Feature{
		ID: source.ID, Layer: source.Layer, Shape: prepared,
		Properties: make(map[string]any, len(source.Properties)), bytes: featureBytes + prepared.Bytes(),
	}
	for name, value := range source.Properties {
		if value != nil {
			text, _ := value.(string)
			feature.Properties[name] = typed(value, kinds[name])
			feature.bytes += propertyBytes + len(text)
		}
	}
	return feature, nil
}

// typed restores the type that a number lost in JSON, since GIS clients take a field's type from its values.
func typed(value any, kind string) any {
	switch number := value.(type) {
	case int:
		return typed(float64(number), kind)
	case int64:
		return typed(float64(number), kind)
	case float64:
		if kind == "integer" && number == math.Trunc(number) {
			return int64(number)
		}
	}
	return value
}
