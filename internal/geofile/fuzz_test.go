package geofile

import (
	"testing"

	"battuta/internal/fault"
)

func FuzzRead(f *testing.F) {
	f.Add([]byte(`{"type":"Feature","properties":{"NOME":"Z1"},"geometry":{"type":"Polygon","coordinates":[[[11,46],[12,46],[12,47],[11,46]]]}}`))
	f.Add([]byte(`{"type":"GeometryCollection","crs":{"properties":{"name":"EPSG:32632"}},"geometries":[{"type":"MultiPoint","coordinates":[[661459,5119770]]},null]}`))
	f.Add([]byte(`{"type":"MultiLineString","coordinates":[[],[[1]]]}`))
	f.Fuzz(func(t *testing.T, text []byte) {
		features, err := Read(text)
		if err != nil && fault.CodeOf(err) == "" {
			t.Errorf("refused without a cause for the user: %v", err)
		}
		for _, feature := range features {
			if feature.Geometry == nil {
				t.Error("a feature has no geometry")
			}
		}
	})
}
