package overlay

import (
	"image/color"
	"slices"
	"strconv"

	"battuta/datasheets"
	"battuta/internal/i18n"
	"battuta/internal/picture"
)

// Sizes are in pixels at density 1, and follow web/ui/src/planner/map/styles.ts.
const (
	inkColour    = "#131c28"
	accentColour = "#0b63d6"
	white        = "#ffffff"
)

// The drawing order of coats, from the bottom.
const (
	zTint = iota
	zSwept
	zGap
	zTrack
	zGlow
	zArea
	zZoneCasing
	// Neighbours share a border, on which the less advanced state shows: three levels.
	zZoneBorder
	zReview = iota + 2
	zRestricted
	zRouteCasing
	zRoute
	zWaypoint
	zSymbol
)

// coat is one pass of one colour over all the features of a style: a fill, a stroke or a symbol.
type coat struct {
	z      int
	colour color.NRGBA
	// width is a stroke's, or a symbol's side. A coat with none fills.
	width     float64
	dash, gap float64
	pattern   pattern
	symbol    string
}

// style is one look, and one line of the legend.
type style struct {
	// key is a TIPO or the name of a derived layer, with a suffix for a variant.
	key   string
	layer picture.Layer
	label i18n.Text
	// geometry is Point, LineString or Polygon.
	geometry string
	coats    []coat
}

const (
	notTravelled = " not travelled"
	reviewKey    = "review"
)

func tone(hex string, opacity float64) color.NRGBA {
	rgb, _ := strconv.ParseUint(hex[1:], 16, 24) // The colours are compiled in.
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: uint8(opacity*255 + 0.5)}
}

// styles lists every look, in the legend's order.
func styles() (all []style) {
	for _, l := range datasheets.Layers() {
		if l.Derived() {
			all = append(all, derivedStyle(l))
		}
		for _, sheet := range datasheets.All() {
			if sheet.Layer != l.Name {
				continue
			}
			s := style{sheet.Type, layerOf(sheet), i18n.Text(sheet.Label), l.Geometry, coatsOf(sheet)}
			all = append(all, s)
			if l.Name == "tracks" {
				// A line that does not count as travelled, such as a mere plan, must not look walked.
				s.key, s.label = s.key+notTravelled, i18n.T("%s, not travelled", "%s, non percorsa", s.label)
				s.coats = []coat{{z: zTrack, colour: tone(sheet.Colour, 0.55), width: 1.3, dash: 2, gap: 6}}
				all = append(all, s)
			}
		}
	}
	all = append(all, style{
		reviewKey, picture.Battuta, i18n.T("To be reviewed (!)", "Da rivedere (!)"), "Polygon",
		[]coat{{z: zReview, colour: tone(inkColour, 1), width: 3.4, dash: 2, gap: 9}},
	})
	order := picture.Layers()
	slices.SortStableFunc(all, func(a, b style) int { return slices.Index(order, a.layer) - slices.Index(order, b.layer) })
	return all
}

func layerOf(sheet datasheets.Sheet) picture.Layer {
	switch sheet.State {
	case datasheets.DaBattere:
		return picture.DaBattere
	case datasheets.InBattuta:
		return picture.InBattuta
	case datasheets.Battuta:
		return picture.Battuta
	}
	return picture.Layer(sheet.Layer)
}

func derivedStyle(l datasheets.Layer) style {
	s := style{key: l.Name, layer: picture.Gaps, label: i18n.Text(l.Label), geometry: l.Geometry}
	switch l.Name {
	case "swept":
		s.layer, s.coats = picture.Swept, []coat{{z: zSwept, colour: tone(l.Colour, 0.4)}}
	case "line_gaps":
		s.coats = []coat{{z: zGap, colour: tone(l.Colour, 0.6), width: 14}}
	default:
		s.coats = []coat{{z: zGap, colour: tone(l.Colour, 0.5)}}
	}
	return s
}

func coatsOf(sheet datasheets.Sheet) []coat {
	solid := tone(sheet.Colour, 1)
	switch sheet.Layer {
	case "areas":
		return []coat{{z: zArea, colour: tone(white, 1), width: 5}, {z: zArea, colour: solid, width: 2.5, dash: 11.5, gap: 8.5}}
	case "zones":
		return zoneCoats(sheet)
	case "restricted":
		return []coat{
			{z: zRestricted, colour: tone(sheet.Colour, 0.14)},
			{z: zRestricted, colour: tone(sheet.Colour, 0.6), pattern: crossed},
			{z: zRestricted, colour: solid, width: 2},
		}
	case "lines":
		return routeCoats(sheet)
	case "tracks":
		return []coat{{z: zTrack, colour: solid, width: 1.3}}
	case "waypoints":
		return []coat{{z: zWaypoint, colour: solid, width: 13, symbol: sheet.Symbol}}
	}
	return []coat{{z: zSymbol, colour: solid, width: 22, symbol: sheet.Symbol}}
}

func zoneCoats(sheet datasheets.Sheet) []coat {
	coats := []coat{{z: zTint, colour: tone(sheet.Colour, 0.16)}, {z: zZoneCasing, colour: tone(inkColour, 0.7), width: 3.6}}
	border := coat{z: zZoneBorder + 2, colour: tone(sheet.Colour, 1), width: 2.4}
	switch sheet.State {
	case datasheets.InBattuta:
		border.z--
		coats = append(coats, coat{z: zTint, colour: tone(sheet.Colour, 0.6), pattern: hatched})
	case datasheets.Battuta:
		border.z -= 2
		coats[0].colour = tone(sheet.Colour, 0.33) // A paler yellow reads as white between tracks.
		// Yellow alone vanishes in a grey print, so its dots are darkened.
		coats = append(coats, coat{z: zTint, colour: tone(sheet.Colour, 1), pattern: dotted}, coat{z: zTint, colour: tone(inkColour, 0.25), pattern: dotted})
	}
	return append(coats, border)
}

func routeCoats(sheet datasheets.Sheet) []coat {
	coats := []coat{{z: zRouteCasing, colour: tone(inkColour, 0.7), width: 6.5}, {z: zRouteCasing, colour: tone(white, 1), width: 4.5}}
	core := func(dash, gap float64) coat {
		return coat{z: zRoute, colour: tone(sheet.Colour, 1), width: 4.5, dash: dash, gap: gap}
	}
	switch sheet.State {
	case datasheets.DaBattere:
		return append(coats, core(6, 10))
	case datasheets.InBattuta:
		return append(coats, core(16, 16), core(0, 8)) // Every fourth dot falls between two dashes.
	}
	return append(coats, core(0, 0))
}

func glowCoat(width float64) coat {
	return coat{z: zGlow, colour: tone(accentColour, 0.6), width: width}
}
