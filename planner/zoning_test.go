package planner_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
	"github.com/paulmach/orb/geojson"

	"battuta/internal/ground"
	"battuta/internal/refdata"
	"battuta/internal/simulate"
	"battuta/planner"
	"battuta/planner/internal/shape"
	"battuta/tiles"
)

type zoningReply struct {
	Method   string
	Notes    []string
	Features []*geojson.Feature
}

func (z zoningReply) where(property, value string) (found []*geojson.Feature) {
	for _, f := range z.Features {
		if f.Properties[property] == value {
			found = append(found, f)
		}
	}
	return found
}

func (z zoningReply) zones() shape.Shape {
	var all orb.Collection
	for _, f := range z.where("kind", "zone") {
		all = append(all, f.Geometry)
	}
	return shape.Of(all)
}

// circle opens a search with an area round a place.
func (p post) circle(centre orb.Point, radiusM float64) post {
	var opened struct{ ID string }
	p.operator.Post("/searches", fields{"locality": "Valfinta"}).OK(&opened)
	p.id, p.path = opened.ID, "/searches/"+opened.ID
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": fmt.Sprintf("%.6f, %.6f", centre.Lat(), centre.Lon())}).OK()
	p.operator.Post(p.path+"/areas", fields{"centre": "PUA", "radius_m": radiusM}).OK()
	return p
}

func (p post) zoningPath() string { return p.path + "/areas/AREA_RICERCA/zoning" }

func (p post) zoning() (z zoningReply) {
	p.operator.Post(p.zoningPath(), nil).OK(&z)
	return z
}

func (p post) accept(features []*geojson.Feature) {
	var drafts []fields
	for _, f := range features {
		drafts = append(drafts, fields{"geometry": geojson.NewGeometry(f.Geometry), "water": f.Properties["water"],
			"description": f.Properties["description"], "descrizione_l": f.Properties["descrizione_l"]})
	}
	p.operator.Post(p.path+"/missions/batch", fields{"missions": drafts}).OK()
}

// checkTiling measures the accepted zones against the area, less its restricted ground.
func (p post) checkTiling() {
	var overlapM2, mismatchM2, narrowestM float64
	err := p.db.QueryRow(p.t.Context(), `SELECT sum(ST_Area(geom::geography)) - ST_Area(ST_Union(geom)::geography),
			ST_Area(ST_SymDifference(ST_Union(geom), (SELECT planner.without(geom, planner.restricted($1))
				FROM planner.objects WHERE search_id = $1 AND name = 'AREA_RICERCA'))::geography),
			min(2 * ST_Area(geom::geography) / ST_Perimeter(geom::geography))
		FROM planner.missions WHERE search_id = $1 AND ST_Dimension(geom) = 2`, p.id).Scan(&overlapM2, &mismatchM2, &narrowestM)
	// Corners are rounded to 1 cm, along some 10 km of edge.
	if err != nil || overlapM2 > 5 || mismatchM2 > 50 || narrowestM < 15 {
		p.t.Errorf("overlap %.1f m², gaps and spill %.1f m², narrowest zone %.0f m, error %v", overlapM2, mismatchM2, narrowestM, err)
	}
}

func TestZoningFallsBackToTheGridAndStatesItsLimits(t *testing.T) {
	p := newPost(t).circle(at(0, 0), 1500)
	head, z := p.head(), p.zoning()
	p.equal("method, notes and journal", []any{z.Method, len(z.Notes), p.head()}, []any{"grid", 1, head})
	p.near("the middle square", z.Features[0].Properties["area_ha"], 25, 0.1)
	p.operator.Post(p.zoningPath(), fields{"target_ha": 0}).Refused(422, "target_out_of_range")
	p.accept(z.Features)
	p.checkTiling()
	p.operator.Post(p.zoningPath(), nil).Refused(409, "ground_already_planned")
	p.operator.Post(p.circle(at(0, 0), 5000).zoningPath(), fields{"target_ha": 2}).Refused(422, "too_many_zones")
	p.operator.Post(p.circle(at(0, 0), 50_000).zoningPath(), fields{"target_ha": 500}).Refused(422, "area_too_large")
}

func TestZoningRespectsWhatIsPlannedAndRestricted(t *testing.T) {
	p := newPost(t).circle(simulate.ValleyPlace(-400, 0), 1400)
	if err := tiles.New(p.db, planner.Layers(p.db)).Demo(t.Context()); err != nil {
		t.Fatal(err)
	}
	first := p.zoning()
	once, _ := json.Marshal(first)
	again, _ := json.Marshal(p.zoning())
	p.equal("method, lakes, and the same again", []any{first.Method, len(first.where("ground", "water")), slices.Equal(once, again)}, []any{"terrain", 1, true})
	trail, hut := first.where("description", "Path 000"), first.where("description", "Hut or shelter: Malga Fittizia")
	p.equal("trail, hut and well", []int{len(trail), len(hut), len(first.where("description", "Well"))}, []int{1, 1, 1})

	p.accept(slices.Concat(first.Features[:2], trail, hut))
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": geojson.NewGeometry(geo.NewBoundAroundPoint(simulate.ValleyPlace(330, -700), 100).ToPolygon())}).OK()
	rest := p.zoning()
	for _, description := range []string{"Path 000", "Hut or shelter: Malga Fittizia", "Well"} {
		p.equal(description, len(rest.where("description", description)), 0)
	}
	p.accept(rest.Features)
	p.checkTiling()
}

func TestZonesFollowRealGround(t *testing.T) {
	var files []string
	for _, name := range []string{"liechtenstein/liechtenstein.osm.pbf", "liechtenstein/N47E009.hgt", "trentino/mezzolombardo.osm.pbf", "trentino/south_tyrol_dem100_utm32.tif"} {
		files = append(files, refdata.Path(t, "basemap/"+name))
	}
	server := newPost(t)
	maps := tiles.New(server.db, planner.Layers(server.db))
	if _, err := maps.Import(t.Context(), tiles.ImportOptions{}, files...); err != nil {
		t.Fatal(err)
	}
	for _, place := range []struct {
		name          string
		centre        orb.Point
		leastFollowed float64
	}{
		{"Triesenberg", orb.Point{9.5433, 47.1181}, 0.6},
		{"Planken", orb.Point{9.5444, 47.1853}, 0.6},
		{"Mezzolombardo", orb.Point{11.0961, 46.2131}, 0.6},
		{"Malbun", orb.Point{9.6094, 47.1025}, 0},
		{"Vaduz", orb.Point{9.521, 47.141}, 0},
	} {
		p := server.circle(place.centre, 1500)
		z := p.zoning()
		p.accept(z.Features)
		p.checkTiling()
		sized, followed := p.measureZones(maps.Ground(), z.zones())
		t.Logf("%s: %d zones, %.0f %% of a good size, %.0f %% of borders on a way or stream", place.name, len(z.where("kind", "zone")), 100*sized, 100*followed)
		if sized < 0.9 || followed < place.leastFollowed {
			t.Errorf("%s misses its targets", place.name)
		}
	}
}

// measureZones returns the share of zones within half of 25 ha, and of inner borders within 15 m of a way or stream above ground.
func (p post) measureZones(base ground.Source, zones shape.Shape) (sized, followed float64) {
	features, err := base.Features(p.t.Context(), ground.Query{Bound: zones.Orb.Bound(), Kinds: []ground.Kind{
		ground.Motorway, ground.MainRoad, ground.Road, ground.Lane, ground.Track, ground.Path, ground.Footway, ground.River, ground.Stream,
	}})
	if err != nil {
		p.t.Fatal(err)
	}
	var ways orb.MultiLineString
	for _, f := range features {
		if !f.Tunnel {
			ways = append(ways, shape.Of(f.Geometry).Lines()...)
		}
	}
	err = p.db.QueryRow(p.t.Context(), `WITH zones AS MATERIALIZED (SELECT path[1] AS n, ST_Transform(ST_Collect(geom), 32632) AS geom FROM ST_Dump($1::geometry) GROUP BY 1),
		near AS MATERIALIZED (SELECT ST_Union(ST_Buffer(ST_Transform(geom, 32632), 15, 4)) AS geom FROM ST_Dump($2::geometry)),
		borders AS MATERIALIZED (SELECT ST_Union(ST_CollectionExtract(ST_Intersection(a.geom, b.geom), 2)) AS geom
			FROM zones a JOIN zones b ON a.n < b.n AND a.geom && b.geom)
		SELECT (SELECT avg((ST_Area(geom) BETWEEN 125000 AND 375000)::integer)::float8 FROM zones),
			ST_Length(ST_Intersection(borders.geom, near.geom)) / ST_Length(borders.geom) FROM borders, near`, zones, shape.Of(ways)).Scan(&sized, &followed)
	if err != nil {
		p.t.Fatal(err)
	}
	return sized, followed
}
