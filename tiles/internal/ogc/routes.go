// Package ogc serves a search as OGC API Features, part 1: a collection for each layer, in GeoJSON.
package ogc

import (
	"context"
	"encoding/json"
	"io"
	"net/http"

	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
)

const (
	jsonType    = "application/json"
	geoJSONType = "application/geo+json"
	schemaType  = "application/schema+json"
	xmlType     = "application/xml"
	openAPIType = "application/vnd.oai.openapi+json;version=3.0"
)

// Service serves everything under /ogc.
type Service struct {
	Scenes  *scene.Store
	Replies *reply.Cache
}

// Routes adds the service's routes.
func (s Service) Routes(router access.Router) {
	get := func(path, summary, mediaType string, handler access.Handler, query ...string) {
		router.Get("/ogc"+path, "OGC API Features: "+summary, mediaType, handler, httpapi.OptionalSlash(), httpapi.Query(query...))
	}
	get("", "the landing page", jsonType, document(jsonType, landingPage))
	get("/api", "its OpenAPI 3.0 description", openAPIType, document(openAPIType, openAPI))
	get("/conformance", "the conformance classes", jsonType, document(jsonType, conformance))
	get("/collections", "every layer", jsonType, document(jsonType, s.collections))
	get("/collections/{layer}", "one layer", jsonType, document(jsonType, s.collection))
	get("/collections/{layer}/schema", "a layer's fields", schemaType, document(schemaType, schema))
	get("/collections/{layer}/queryables", "the fields to filter by", schemaType, document(schemaType, schema))
	get("/collections/{layer}/schema.xsd", "a layer's fields as XML Schema", xmlType, serveXMLSchema)
	get("/collections/{layer}/items", "a page of features", geoJSONType, s.items, "bbox", "datetime", "limit", "offset", "after")
	get("/collections/{layer}/items/{feature}", "one feature", geoJSONType, s.item)
}

type link struct {
	Href string `json:"href"`
	Rel  string `json:"rel"`
	Type string `json:"type"`
}

func linkTo(r access.Request, path, rel, mediaType string) link {
	return link{Href: r.Link("/ogc" + path), Rel: rel, Type: mediaType}
}

type object = map[string]any

// document serves a small description. It is made at each request, since it depends on the language.
func document(mediaType string, describe func(access.Request) (object, error)) access.Handler {
	return func(w http.ResponseWriter, r access.Request) error {
		described, err := describe(r)
		if err != nil {
			return err
		}
		content, err := json.Marshal(described)
		if err != nil {
			return err
		}
		send(w, mediaType, content)
		return nil
	}
}

func send(w http.ResponseWriter, mediaType string, content []byte) {
	w.Header().Set("Content-Type", mediaType)
	_, _ = w.Write(content) // Fails only when the caller has gone.
}

// features serves GeoJSON through the cache. Its links hold the caller's own token, so the whole address is the key.
func (s Service) features(w http.ResponseWriter, r access.Request, self link, write func(*scene.Scene, io.Writer) error) error {
	return s.Replies.Serve(w, r.Request, reply.Content{
		View: r.View, Name: self.Href, MediaType: geoJSONType,
		Write: func(ctx context.Context, w io.Writer) error {
			shown, err := s.Scenes.Scene(ctx, r.View)
			if err != nil {
				return err
			}
			return write(shown, w)
		},
	})
}

func landingPage(r access.Request) (object, error) {
	return object{
		"title":       r.View.Title,
		"description": i18n.T("The search as it is now", "La ricerca com'è adesso").For(r.Context()),
		"links": []link{
			linkTo(r, "", "self", jsonType),
			linkTo(r, "/api", "service-desc", openAPIType),
			linkTo(r, "/conformance", "conformance", jsonType),
			linkTo(r, "/collections", "data", jsonType),
		},
	}, nil
}

func conformance(access.Request) (object, error) {
	const classes = "http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/"
	return object{"conformsTo": []string{classes + "core", classes + "oas30", classes + "geojson"}}, nil
}
