package ogc

import (
	"fmt"
	"net/http"
	"path"
	"slices"
	"strings"

	"battuta/datasheets"
	"battuta/tiles/internal/access"
)

// fieldsOf lists the fields that the caller may read.
func fieldsOf(r access.Request, l datasheets.Layer) []datasheets.Attribute {
	return slices.DeleteFunc(l.Fields(), func(field datasheets.Attribute) bool { return r.View.Public && field.Personal })
}

// inParts tells whether a layer's features are all given as multi-part, since a GIS layer has one type of geometry.
func inParts(l datasheets.Layer) bool { return l.Geometry != "Point" }

func geometryType(l datasheets.Layer) string {
	if inParts(l) {
		return "Multi" + l.Geometry
	}
	return l.Geometry
}

// typesOf gives a field's type in JSON Schema and in XML Schema.
func typesOf(field datasheets.Attribute) (inJSON, inXML string) {
	switch field.Kind {
	case "integer":
		return "integer", "int"
	case "number":
		return "number", "double"
	default:
		return "string", "string"
	}
}

func schema(r access.Request) (object, error) {
	l, err := layerOf(r)
	if err != nil {
		return nil, err
	}
	properties := object{
		"geometry": object{"format": "geometry-" + strings.ToLower(geometryType(l)), "x-ogc-role": "primary-geometry"},
	}
	for i, field := range fieldsOf(r, l) {
		kind, _ := typesOf(field)
		properties[field.Name] = object{"type": kind, "title": wording(r, field.Label), "x-ogc-propertySeq": i + 1}
	}

	return object{
		"$schema": "https://json-schema.org/draft/2020-12/schema", "$id": r.Link("/ogc" + pathOf(l) + "/" + path.Base(r.URL.Path)),
		"type": "object", "title": wording(r, l.Label), "properties": properties, "additionalProperties": false,
	}, nil
}

const xmlSchema = `<?xml version="1.0" encoding="UTF-8"?>
<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml" xmlns:battuta="urn:battuta"
 targetNamespace="urn:battuta" elementFormDefault="qualified">
<xs:import namespace="http://www.opengis.net/gml"/>
<xs:element name="%[1]s" type="battuta:%[1]sType" substitutionGroup="gml:_Feature"/>
<xs:complexType name="%[1]sType"><xs:complexContent><xs:extension base="gml:AbstractFeatureType"><xs:sequence>
<xs:element name="geometry" type="gml:%[2]sPropertyType" minOccurs="0"/>
%[3]s</xs:sequence></xs:extension></xs:complexContent></xs:complexType>
</xs:schema>
`

// serveXMLSchema gives the form from which GDAL learns the fields of a collection that has no features yet.
func serveXMLSchema(w http.ResponseWriter, r access.Request) error {
	l, err := layerOf(r)
	if err != nil {
		return err
	}
	var elements []byte
	for _, field := range fieldsOf(r, l) {
		_, kind := typesOf(field)
		elements = fmt.Appendf(elements, "<xs:element name=%q type=\"xs:%s\" minOccurs=\"0\" nillable=\"true\"/>\n", field.Name, kind)
	}
	send(w, xmlType, fmt.Appendf(nil, xmlSchema, l.Name, geometryType(l), elements))
	return nil
}
