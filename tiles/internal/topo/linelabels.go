package topo

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/paint"
)

// lineLettering writes along a line, so far aside from it, and no nearer than apart to the same text.
type lineLettering struct {
	lettering
	aside, apart float64
}

// stationStep is the distance between the places tried along a line.
const stationStep = 4

// stretch is a part of a line that is straight enough to write on.
type stretch struct {
	text string
	room box
	// cost is lower for a better place.
	cost float64
}

func (s *sheet) stations(line orb.LineString) (stations []orb.Point) {
	s.along(line, stationStep*s.Density, func(at, _ orb.Point) { stations = append(stations, at) })
	return stations
}

// offCentre grows towards the picture's edges, where a label would crowd its twin in the next tile.
func (s *sheet) offCentre(p orb.Point) float64 {
	margin := min(p[0], p[1], s.labels.width-p[0], s.labels.height-p[1]) / s.Density
	return max(0, 1-margin/100)
}

// stretches lists, best first, where lines stray no more than bend from their names written straight.
func (s *sheet) stretches(list []shape, style lettering, bend float64) (found []stretch) {
	for _, sh := range list {
		if sh.Name == "" || sh.Tunnel {
			continue
		}
		width := s.label(sh.Name, style).Width() + 4*s.Density
		span := int(width/(stationStep*s.Density)) + 1
		for _, line := range sh.lines {
			stations := s.stations(line)
			for i := 0; i+span < len(stations); i += 2 {
				a, b, stray := stations[i], stations[i+span], 0.0
				for _, p := range stations[i : i+span] {
					stray = max(stray, planar.DistanceFromSegment(a, b, p)/s.Density)
				}
				// A longer chord means that the line left the picture and came back.
				if chord := planar.Distance(a, b); stray <= bend && chord > 0.85*width && chord < width+2*stationStep*s.Density {
					room := box{between(a, b, 0.5), width, (style.size + 2) * s.Density, math.Atan((b[1] - a[1]) / (b[0] - a[0]))}
					found = append(found, stretch{sh.Name, room, stray/bend + 2*s.offCentre(room.centre)})
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b stretch) int { return cmp.Compare(a.cost, b.cost) })
	return found
}

func (s *sheet) nameLines(list []shape, style lineLettering) {
	for _, st := range s.stretches(list, style.lettering, 2.5+style.aside/3) {
		sin, cos := math.Sincos(st.room.angle)
		st.room.centre = moved(st.room.centre, orb.Point{sin, -cos}, style.aside*s.Density)
		if !s.labels.near(st.text, st.room.centre, style.apart*s.Density) {
			s.writeOn(st, style.lettering, st.text)
		}
	}
}

func (s *sheet) numberContours(list []shape) {
	const anyHeight = "\x00contour"
	style := lettering{paint.Italic, 9.5, contourTxt}
	for _, st := range s.stretches(list, style, 1.5) {
		at := st.room.centre
		crowded := s.labels.near(anyHeight, at, 95*s.Density) || s.labels.near(st.text, at, 260*s.Density)
		if !crowded && s.labels.holds(at, 30*s.Density) && !s.hidesDetail(st.room) {
			s.writeOn(st, style, st.text, anyHeight)
		}
	}
}

// hidesDetail tells whether a box lies on a way, a cliff, a building or a stream, all darker than relief ever is.
func (s *sheet) hidesDetail(room box) bool {
	const darkestRelief = 118 // of red
	for cell := range s.labels.cells(room) {
		x, y := float64(cell%s.labels.cols)+0.5, float64(cell/s.labels.cols)+0.5
		if cell < 0 || s.Image.RGBAAt(int(x*s.labels.cell), int(y*s.labels.cell)).R < darkestRelief {
			return true
		}
	}
	return false
}

func (s *sheet) writeOn(st stretch, style lettering, groups ...string) {
	if !s.labels.free(st.room) {
		return
	}
	s.labels.take(st.room)
	s.labels.note(st.room.centre, groups...)
	label := s.label(st.text, style)
	label.Centre, label.Angle = st.room.centre, st.room.angle
	s.write(label)
}

func trailLettering() lettering { return lettering{paint.Bold, 9, 0x54347a} }

// numberTrails sets each route's number on it, in an upright plate.
func (s *sheet) numberTrails(list []shape) {
	const longestNumber, shortestTrail = 10, 6 // letters; stations
	var found []stretch
	for _, sh := range list {
		number := strings.ReplaceAll(sh.Ref, ";", "/")
		if number == "" || len([]rune(number)) > longestNumber || sh.Tunnel {
			continue
		}
		room := s.plateRoom(number)
		for _, line := range sh.lines {
			stations := s.stations(line)
			// A number at a junction could belong to either branch.
			for i := shortestTrail / 2; i < len(stations)-shortestTrail/2; i += 2 {
				room.centre = stations[i]
				toEnd := float64(min(i, len(stations)-i))
				found = append(found, stretch{number, room, s.offCentre(room.centre) + 4/toEnd + float64(len(number))/10})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b stretch) int { return cmp.Compare(a.cost, b.cost) })
	// Where many routes share a path, their plates would bury it.
	const anyTrail = "\x00trail"
	for _, st := range found {
		group, at := anyTrail+st.text, st.room.centre
		crowded := s.labels.near(anyTrail, at, 90*s.Density) || s.labels.near(group, at, 240*s.Density)
		if !crowded && s.labels.holds(at, 24*s.Density) && s.labels.free(st.room) {
			s.labels.take(st.room)
			s.labels.note(at, group, anyTrail)
			s.drawPlate(st.text, at)
		}
	}
}

func (s *sheet) plateRoom(number string) box {
	return box{width: s.label(number, trailLettering()).Width() + 9*s.Density, height: 16 * s.Density}
}

func (s *sheet) drawPlate(number string, at orb.Point) {
	room := s.plateRoom(number)
	half := orb.Point{room.width/2 - 2*s.Density, room.height/2 - 2*s.Density}
	plate := orb.Bound{Min: moved(at, half, -1), Max: moved(at, half, 1)}.ToRing()
	s.Polygon(plate)
	s.Ink(solid(white))
	s.Line(orb.LineString(plate), 0.9*s.Density)
	s.Ink(solid(trailInk))
	label := s.label(number, trailLettering())
	label.Centre, label.Halo.A = at, 0
	s.write(label)
}
