package importer

import (
	"slices"
	"strings"

	"battuta/internal/ground"
)

// rule gives a kind to objects whose tag has one of some values, or any but "no" where none is listed.
// The first rule that fits decides, and the kind "" leaves the object out.
type rule struct {
	kind   ground.Kind
	key    string
	values []string
}

func when(kind ground.Kind, key, values string) rule { return rule{kind, key, strings.Fields(values)} }

func match(rules []rule, r record) ground.Kind {
	for _, rule := range rules {
		value, _ := r.Properties[rule.key].(string)
		if value != "" && value != "no" && (len(rule.values) == 0 || slices.Contains(rule.values, value)) {
			return rule.kind
		}
	}
	return ""
}

func areaRules() []rule {
	return []rule{
		when(ground.Building, "building", ""),
		when(ground.Water, "natural", "water"),
		when(ground.Water, "waterway", "riverbank"),
		when(ground.Water, "landuse", "reservoir basin"),
		when(ground.Glacier, "natural", "glacier"),
		when(ground.Wetland, "natural", "wetland"),
		when(ground.Forest, "natural", "wood"),
		when(ground.Forest, "landuse", "forest"),
		when(ground.Scrub, "natural", "scrub heath"),
		when(ground.Rock, "natural", "bare_rock rock scree shingle"),
		when(ground.Rock, "landuse", "quarry"),
		when(ground.Meadow, "natural", "grassland fell"),
		when(ground.Meadow, "landuse", "meadow grass village_green recreation_ground"),
		when(ground.Meadow, "leisure", "park golf_course pitch"),
		when(ground.Orchard, "landuse", "orchard vineyard plant_nursery"),
		when(ground.Farmland, "landuse", "farmland farm allotments greenhouse_horticulture"),
		when(ground.Built, "landuse", "residential industrial commercial retail farmyard cemetery railway"),
	}
}

func trailRule() rule { return when(ground.Trail, "route", "hiking foot") }

func lineRules() []rule {
	return []rule{
		when(ground.Motorway, "highway", "motorway motorway_link"),
		when(ground.MainRoad, "highway", "trunk trunk_link primary primary_link secondary secondary_link"),
		when(ground.Road, "highway", "tertiary tertiary_link unclassified residential living_street road"),
		when(ground.Lane, "highway", "service pedestrian"),
		when(ground.Track, "highway", "track"),
		when(ground.Footway, "footway", "sidewalk crossing"),
		when(ground.Path, "highway", "path bridleway via_ferrata"),
		// Mountain paths are often tagged as footways, and then graded.
		when(ground.Path, "sac_scale", ""),
		when(ground.Footway, "highway", "footway steps cycleway"),
		when(ground.River, "waterway", "river"),
		when(ground.Stream, "waterway", "stream canal"),
		when(ground.Ditch, "waterway", "ditch drain"),
		when(ground.Railway, "railway", "rail narrow_gauge light_rail tram funicular"),
		when(ground.Cableway, "aerialway", "cable_car gondola chair_lift mixed_lift drag_lift t-bar j-bar platter goods zip_line"),
		when(ground.PowerLine, "power", "line minor_line"),
		when(ground.Cliff, "natural", "cliff"),
		when(ground.Ridge, "natural", "ridge arete"),
		trailRule(),
		when(ground.Border, "admin_level", "2 4 6"),
	}
}

func pointRules() []rule {
	return []rule{
		when(ground.Town, "place", "city town"),
		when(ground.Village, "place", "village suburb"),
		when(ground.Peak, "natural", "peak volcano hill"),
		when(ground.Saddle, "natural", "saddle"),
		when(ground.Saddle, "mountain_pass", ""),
		when(ground.Hut, "tourism", "alpine_hut wilderness_hut"),
		when("", "shelter_type", "public_transport"),
		when("", "highway", "bus_stop"),
		when(ground.Hut, "amenity", "shelter"),
		when(ground.Cave, "natural", "cave_entrance sinkhole"),
		when(ground.Cave, "man_made", "adit mineshaft"),
		when(ground.Cave, "historic", "mine mine_shaft mine_adit"),
		when(ground.Ruin, "historic", "ruins"),
		when(ground.Ruin, "building", "ruins"),
		when(ground.Ruin, "ruins", ""),
		when(ground.Church, "amenity", "place_of_worship"),
		when(ground.Church, "building", "church chapel"),
		when(ground.Well, "man_made", "water_well cistern"),
		when(ground.Spring, "natural", "spring"),
		when(ground.Helipad, "aeroway", "helipad heliport"),
		when(ground.Helipad, "emergency", "landing_site"),
		when(ground.Hamlet, "place", "hamlet neighbourhood quarter"),
		when(ground.Locality, "place", "locality isolated_dwelling farm"),
	}
}
