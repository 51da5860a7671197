// Package position reads a typed position for a search, and queries one that looks mistaken.
package position

import (
	"context"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/coord"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/typedplace"
	"battuta/planner/internal/search"
)

// FarM from the centre of a search, a position is more likely a slip than a place.
const FarM = 50_000

// Reading is what a text was understood to mean.
type Reading struct {
	Lat     float64 `json:"lat"`
	Lon     float64 `json:"lon"`
	Form    string  `json:"form" enum:"degrees,dms,dm,utm,mgrs,link"`
	DMS     string  `json:"dms"`
	UTM     string  `json:"utm"`
	Doubt   string  `json:"doubt,omitempty" doc:"Why the position needs confirming before it is used"`
	Swapped string  `json:"swapped,omitempty" doc:"The position with latitude and longitude exchanged, where that looks right"`
}

// Routes declares the route that position fields call as one types.
func Routes(api *httpapi.API, db *database.DB) {
	type request struct {
		search.Path
		Text string `query:"text" required:"true"`
	}
	httpapi.JSON(api, "GET /searches/{id}/position", "Show what a typed position is understood to mean", search.Readers(),
		func(ctx context.Context, in *request) (Reading, error) {
			return search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) (Reading, error) {
				return read(ctx, db, s.ID, in.Text)
			})
		})
}

// Resolve reads a position that is about to be used. A doubtful one is refused until it is confirmed.
func Resolve(ctx context.Context, c *search.Change, text string, confirmed bool) (orb.Point, error) {
	reading, err := read(ctx, c.DB, c.Search.ID, text)
	if err == nil && reading.Doubt != "" && !confirmed {
		err = fault.Conflict("position_doubtful", "%s Confirm it to use it (confirm_position).", "%s Confermala per usarla.", reading.Doubt)
	}
	return orb.Point{reading.Lon, reading.Lat}, err
}

func read(ctx context.Context, db *database.DB, searchID, text string) (Reading, error) {
	centre, err := search.Centre(ctx, db, searchID)
	if err != nil {
		return Reading{}, err
	}
	parsed, err := typedplace.Parse(text, centre)
	if err != nil {
		return Reading{}, err
	}
	p := parsed.Point
	reading := Reading{Lat: p.Lat(), Lon: p.Lon(), Form: parsed.Form, DMS: coord.DMS(p), UTM: coord.UTM(p)}
	doubt, swap := Doubt(p, centre)
	reading.Doubt = doubt.For(ctx)
	if swap {
		reading.Swapped = coord.DMS(orb.Point{p[1], p[0]})
	}
	return reading, nil
}

// Doubt says why a position looks mistaken, if it does, and whether exchanging its coordinates would mend it.
// With no centre yet, Italy stands for the search.
func Doubt(p orb.Point, centre *orb.Point) (doubt i18n.Text, swap bool) {
	plausible := orb.Bound{Min: orb.Point{6, 35}, Max: orb.Point{19, 48}}.Contains
	if centre != nil {
		plausible = func(p orb.Point) bool { return geo.DistanceHaversine(p, *centre) <= FarM }
	}
	switch {
	case plausible(p):
		return i18n.Text{}, false
	case plausible(orb.Point{p[1], p[0]}):
		return i18n.T("Latitude and longitude look swapped: as written, the position is %s.",
			"Latitudine e longitudine sembrano scambiate: così com'è scritta, la posizione è %s.", coord.DMS(p)), true
	case centre == nil:
		return i18n.Text{}, false
	}
	return i18n.T("The position is %.0f km from the search.", "La posizione dista %.0f km dalla ricerca.", geo.DistanceHaversine(p, *centre)/1000), false
}
