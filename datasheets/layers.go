package datasheets

import "slices"

// Layer is a set of features with one kind of geometry and the same fields.
type Layer struct {
	Name  string `json:"name"`
	Label Label  `json:"label"`
	// Geometry is Point, LineString or Polygon. Lines and polygons may have several parts.
	Geometry string `json:"geometry" enum:"Point,LineString,Polygon"`
	// Colour is set on the layers that coverage derives. Their features are no objects of the procedure:
	// they have no sheet, and carry only NOME, MISSION and STATO of their mission.
	Colour string `json:"colour,omitempty"`
}

// Layers returns every layer, in drawing order from the bottom.
func Layers() []Layer {
	return []Layer{
		{Name: "areas", Label: Label{"Search areas", "Aree di ricerca"}, Geometry: "Polygon"},
		{Name: "zones", Label: Label{"Zones", "Zone"}, Geometry: "Polygon"},
		{Name: "swept", Label: Label{"Swept ground", "Terreno coperto"}, Geometry: "Polygon", Colour: "#1a9e77"},
		{Name: "gaps", Label: Label{"Gaps", "Lacune"}, Geometry: "Polygon", Colour: "#3b2f63"},
		{Name: "restricted", Label: Label{"Restricted areas", "Aree interdette"}, Geometry: "Polygon"},
		{Name: "lines", Label: Label{"Routes", "Percorsi"}, Geometry: "LineString"},
		{Name: "line_gaps", Label: Label{"Gaps along routes", "Lacune sui percorsi"}, Geometry: "LineString", Colour: "#3b2f63"},
		{Name: "tracks", Label: Label{"Tracks", "Tracce"}, Geometry: "LineString"},
		{Name: "waypoints", Label: Label{"Waypoints", "Waypoint"}, Geometry: "Point"},
		{Name: "points", Label: Label{"Point missions", "Punti"}, Geometry: "Point"},
		{Name: "places", Label: Label{"Places", "Geoinformazioni"}, Geometry: "Point"},
	}
}

// Derived tells whether the layer comes from coverage and not from a sheet.
func (l Layer) Derived() bool { return l.Colour != "" }

// Fields lists every attribute that a feature of the layer may carry.
func (l Layer) Fields() []Attribute {
	name := Attribute{Name: "NOME", Kind: "text", Label: Label{"Name", "Nome"}, Computed: true}
	if l.Derived() {
		a := newAttributes()
		return []Attribute{name, a.mission, a.state}
	}
	fields := []Attribute{
		name,
		{Name: "TIPO", Kind: "text", Label: Label{"Type", "Tipo"}, Computed: true},
		{Name: "DS", Kind: "integer", Label: Label{"Datasheet", "Datasheet"}, Computed: true},
		{Name: "MODIFIED_DATA", Kind: "time", Label: Label{"Last changed", "Ultima modifica"}, Computed: true},
	}
	for _, sheet := range All() {
		for _, attribute := range sheet.Attributes {
			listed := slices.ContainsFunc(fields, func(f Attribute) bool { return f.Name == attribute.Name })
			if sheet.Layer == l.Name && !listed {
				fields = append(fields, attribute)
			}
		}
	}
	return fields
}
