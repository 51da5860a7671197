package planner_test

import (
	"testing"

	"battuta/internal/apitest"
)

type offer struct {
	Missions []struct {
		Name, Problem, Doubt string
		AreaHa               float64 `json:"area_ha"`
		DescrizioneL         string  `json:"descrizione_l"`
		Geometry             fields
	}
	Warnings []struct{ Code string }
}

func (p post) offered(name, content string) (o offer) {
	p.operator.Upload(p.path+"/missions/import", nil, apitest.File{Name: name, Content: []byte(content)}).OK(&o)
	return o
}

func TestMissionsComeOverFromAnotherGISAsDaBattere(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "32T 661459 5119770"}).OK()
	o := p.offered("piano.txt", `{"type": "FeatureCollection", "crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::32632"}}, "features": [
		{"type": "Feature", "properties": {"Nome": "Più in l`+"\xe0"+`", "TIPO": "ZONA_BATTUTA"},
			"geometry": {"type": "Polygon", "coordinates": [[[661000,5119000],[661200,5119000],[661200,5119100],[661000,5119100]]]}},
		{"type": "Feature", "properties": {"DESCRIZIONE_L": "FLUVIALE"}, "geometry": {"type": "LineString", "coordinates": [[661000,5119000],[661500,5119000]]}},
		{"type": "Feature", "properties": {"TIPO": "PUA"}, "geometry": {"type": "Point", "coordinates": [661000,5119000]}},
		{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[661000,5119000],[661200,5119100],[661200,5119000],[661000,5119100],[661000,5119000]]]}},
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [661000,4119000]}}]}`)
	p.equal("read", []any{o.Missions[0].Name, o.Missions[1].DescrizioneL, o.Warnings}, []any{"Più in là", "FIUME_TORRENTE", "[{state_not_imported}]"})
	p.near("hectares", o.Missions[0].AreaHa, 2, 0.005)
	p.equal("a PUA, a bow tie, a far point", []bool{o.Missions[2].Problem != "", o.Missions[3].Problem != "", o.Missions[4].Doubt != ""}, []bool{true, true, true})

	batch := []fields{{"geometry": o.Missions[0].Geometry}, {"geometry": o.Missions[1].Geometry}}
	p.operator.Post(p.path+"/missions/batch", fields{"missions": append(batch, fields{"geometry": line(at(0, 0))})}).Refused(422, "shape_too_small")
	p.operator.Post(p.path+"/missions/batch", fields{"missions": batch}).OK()
	p.equal("planned", []any{p.mission("Z1").State, p.mission("L2").LengthM}, []any{"DA_BATTERE", 500})
}

func TestGPXAndKMLPlansAreOffered(t *testing.T) {
	p := newPost(t)
	types := func(o offer) (found []any) {
		for _, m := range o.Missions {
			found = append(found, m.Geometry["type"])
		}
		return found
	}
	p.equal("GPX", types(p.offered("a.gpx", waypointsAndRoute)), []string{"LineString", "Point", "Point", "Point"})
	p.equal("a closed track", types(p.offered("Z1.gpx", `<gpx><trk><trkseg><trkpt lat="46.2" lon="11.1"/><trkpt lat="46.2" lon="11.11"/>
		<trkpt lat="46.21" lon="11.11"/><trkpt lat="46.2" lon="11.1"/></trkseg></trk></gpx>`)), []string{"Polygon"})
	p.equal("KML", types(p.offered("a.kml", `<kml><Placemark><Polygon><outerBoundaryIs><LinearRing>
		<coordinates>11.1,46.2 11.11,46.2 11.11,46.21 11.1,46.2</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml>`)), []string{"Polygon"})
	p.operator.Upload(p.path+"/missions/import", nil, apitest.File{Name: "a.gpx", Content: halfZone(morning)}).Refused(422, "no_plans")
}
