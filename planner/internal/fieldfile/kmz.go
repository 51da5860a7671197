package fieldfile

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"strings"

	"github.com/paulmach/orb"
)

type kmlFile struct {
	XMLName    xml.Name       `xml:"http://www.opengis.net/kml/2.2 kml"`
	Name       string         `xml:"Document>name"`
	Placemarks []kmlPlacemark `xml:"Document>Placemark"`
}

type kmlPlacemark struct {
	Name        string      `xml:"name"`
	Description string      `xml:"description"`
	LineColour  string      `xml:"Style>LineStyle>color"`
	LineWidth   int         `xml:"Style>LineStyle>width"`
	FillColour  string      `xml:"Style>PolyStyle>color"`
	Point       *kmlPath    `xml:"Point"`
	Line        *kmlPath    `xml:"LineString"`
	Polygon     *kmlPolygon `xml:"Polygon"`
}

type kmlPath struct {
	Coordinates string `xml:"coordinates"`
}

type kmlRing struct {
	Ring kmlPath `xml:"LinearRing"`
}

type kmlPolygon struct {
	Shell kmlRing   `xml:"outerBoundaryIs"`
	Holes []kmlRing `xml:"innerBoundaryIs"`
}

func kmlPathOf(points []orb.Point) kmlPath {
	tuples := make([]string, len(points))
	for i, p := range points {
		tuples[i] = degrees(p.Lon()) + "," + degrees(p.Lat()) + ",0"
	}
	return kmlPath{strings.Join(tuples, " ")}
}

// placemarks gives each part its own, which more programs read than a MultiGeometry.
func (i item) placemarks() (marks []kmlPlacemark) {
	rgb := i.colour()
	bgr := rgb[5:7] + rgb[3:5] + rgb[1:3]
	add := func(mark kmlPlacemark) {
		mark.Name, mark.Description, mark.LineColour, mark.LineWidth, mark.FillColour = i.marked(), i.Type, "ff"+bgr, 3, "40"+bgr
		marks = append(marks, mark)
	}
	if point, ok := i.Outline.Orb.(orb.Point); ok {
		add(kmlPlacemark{Point: new(kmlPathOf([]orb.Point{point}))})
	}
	for _, line := range i.Outline.Lines() {
		add(kmlPlacemark{Line: new(kmlPathOf(line))})
	}
	for _, polygon := range i.Outline.Polygons() {
		area := kmlPolygon{Shell: kmlRing{kmlPathOf(polygon[0])}}
		for _, hole := range polygon[1:] {
			area.Holes = append(area.Holes, kmlRing{kmlPathOf(hole)})
		}
		add(kmlPlacemark{Polygon: &area})
	}
	return marks
}

func writeKMZ(w io.Writer, items []item) error {
	file := kmlFile{Name: items[0].marked()}
	for _, it := range items {
		file.Placemarks = append(file.Placemarks, it.placemarks()...)
	}
	packed := zip.NewWriter(w)
	document, err := packed.Create("doc.kml")
	if err != nil {
		return err
	}
	if err := writeXML(document, file); err != nil {
		return err
	}
	return packed.Close()
}
