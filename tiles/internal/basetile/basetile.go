// Package basetile serves the base map as PNG tiles.
package basetile

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"net/http"
	"runtime"
	"strconv"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"
	"github.com/paulmach/orb/project"
	"golang.org/x/sync/semaphore"

	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/memo"
	"battuta/internal/paint"
	"battuta/tiles/internal/topo"
	"battuta/tiles/internal/vector"
)

// Path is the route that Serve answers, under any prefix.
const Path = "/basemap/tiles/{layer}/{z}/{x}/{y}.png"

const (
	tileSide   = 256
	cacheBytes = 48 << 20
)

// Service draws tiles and keeps the latest.
type Service struct {
	source   ground.Source
	pictures *memo.Cache[picture]
	// painters bounds the memory and the database connections that a burst of misses takes.
	painters *semaphore.Weighted
}

type picture struct {
	content []byte
	etag    string
}

func (p picture) Bytes() int { return cap(p.content) }

// New returns the service.
func New(source ground.Source) *Service {
	return &Service{source, memo.NewCache[picture](cacheBytes), semaphore.NewWeighted(int64(runtime.GOMAXPROCS(0)))}
}

// Routes serves tiles to every account.
func (s *Service) Routes(api *httpapi.API) {
	api.Raw("GET "+Path, "Get a tile of the base map", identity.SignedIn(), "image/png", s.Serve, httpapi.Query("v", "scale"))
}

// Serve answers a request whose route ends in Path. The caller has checked who may see it.
func (s *Service) Serve(w http.ResponseWriter, r *http.Request) error {
	tile, err := vector.ParseTile(r.PathValue("z"), r.PathValue("x"), r.PathValue("y"))
	if err != nil {
		return err
	}
	scale, err := parseScale(r.URL.Query().Get("scale"))
	if err != nil {
		return err
	}
	catalogue, err := s.source.Catalogue(r.Context())
	if err != nil {
		return err
	}
	options, err := parseLayer(r.PathValue("layer"), catalogue)
	if err != nil {
		return err
	}
	key := fmt.Sprint(catalogue.Version, " ", r.PathValue("layer"), tile, scale)
	drawn, err := s.pictures.Fetch(r.Context(), key, func(ctx context.Context) (picture, error) {
		return s.draw(ctx, Frame(tile, scale), options)
	})
	if err != nil {
		return err
	}
	control := "private, no-cache"
	if v := r.URL.Query().Get("v"); v != "" && v == catalogue.Version {
		control = "private, max-age=31536000, immutable"
	}
	w.Header().Set("Content-Type", "image/png")
	w.Header().Set("Cache-Control", control)
	w.Header().Set("ETag", drawn.etag)
	http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(drawn.content))
	return nil
}

func (s *Service) draw(ctx context.Context, frame paint.Frame, options topo.Options) (picture, error) {
	if err := s.painters.Acquire(ctx, 1); err != nil {
		return picture{}, err
	}
	defer s.painters.Release(1)
	canvas := paint.NewCanvas(frame)
	if _, err := topo.Draw(ctx, canvas, s.source, options); err != nil {
		return picture{}, err
	}
	var encoded bytes.Buffer
	if err := paint.EncodePNG(&encoded, canvas.Image); err != nil {
		return picture{}, err
	}
	sum := sha256.Sum256(encoded.Bytes())
	return picture{bytes.Clone(encoded.Bytes()), fmt.Sprintf(`"%x"`, sum[:16])}, nil
}

// Frame is a tile's place on the ground, at scale pixels for each of a plain screen's.
func Frame(tile maptile.Tile, scale int) paint.Frame {
	bound := tile.Bound()
	return paint.Frame{
		Width: tileSide * scale, Height: tileSide * scale, Density: float64(scale),
		Box:     orb.Bound{Min: project.WGS84.ToMercator(bound.Min), Max: project.WGS84.ToMercator(bound.Max)},
		Project: project.WGS84.ToMercator, Unproject: project.Mercator.ToWGS84,
	}
}

func parseScale(text string) (int, error) {
	switch text {
	case "", "1":
		return 1, nil
	case "2":
		return 2, nil
	}
	return 0, fault.Invalid("invalid_scale", "The scale must be 1 or 2.", "La scala deve essere 1 o 2.")
}

func parseLayer(name string, catalogue ground.Catalogue) (topo.Options, error) {
	if name == "topo" || name == "slope" {
		return topo.Options{Topo: name == "topo", Slope: name == "slope"}, nil
	}
	for _, d := range catalogue.Datasets {
		switch {
		case strconv.FormatInt(d.ID, 10) != name:
		case d.Kind == ground.RasterDataset:
			return topo.Options{Rasters: []int64{d.ID}}, nil
		case d.Kind == ground.OverlayDataset:
			return topo.Options{Overlays: []int64{d.ID}}, nil
		}
	}
	return topo.Options{}, fault.NotFound("no_such_layer",
		"The base map has no layer %.40q. Use topo, slope, or the id of an imported raster or overlay.",
		"La mappa di base non ha il livello %.40q. Usa topo, slope o l'id di un raster o di un livello vettoriale importato.", name)
}
