package basemap

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/planar"
	"golang.org/x/text/unicode/norm"

	"battuta/internal/database"
	"battuta/internal/ground"
)

const (
	mostPlaces = 20
	// samePlaceM joins the stretches of one street or stream into one answer.
	samePlaceM = 2000
)

// Place is something with a name.
type Place struct {
	Name       string  `json:"name"`
	Kind       string  `json:"kind" doc:"Such as village, peak, hut, road or trail"`
	Lat        float64 `json:"lat"`
	Lon        float64 `json:"lon"`
	ElevationM float64 `json:"elevation_m,omitempty"`
	DistanceM  float64 `json:"distance_m,omitempty" doc:"From the position in the request"`
}

func (p Place) point() orb.Point { return orb.Point{p.Lon, p.Lat} }

// fold leaves lower-case words without accents, with a space before each.
func fold(text string) string {
	plain := strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return unicode.ToLower(r)
		}
		return ' '
	}, norm.NFKD.String(text))
	return " " + strings.ReplaceAll(strings.Join(strings.Fields(plain), " "), "ß", "ss")
}

func (w *Writer) addPlace(f ground.Feature) {
	name := f.Name
	if f.Kind == ground.Trail && !strings.Contains(name, f.Ref) {
		name = strings.TrimSpace(f.Ref + " " + name)
	}
	if name != "" && f.Kind != ground.Border {
		at := Anchor(f.Geometry)
		w.places = append(w.places, []any{w.dataset.ID, string(f.Kind), name, fold(name), f.ElevationM, at.Lon(), at.Lat()})
	}
}

// Anchor is the point that stands for a shape: a line's middle vertex, or else the centroid.
func Anchor(g orb.Geometry) orb.Point {
	switch shape := g.(type) {
	case orb.LineString:
		return shape[len(shape)/2]
	case orb.MultiLineString:
		return Anchor(shape[len(shape)/2])
	}
	centre, _ := planar.CentroidArea(g)
	if !g.Bound().Contains(centre) {
		return g.Bound().Center()
	}
	return centre
}

// Places finds the names that hold every word of the text. The whole name ranks before the starts of words, and
// those before their middles; then come settlements and landmarks before streets, and the nearest first.
func (s *Store) Places(ctx context.Context, text string, near *orb.Point) ([]Place, error) {
	folded, places := fold(text), []Place{}
	var anywhere, starting []string
	for word := range strings.FieldsSeq(folded) {
		anywhere, starting = append(anywhere, "%"+word+"%"), append(starting, "% "+word+"%")
	}
	if len(anywhere) == 0 {
		return places, nil
	}
	var lon, lat *float64
	if near != nil {
		lon, lat = &near[0], &near[1]
	}
	found, err := database.All[Place](ctx, s.db, `SELECT name, kind, lat, lon, elevation_m FROM tiles.places
		WHERE folded LIKE ALL($2)
		ORDER BY folded <> $1, NOT folded LIKE ALL($3),
			CASE WHEN kind IN ('town', 'village') THEN 0
				WHEN kind IN ('hamlet', 'locality', 'peak', 'saddle', 'hut', 'church', 'ruin', 'cave', 'well', 'spring') THEN 1 ELSE 2 END,
			((lon - $4) * cos(radians(lat))) ^ 2 + (lat - $5) ^ 2, length(folded), folded, lon
		LIMIT 1000`, folded, anywhere, starting, lon, lat)
	for _, place := range found {
		same := func(p Place) bool {
			return p.Name == place.Name && (p.Kind == place.Kind || isWay(p.Kind) && isWay(place.Kind) || place.Kind == string(ground.Building)) &&
				geo.Distance(p.point(), place.point()) < samePlaceM
		}
		if len(places) < mostPlaces && !slices.ContainsFunc(places, same) {
			if near != nil {
				place.DistanceM = geo.Distance(*near, place.point())
			}
			places = append(places, place)
		}
	}
	return places, err
}

func isWay(kind string) bool {
	return slices.Contains([]ground.Kind{ground.MainRoad, ground.Road, ground.Lane, ground.Track, ground.Path, ground.Footway}, ground.Kind(kind))
}
