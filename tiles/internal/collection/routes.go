package collection

import (
	"context"
	"io"
	"net/http"
	"slices"

	"battuta/datasheets"
	"battuta/internal/httpapi"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
)

const mediaType = "application/geo+json"

// Service serves features.geojson.
type Service struct {
	Scenes  *scene.Store
	Replies *reply.Cache
}

// Routes adds the service's routes.
func (s Service) Routes(router access.Router) {
	router.Get("/features.geojson", "Get every object, or one layer, as GeoJSON", mediaType, s.serve, httpapi.Query("layer", "seq", "at"))
}

func (s Service) serve(w http.ResponseWriter, r access.Request) error {
	name, layers, err := choose(r.URL.Query().Get("layer"))
	if err != nil {
		return err
	}
	write := func(ctx context.Context, w io.Writer) error {
		shown, err := s.Scenes.Scene(ctx, r.View)
		if err != nil {
			return err
		}
		var features []*scene.Feature
		for _, l := range layers {
			features = append(features, shown.Features(l.Name)...)
		}
		return Write(w, name, features)
	}
	return s.Replies.Serve(w, r.Request, reply.Content{View: r.View, Name: name + ".geojson", MediaType: mediaType, Write: write})
}

// choose gives the collection's name and layers: the one asked for, or those of the procedure's objects.
func choose(asked string) (string, []datasheets.Layer, error) {
	if asked == "" {
		return "features", slices.DeleteFunc(datasheets.Layers(), datasheets.Layer.Derived), nil
	}
	layers, err := scene.Layers([]string{asked})
	return asked, layers, err
}
