package track

import (
	"reflect"
	"testing"

	"github.com/paulmach/orb"
)

func kmlCases() []outlineCase {
	timed := gxTrack(when(1), when(2), coord(1), coord(2))
	later := gxTrack(coord(3), when(3))
	multi := "<MultiTrack>" + timed + later + "</MultiTrack>"
	return []outlineCase{
		{"any order", kmlOf(gxTrack(coord(1), when(1), when(2), when(3), coord(2), coord(3))), "1,46@1 2,46@2 3,46@3"},
		{"an empty coord keeps its place", kmlOf(gxTrack(when(1), when(2), "<gx:coord/>", coord(2))), "2,46@2 !points_skipped*1"},
		{"counts differ", kmlOf(gxTrack(when(1), coord(1), coord(2))), "1,46 2,46 !no_times*1 !times_unpaired*1"},
		{"commas in a coord", kmlOf(gxTrack(when(1), "<coord>1.5,46.5,9</coord>", when(2), "<coord>2,5 46,5</coord>")), "1.5,46.5@1 2.5,46.5@2"},
		{"MultiTrack", kmlOf(multi), "1,46@1 2,46@2 | 3,46@3"},
		{"MultiGeometry", kmlOf("<MultiGeometry>" + lineString("1,46 2,46") + lineString("3,46 4,46") + "</MultiGeometry>"),
			"1,46 2,46 | 3,46 4,46 !no_times*1"},
		{"blanks beside commas", kmlOf(lineString("\n1.5, 46.5, 0\n\t2.5 ,46.5 ")), "1.5,46.5 2.5,46.5 !no_times*1"},
		{"decimal commas", kmlOf(lineString("1,5,46,5 2,5,46,5,900 3,5,46,5,900,5")), "1.5,46.5 2.5,46.5 3.5,46.5 !no_times*1"},
		{"tuples run together", kmlOf(lineString("1.5,46.5,2.5,46.5 3,46")), "3,46 !no_times*1 !points_skipped*1"},
		{"timed and untimed", kmlOf(lineString("1.000004,46 2,46"), timed), "1,46@1 2,46@2 !duplicate_path*1"},
		{"untimed across segments", kmlOf(multi, lineString("1,46 2,46 3,46")), "1,46@1 2,46@2 | 3,46@3 !duplicate_path*1"},
		{"untimed for one segment", kmlOf(multi, lineString("1,46 2,46")), "1,46@1 2,46@2 | 3,46@3 !duplicate_path*1"},
		{"another path stays", kmlOf(timed, lineString("1,46 2.001,46")), "1,46@1 2,46@2 ; 1,46 2.001,46 !no_times*1"},
		{"a link", "<kml><NetworkLink><Link><href>other.kml</href></Link></NetworkLink><Placemark>" + later + "</Placemark></kml>",
			"3,46@3 !link_not_followed*1"},
		{"two documents", kmlOf(timed) + kmlOf(later), "1,46@1 2,46@2 ; 3,46@3"},
	}
}

func TestKML(t *testing.T) { checkOutlines(t, kmlCases()) }

func TestKMLFeatures(t *testing.T) {
	f := mustRead(t, `<kml><Document><Folder><name>Z1 `+ExportMark+`</name><Placemark>`+lineString("1,46 2,46")+`</Placemark></Folder>
		<Placemark>`+gxTrack(when(1), coord(5), `<ExtendedData><SchemaData><gx:SimpleArrayData name="accuracy">
			<gx:value>12</gx:value></gx:SimpleArrayData></SchemaData></ExtendedData>`)+`<name>SAR1</name></Placemark>
		<Placemark><name>Zaino</name><description>rosso</description><TimeStamp>`+when(7)+`</TimeStamp>
			<Point><coordinates>3,46,900</coordinates></Point></Placemark>
		<Placemark><name>Bosco</name><Polygon>
			<innerBoundaryIs><LinearRing><coordinates>2,2 3,2 3,3 2,2</coordinates></LinearRing></innerBoundaryIs>
			<outerBoundaryIs><LinearRing><coordinates>1,1 9,1 9,9</coordinates></LinearRing></outerBoundaryIs>
		</Polygon></Placemark></Document></kml>`)
	if line := f.Tracks[0]; !line.Drawn || !line.Exported || line.Name != "Z1 "+ExportMark {
		t.Errorf("line: %+v", line)
	}
	recorded := Track{Name: "SAR1", Segments: [][]Fix{{{5, 46, noonMilli + 1000, 900, 12}}}}
	if !reflect.DeepEqual(f.Tracks[1], recorded) {
		t.Errorf("track: %+v", f.Tracks[1])
	}
	if want := []Waypoint{{Name: "Zaino", Description: "rosso", Fix: Fix{3, 46, noonMilli + 7000, 900, 0}}}; !reflect.DeepEqual(f.Waypoints, want) {
		t.Errorf("waypoints: %+v", f.Waypoints)
	}
	area := orb.Polygon{{{1, 1}, {9, 1}, {9, 9}, {1, 1}}, {{2, 2}, {3, 2}, {3, 3}, {2, 2}}}
	if !reflect.DeepEqual(f.Shapes, []Shape{{Name: "Bosco", Geometry: area}}) {
		t.Errorf("shapes: %+v", f.Shapes)
	}
}
