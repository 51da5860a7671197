package overlay

import (
	"context"
	"image"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/maptile"

	"battuta/internal/i18n"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/shape"
)

// Sizes at density 1.
const (
	nameSize, detailSize, lineSpacing = 13, 11, 1.2
	roomForName, roomForState         = 18, 80
	longestLabelRunes                 = 40
	// A point tells its state, and a waypoint its name, once a pixel is under so many Web Mercator metres.
	pointStateM, waypointNameM = 8, 3
	worldUnitM                 = 2 * math.Pi * orb.EarthRadius / shape.WorldUnits
)

// layout places labels so that none touches another, or a symbol.
type layout struct {
	canvas   *paint.Canvas
	language i18n.Language
	tiled    bool
	// taken holds boxes of pixels, under each square of a grid that they touch.
	taken map[image.Point][]orb.Bound
}

// writeLabels lays out a tiled picture's labels over the whole search, so that each tile comes to the same result
// and draws its share. Any other picture labels the part of each feature that it shows.
func writeLabels(ctx context.Context, canvas *paint.Canvas, items []item, request picture.Request) {
	l := layout{canvas, i18n.From(ctx), request.Tiled, map[image.Point][]orb.Bound{}}
	window := orb.Bound{Max: orb.Point{shape.WorldUnits, shape.WorldUnits}}
	if !request.Tiled {
		degrees := canvas.Bound(0)
		window = orb.MultiPoint{maptile.Fraction(degrees.Min, 0), maptile.Fraction(degrees.Max, 0)}.Bound()
		for axis := range 2 {
			window.Min[axis] *= shape.WorldUnits
			window.Max[axis] *= shape.WorldUnits
		}
	}
	rank := func(it item) int {
		if it.is(request.Emphasis) {
			return 0
		}
		return map[string]int{"places": 1, "zones": 2, "points": 3, "lines": 3, "restricted": 4, "areas": 5, "waypoints": 6}[it.Layer]
	}
	var named []item
	for _, it := range items {
		if it.Layer == "places" || it.Layer == "points" {
			l.take(pixelOf(canvas.Frame, it.Shape.Box.Center()).Bound().Pad(9 * canvas.Density))
		}
		if it.text("NOME") != "" && (rank(it) > 0 || it.is(request.Emphasis)) {
			named = append(named, it)
		}
	}
	slices.SortStableFunc(named, func(a, b item) int { return rank(a) - rank(b) })
	for _, it := range named {
		if lines := l.caption(it); len(lines) > 0 {
			l.place(it, lines, anchors(it, window))
		}
	}
}

// caption returns as many lines as the scale has room for: the name, the state, and a detail.
func (l layout) caption(it item) []paint.Label {
	frame := l.canvas.Frame
	size := longerSide(pixelBox(frame, it.Shape.Box)) / frame.Density
	if it.Shape.Kind == shape.Points {
		pixelM := worldUnitM * frame.Density / pixelsPerUnit(frame, it.Shape.Box.Center())
		if size = max(roomForState*pointStateM/pixelM, roomForName); it.Layer == "waypoints" && pixelM > waypointNameM {
			return nil
		}
	}
	if !(size >= roomForName) {
		return nil
	}
	name := paint.Label{Text: oneLine(it.text("NOME")), Face: paint.Bold, Size: nameSize * frame.Density, Colour: tone(inkColour, 1), Halo: tone(white, 0.9)}
	if it.underReview() {
		name.Text += " (!)"
	}
	if it.Layer == "areas" {
		name.Size, name.Colour = detailSize*frame.Density, it.style.coats[len(it.style.coats)-1].colour
	}
	lines := []paint.Label{name}
	for _, detail := range details(it) {
		if text := oneLine(detail.In(l.language)); text != "" && size >= roomForState {
			name.Text, name.Face, name.Size = text, paint.Regular, detailSize*frame.Density
			lines = append(lines, name)
		}
	}
	return lines
}

func oneLine(text string) string {
	letters := []rune(strings.Join(strings.Fields(text), " "))
	if len(letters) > longestLabelRunes {
		letters = append(letters[:longestLabelRunes-1], '…')
	}
	return string(letters)
}

func details(it item) []i18n.Text {
	var state i18n.Text
	var detail string
	switch it.style.layer {
	case picture.DaBattere:
		state = i18n.T("To search", "Da battere")
	case picture.InBattuta:
		state, detail = i18n.T("Being searched", "In battuta"), it.text("SQUADRE")
	case picture.Battuta:
		state = i18n.T("Searched", "Battuta")
		if percent, _ := it.Properties["COPERTURA"].(int64); percent > 0 {
			detail = strconv.FormatInt(percent, 10) + "%"
		}
	}
	if it.underReview() {
		return []i18n.Text{state, i18n.T("To be reviewed", "Da rivedere")}
	}
	return []i18n.Text{state, {En: detail, It: detail}}
}

// place writes the lines at the first free spot, or failing that the name alone.
func (l layout) place(it item, lines []paint.Label, places []orb.Point) {
	for _, block := range [][]paint.Label{lines, lines[:1]} {
		var half orb.Point
		for _, line := range block {
			half = orb.Point{max(half[0], line.Width()/2+l.canvas.Density), half[1] + line.Size*lineSpacing/2}
		}
		for _, place := range places {
			at := pixelOf(l.canvas.Frame, place)
			for _, shift := range shifts(it, half, l.canvas.Density) {
				x, y := at[0]+shift[0], at[1]+shift[1]
				if box := (orb.Bound{Min: orb.Point{x - half[0], y - half[1]}, Max: orb.Point{x + half[0], y + half[1]}}); l.free(box) {
					l.take(box)
					l.write(block, box)
					return
				}
			}
		}
	}
}

// shifts lists where the middle of a block may lie from its anchor, given half its size.
func shifts(it item, half orb.Point, density float64) []orb.Point {
	aside, above := half[0]+12*density, half[1]+12*density
	switch {
	case it.Shape.Kind == shape.Points:
		return []orb.Point{{0, above}, {0, -above}, {aside, 0}, {-aside, 0}}
	case it.Layer == "areas":
		return []orb.Point{{0, -half[1] - 4*density}, {0, half[1] + 4*density}}
	}
	return []orb.Point{{}}
}

func (l layout) write(block []paint.Label, box orb.Bound) {
	if !box.Pad(4 * l.canvas.Density).Intersects(whole(l.canvas.Frame)) {
		return
	}
	y := box.Min[1]
	for _, line := range block {
		line.Centre = orb.Point{box.Center()[0], y + line.Size*lineSpacing/2}
		l.canvas.Write(line)
		y += line.Size * lineSpacing
	}
}

// squares lists those of the grid that a box touches: none if the projection has no place for it.
func squares(box orb.Bound) (touched []image.Point) {
	const side, farthest = 128, 1e12
	if !(math.Abs(box.Min[0])+math.Abs(box.Min[1]) < farthest) {
		return nil
	}
	for x := math.Floor(box.Min[0] / side); x*side <= box.Max[0]; x++ {
		for y := math.Floor(box.Min[1] / side); y*side <= box.Max[1]; y++ {
			touched = append(touched, image.Pt(int(x), int(y)))
		}
	}
	return touched
}

func (l layout) free(box orb.Bound) bool {
	if page := whole(l.canvas.Frame); !l.tiled && (!page.Contains(box.Min) || !page.Contains(box.Max)) {
		return false
	}
	touched := squares(box)
	return len(touched) > 0 && !slices.ContainsFunc(touched, func(square image.Point) bool {
		return slices.ContainsFunc(l.taken[square], box.Intersects)
	})
}

func (l layout) take(box orb.Bound) {
	for _, square := range squares(box) {
		l.taken[square] = append(l.taken[square], box)
	}
}
