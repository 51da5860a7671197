package topo

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/internal/ground"
	"battuta/internal/paint"
)

// writeLabels gives room first to what a team steers by.
func (s *sheet) writeLabels(things shapes, indexContours []shape) {
	const landmarks = 5 // of pointStyles: towns to hamlets
	styles := pointStyles()
	s.namePoints(things, styles[:landmarks])
	if s.zoom >= 13 {
		s.numberTrails(slices.Concat(things[ground.Trail], things[ground.Path], things[ground.Track]))
		s.nameAreas(things[ground.Water], lettering{paint.Italic, 10.5, waterText})
	}
	s.namePoints(things, styles[landmarks:])
	stream := lineLettering{lettering{paint.Italic, 10.5, waterText}, 8, 300}
	if s.zoom >= 12 {
		s.nameLines(things[ground.River], stream)
	}
	if s.zoom >= 14 {
		s.nameLines(things[ground.Stream], stream)
	}
	s.numberContours(indexContours)
	if s.zoom >= 16 {
		street := lineLettering{lettering{paint.Regular, 9, 0x404040}, 0, 300}
		s.nameLines(slices.Concat(things[ground.MainRoad], things[ground.Road]), street)
		street.aside = 7
		s.nameLines(slices.Concat(things[ground.Track], things[ground.Path], things[ground.Cableway]), street)
	}
}

func (s *sheet) label(text string, style lettering) paint.Label {
	return paint.Label{Text: text, Face: style.face, Size: style.size * s.Density, Colour: solid(style.colour), Halo: tint(white, 215)}
}

func (s *sheet) write(label paint.Label) {
	s.Write(label)
	s.labels.written = append(s.labels.written, label)
}

func (s *sheet) namePoints(things shapes, styles []pointStyle) {
	for _, style := range styles {
		if s.zoom < style.named {
			continue
		}
		if s.zoom >= 15 {
			style.text.size *= 1.15
		}
		list := things[style.kind]
		slices.SortStableFunc(list, func(a, b shape) int { return cmp.Compare(b.ElevationM, a.ElevationM) })
		for _, sh := range list {
			lines := wrap(sh.Name)
			if sh.ElevationM != 0 && slices.Contains([]ground.Kind{ground.Peak, ground.Saddle, ground.Hut}, sh.Kind) {
				lines = append(lines, fmt.Sprintf("%.0f", sh.ElevationM))
			}
			for _, at := range sh.points {
				s.namePoint(lines, at, style.text, !style.symbol.empty())
			}
		}
	}
}

func (s *sheet) nameAreas(areas []shape, style lettering) {
	for _, area := range areas {
		for _, polygon := range area.polygons {
			if area.Name == "" {
				break
			}
			// The middle of a winding river bed is on dry land.
			if middle, _ := planar.CentroidArea(polygon); len(polygon) > 0 && planar.RingContains(polygon[0], middle) {
				s.namePoint(wrap(area.Name), middle, style, false)
			}
		}
	}
}

// wrap breaks a name into lines short enough to fit beside a point anywhere in a tile.
func wrap(name string) (lines []string) {
	const letters, mostLines = 18, 3
	for _, word := range strings.Fields(name) {
		if last := len(lines) - 1; last >= 0 && len([]rune(lines[last]+word)) < letters {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], lines[mostLines-1]+"…")
	}
	return lines
}

// namePoint writes lines of text at the first free place on or round a point of this picture.
func (s *sheet) namePoint(lines []string, at orb.Point, style lettering, beside bool) {
	if len(lines) == 0 || !s.labels.holds(at, 0) {
		return
	}
	group := strings.Join(lines, " ")
	if s.labels.near(group, at, 60*s.Density) {
		return
	}
	leading := 1.12 * style.size * s.Density
	room := box{height: leading*float64(len(lines)) + 2*s.Density}
	for _, line := range lines {
		room.width = max(room.width, s.label(line, style).Width()+5*s.Density)
	}
	for _, room.centre = range s.placesRound(at, room, beside) {
		if !s.labels.free(room) {
			continue
		}
		s.labels.take(room)
		s.labels.note(at, group)
		for i, line := range lines {
			label := s.label(line, style)
			label.Centre = orb.Point{room.centre[0], room.centre[1] + leading*(float64(i)-float64(len(lines)-1)/2)}
			s.write(label)
		}
		return
	}
}

// placesRound lists where a label's centre may go, best first, each pushed inside the picture.
func (s *sheet) placesRound(at orb.Point, room box, beside bool) (centres []orb.Point) {
	sides := []orb.Point{{0, 0}, {0, -1}, {1, 0}, {-1, 0}, {0, 1}, {1, -0.7}, {-1, -0.7}, {1, 0.7}, {-1, 0.7}, {0, -1.6}, {0, 1.6}}
	if beside {
		sides = sides[1:9]
	}
	gap := (symbolRadius + 1.5) * s.Density
	for _, side := range sides {
		var centre orb.Point
		for axis, extent := range [2][2]float64{{room.width, s.labels.width}, {room.height, s.labels.height}} {
			half := extent[0]/2 + 0.01
			centre[axis] = math.Max(half, math.Min(at[axis]+side[axis]*(half+gap), extent[1]-half))
		}
		centres = append(centres, centre)
	}
	return centres
}
