package basemap

import (
	"context"
	"net/http"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Dataset is one imported file.
type Dataset struct {
	ID         int64     `json:"id"`
	Kind       string    `json:"kind" enum:"osm,elevation,raster,overlay"`
	Name       string    `json:"name"`
	Credit     string    `json:"credit"`
	Bounds     []float64 `json:"bounds" doc:"West, south, east and north, in degrees"`
	CellM      float64   `json:"cell_m" doc:"The size of a sample or pixel; 0 for vectors"`
	ImportedAt time.Time `json:"imported_at"`
}

// Status is what the base map holds and is about to hold.
type Status struct {
	Version  string    `json:"version" doc:"Changes with each import or removal"`
	Datasets []Dataset `json:"datasets"`
	Imports  []Import  `json:"imports" doc:"Those that are running, or failed in the last hour"`
}

// Status lists the datasets and the imports.
func (s *Store) Status(ctx context.Context) (Status, error) {
	// Imports are read first: one that ends in between is then in both lists, not in neither.
	imports, err := s.imports(ctx)
	if err != nil {
		return Status{}, err
	}
	datasets, err := s.datasets(ctx)
	status := Status{Version: versionOf(datasets), Datasets: []Dataset{}, Imports: imports}
	for _, d := range datasets {
		status.Datasets = append(status.Datasets, Dataset{d.ID, d.Kind, d.Name, d.Credit, []float64{d.West, d.South, d.East, d.North}, d.CellM, d.ImportedAt})
	}
	return status, err
}

// Editors may import and remove datasets.
func Editors() identity.Rule { return identity.Only(identity.Operator, identity.DTS) }

type datasetPath struct {
	ID int64 `path:"id"`
}

type heightQuery struct {
	Lat float64 `query:"lat" required:"true" minimum:"-90" maximum:"90"`
	Lon float64 `query:"lon" required:"true" minimum:"-180" maximum:"180"`
}

type placesQuery struct {
	Q   string  `query:"q" maxLength:"200" doc:"Words of the name, accents and case aside"`
	Lat float64 `query:"lat" minimum:"-90" maximum:"90" doc:"With lon, puts the nearest first"`
	Lon float64 `query:"lon" minimum:"-180" maximum:"180"`
}

// Routes adds everything under /basemap but the import and the tiles.
func (s *Store) Routes(api *httpapi.API) {
	httpapi.JSON(api, "GET /basemap", "List the base map's datasets and imports", identity.SignedIn(),
		func(ctx context.Context, _ *struct{}) (Status, error) { return s.Status(ctx) })
	httpapi.Typed(api, "DELETE /basemap/datasets/{id}", "Remove a dataset from the base map", Editors(),
		func(ctx context.Context, in *datasetPath) (*struct{}, error) { return nil, s.Remove(ctx, in.ID) },
		httpapi.Status(http.StatusNoContent), httpapi.Timeout(10*time.Minute))
	httpapi.JSON(api, "GET /basemap/height", "Read the height and slope at a position", identity.SignedIn(),
		func(ctx context.Context, in *heightQuery) (Height, error) {
			return s.Height(ctx, orb.Point{in.Lon, in.Lat})
		})
	httpapi.JSON(api, "GET /basemap/places", "Find places by name", identity.SignedIn(),
		func(ctx context.Context, in *placesQuery) ([]Place, error) {
			if in.Lat == 0 && in.Lon == 0 {
				return s.Places(ctx, in.Q, nil)
			}
			return s.Places(ctx, in.Q, &orb.Point{in.Lon, in.Lat})
		})
}
