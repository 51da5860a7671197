package vector

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"runtime"
	"strings"

	"golang.org/x/sync/semaphore"

	"battuta/datasheets"
	"battuta/internal/httpapi"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/reply"
	"battuta/tiles/internal/scene"
)

const (
	mediaType = "application/vnd.mapbox-vector-tile"
	tilePath  = "/tiles/{z}/{x}/{y}.mvt"
)

// Service serves tiles and their description.
type Service struct {
	scenes  *scene.Store
	replies *reply.Cache
	cutter  cutter
	// encoders bounds the memory that a burst of misses takes.
	encoders *semaphore.Weighted
}

// NewService returns the service.
func NewService(scenes *scene.Store, replies *reply.Cache) Service {
	return Service{scenes, replies, newCutter(), semaphore.NewWeighted(int64(runtime.GOMAXPROCS(0)))}
}

// Routes adds the service's routes.
func (s Service) Routes(router access.Router) {
	router.Get(tilePath, "Get a vector tile", mediaType, s.serveTile, httpapi.Query("layers", "v", "seq"))
	router.Get("/tiles.json", "Describe the vector tiles in TileJSON", "application/json", s.serveDescription, httpapi.Query("layers", "seq"))
}

func (s Service) serveTile(w http.ResponseWriter, r access.Request) error {
	tile, err := ParseTile(r.PathValue("z"), r.PathValue("x"), r.PathValue("y"))
	if err != nil {
		return err
	}
	layers, err := chosenLayers(r)
	if err != nil {
		return err
	}
	write := func(ctx context.Context, w io.Writer) error {
		shown, err := s.scenes.Scene(ctx, r.View)
		if err != nil {
			return err
		}
		if err := s.encoders.Acquire(ctx, 1); err != nil {
			return err
		}
		defer s.encoders.Release(1)
		encoded, err := s.cutter.encode(shown, tile, layers)
		if err == nil {
			_, err = w.Write(encoded)
		}
		return err
	}
	name := fmt.Sprintf("%d/%d/%d.mvt%s", tile.Z, tile.X, tile.Y, layersQuery(layers))
	return s.replies.Serve(w, r.Request, reply.Content{View: r.View, Name: name, MediaType: mediaType, Write: write})
}

func (s Service) serveDescription(w http.ResponseWriter, r access.Request) error {
	layers, err := chosenLayers(r)
	if err != nil {
		return err
	}
	shown, err := s.scenes.Scene(r.Context(), r.View)
	if err != nil {
		return err
	}
	return httpapi.WriteJSON(w, http.StatusOK, describe(r.Context(), shown, layers, r.SameMoment(r.Link(tilePath+layersQuery(layers)))))
}

func chosenLayers(r access.Request) ([]datasheets.Layer, error) {
	list := strings.Join(r.URL.Query()["layers"], ",")
	names := strings.FieldsFunc(list, func(c rune) bool { return c == ',' || c == ' ' })
	if len(names) == 0 {
		return datasheets.Layers(), nil
	}
	return scene.Layers(names)
}

// layersQuery is the query string that chooses the layers.
func layersQuery(layers []datasheets.Layer) string {
	if len(layers) == len(datasheets.Layers()) {
		return ""
	}
	return "?layers=" + strings.Join(scene.Names(layers), ",")
}
