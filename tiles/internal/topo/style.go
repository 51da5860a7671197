package topo

import (
	"image/color"
	"math"

	"battuta/internal/ground"
)

// Colours are 0xRRGGBB. None is red, orange or yellow, which belong to the missions. Sizes are pixels at density 1.
const (
	paper      = 0xf8f7f3
	white      = 0xffffff
	black      = 0x262626
	casing     = 0x606064
	waterFill  = 0xb5d7ec
	waterLine  = 0x4a8fc2
	waterText  = 0x25689c
	contourInk = 0x8b7a68
	contourTxt = 0x6f5f4e
	trailInk   = 0x74509c
	overlayInk = 0x0d6e73
)

func solid(rgb uint32) color.NRGBA { return tint(rgb, 255) }

func tint(rgb uint32, alpha uint8) color.NRGBA {
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: alpha}
}

// areaStyle fills polygons from a zoom on. The edge and the pattern come at detailZoom.
type areaStyle struct {
	kind    ground.Kind
	from    int
	fill    uint32
	edge    color.NRGBA
	pattern pattern
	marks   color.NRGBA
}

const detailZoom = 14

// covers lie under the relief.
func covers() []areaStyle {
	return []areaStyle{
		{kind: ground.Farmland, from: 11, fill: 0xf3f2ea},
		{kind: ground.Meadow, from: 11, fill: 0xeff5e5},
		{kind: ground.Built, from: 10, fill: 0xe6e3e1},
		{kind: ground.Orchard, from: 11, fill: 0xe9f0dc, edge: tint(0x9db58c, 130)}, // Rows of dots mean BATTUTA.
		{kind: ground.Scrub, from: 11, fill: 0xe3eed8, pattern: speckles, marks: tint(0x7c9c6c, 170)},
		{kind: ground.Forest, from: 9, fill: 0xd5e7ca, edge: tint(0x7fa673, 130)},
		{kind: ground.Rock, from: 11, fill: 0xe8e7e5, pattern: speckles, marks: tint(0x707070, 130)},
		{kind: ground.Glacier, from: 9, fill: 0xecf6fb, edge: tint(waterLine, 150)},
		{kind: ground.Wetland, from: 12, fill: 0xe2efea, pattern: ripples, marks: tint(waterLine, 190)},
	}
}

// solids hide the relief.
func solids() []areaStyle {
	return []areaStyle{
		{kind: ground.Water, from: 8, fill: waterFill, edge: solid(waterLine)},
		{kind: ground.Building, from: 14, fill: 0x7d7a7c},
	}
}

// stroke is one pass over the lines of a kind, from a zoom to another, or onwards if that is 0. Its sizes are those of zoom 15.
type stroke struct {
	kind        ground.Kind
	from, until int
	colour      color.NRGBA
	width       float64
	dash, gap   float64
	// tick is the length of marks on the line's right, or across it, one every gap.
	tick   float64
	across bool
	// grows widens a road with the scale, and rim is added to the result.
	grows bool
	rim   float64
	on    level
}

// level tells which stretches a stroke is for.
type level int

const (
	inTheOpen level = iota
	inTunnels
	onBridges
)

func waterways() []stroke {
	return []stroke{
		{kind: ground.Ditch, from: 14, colour: solid(waterLine), width: 0.7},
		{kind: ground.Stream, from: 12, colour: solid(waterLine), width: 1.2},
		{kind: ground.River, from: 8, colour: solid(waterLine), width: 3, grows: true},
	}
}

func ways() []stroke {
	roads := []stroke{
		{kind: ground.Lane, from: 14, colour: solid(white), width: 1.6},
		{kind: ground.Road, from: 13, colour: solid(white), width: 2.6},
		{kind: ground.MainRoad, from: 9, colour: solid(white), width: 4.4, rim: 0.9},
		{kind: ground.Motorway, from: 6, colour: solid(0xbcc3dc), width: 4.8, rim: 0.9},
	}
	strokes := []stroke{
		{kind: ground.Border, from: 8, colour: tint(0x66707a, 70), width: 4, dash: 14, gap: 9},
		{kind: ground.Ridge, from: 14, colour: tint(contourTxt, 150), width: 0.8, tick: 1.5, across: true, gap: 7},
		{kind: ground.Cliff, from: 13, colour: solid(0x45413e), width: 1.1, tick: 4, gap: 4.5},
		{kind: ground.Trail, from: 13, colour: tint(0xa77be0, 105), width: 5.5},
		{kind: ground.Trail, from: 12, until: 12, colour: solid(trailInk), width: 1.3},
		{kind: ground.Road, from: 11, until: 12, colour: solid(0x8c8c90), width: 1.3},
		{kind: ground.Footway, from: 14, colour: solid(0x555555), width: 1, dash: 1.5, gap: 2.5},
		{kind: ground.Path, from: 13, colour: solid(black), width: 1.15, dash: 3, gap: 3.4},
		{kind: ground.Track, from: 13, colour: solid(0x3c3a38), width: 1.35},
		{kind: ground.Path, from: 14, colour: tint(casing, 130), width: 1, dash: 1, gap: 4, on: inTunnels},
		{kind: ground.Track, from: 14, colour: tint(casing, 130), width: 1.4, dash: 4, gap: 5, on: inTunnels},
		{kind: ground.Railway, from: 12, colour: tint(casing, 110), width: 2, dash: 5, gap: 6, on: inTunnels},
	}
	var fills []stroke
	for _, road := range roads {
		road.grows = true
		tunnel, bridge, edge, fill := road, road, road, road
		tunnel.on, tunnel.colour, tunnel.width, tunnel.rim, tunnel.dash, tunnel.gap = inTunnels, tint(casing, 100), road.width/2, 0, 6, 8
		bridge.on, bridge.colour, bridge.from, bridge.rim = onBridges, solid(black), 15, road.rim+2.8
		edge.colour, edge.rim = solid(casing), road.rim+1.4
		fill.rim = 0
		strokes, fills = append(strokes, tunnel, edge, bridge), append(fills, fill)
	}
	return append(append(strokes, fills...),
		stroke{kind: ground.Railway, from: 10, colour: solid(0x404044), width: 2.4},
		stroke{kind: ground.Railway, from: 13, colour: solid(white), width: 1.2, dash: 6, gap: 9},
		stroke{kind: ground.PowerLine, from: 14, colour: solid(0x7a8088), width: 0.7, tick: 2.5, across: true, gap: 36},
		stroke{kind: ground.Cableway, from: 13, colour: solid(black), width: 0.7},
		stroke{kind: ground.Cableway, from: 13, colour: solid(black), width: 3.4, dash: 0.01, gap: 18},
	)
}

// widthAt thins lines on a map of a wide area, and lets roads near their true width on a close one.
func (st stroke) widthAt(zoom int) float64 {
	steps := float64(min(max(zoom, 10), 18) - 15)
	if st.grows {
		return st.width*math.Pow(1.42, steps) + st.rim*math.Pow(1.12, min(steps, 0))
	}
	return st.width * math.Pow(1.18, min(steps, 1))
}

// kindsAt lists what is drawn at a zoom.
func kindsAt(zoom int) (kinds []ground.Kind) {
	seen := map[ground.Kind]bool{}
	add := func(kind ground.Kind, from int) {
		if zoom >= from && !seen[kind] {
			kinds, seen[kind] = append(kinds, kind), true
		}
	}
	for _, area := range append(covers(), solids()...) {
		add(area.kind, area.from)
	}
	for _, line := range append(waterways(), ways()...) {
		add(line.kind, line.from)
	}
	for _, point := range pointStyles() {
		add(point.kind, point.from)
	}
	return kinds
}
