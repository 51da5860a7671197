package ogc

import (
	"battuta/datasheets"
	"battuta/tiles/internal/access"
)

// openAPI describes the service in OpenAPI 3.0. QGIS and GDAL take their page size from components.parameters.limit.
func openAPI(r access.Request) (object, error) {
	paths := object{
		"/":            operation("The landing page", jsonType),
		"/api":         operation("This description", openAPIType),
		"/conformance": operation("The conformance classes", jsonType),
		"/collections": operation("Every collection", jsonType),
	}
	for _, l := range datasheets.Layers() {
		filters := []object{shared("bbox"), shared("datetime"), shared("limit"), shared("offset"), shared("after")}
		for _, field := range fieldsOf(r, l) {
			kind, _ := typesOf(field)
			filters = append(filters, parameter(field.Name, "Only features with this value", object{"type": kind}))
		}
		path := pathOf(l)
		paths[path] = operation(l.Label.En, jsonType)
		paths[path+"/schema"] = operation("The fields", schemaType)
		paths[path+"/queryables"] = operation("The fields to filter by", schemaType)
		paths[path+"/items"] = operation("A page of features", geoJSONType, filters...)
		paths[path+"/items/{featureId}"] = operation("One feature", geoJSONType, shared("featureId"))
	}
	return object{
		"openapi": "3.0.3", "info": object{"title": r.View.Title, "version": "1"},
		"servers": []object{{"url": r.Link("/ogc")}}, "paths": paths, "components": object{"parameters": sharedParameters()},
	}, nil
}

func sharedParameters() object {
	count := object{"type": "integer", "minimum": 0}
	return object{
		"bbox": parameter("bbox", "West, south, east and north, in degrees",
			object{"type": "array", "minItems": 4, "maxItems": 6, "items": object{"type": "number"}}),
		"datetime": parameter("datetime", "An instant or an interval. Features have no time of validity, so all match", object{"type": "string"}),
		"limit": parameter("limit", "The most features in a page",
			object{"type": "integer", "minimum": 1, "maximum": maxLimit, "default": defaultLimit}),
		"offset":    parameter("offset", "How many features to skip", count),
		"after":     parameter("after", "Begin after the feature with this id, as the next link does", count),
		"featureId": object{"name": "featureId", "in": "path", "required": true, "schema": object{"type": "string"}},
	}
}

func shared(name string) object { return object{"$ref": "#/components/parameters/" + name} }

func parameter(name, description string, schema object) object {
	return object{"name": name, "in": "query", "description": description, "required": false, "style": "form", "explode": false, "schema": schema}
}

func operation(summary, mediaType string, parameters ...object) object {
	reply := func(description, mediaType string) object {
		return object{"description": description, "content": object{mediaType: object{"schema": object{"type": "object"}}}}
	}
	return object{"get": object{
		"summary": summary, "parameters": append([]object{}, parameters...),
		"responses": object{"200": reply(summary, mediaType), "default": reply("A refusal, with its cause", "application/problem+json")},
	}}
}
