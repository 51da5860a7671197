package simulate

import (
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
	"battuta/internal/ground"
)

const (
	valleyReachM = 4000
	// BlockM is the distance between the ways that cut the middle of the valley into blocks.
	BlockM = 440
)

// ValleyPlace is a place in Valfinta, the invented valley of the exercise, in metres east and north of its middle.
// The grid is gently bent, so that a straight line on it winds as a path does.
func ValleyPlace(x, y float64) orb.Point {
	east := x + 16*math.Sin(y/83+x/390) + 7*math.Sin(y/31)
	north := y + 16*math.Sin(x/97+y/350) + 6*math.Sin(x/37)
	return valleySite().position(east, north)
}

func valleySite() site { return siteAt(orb.Point{11.1065, 46.2022}) }

// ValleyLine winds through corners given as pairs of x and y. Lines that share a stretch coincide on it.
func ValleyLine(corners ...float64) orb.LineString {
	const stepM = 20
	line := orb.LineString{ValleyPlace(corners[0], corners[1])}
	for i := 2; i < len(corners); i += 2 {
		x, y, dx, dy := corners[i-2], corners[i-1], corners[i]-corners[i-2], corners[i+1]-corners[i-1]
		steps := math.Ceil(math.Hypot(dx, dy) / stepM)
		for step := 1.0; step <= steps; step++ {
			line = append(line, ValleyPlace(x+dx*step/steps, y+dy*step/steps))
		}
	}
	return line
}

// ValleyHeights is the valley's elevation model, a sample every 20 m.
func ValleyHeights() *terrain.Grid {
	const side = 2*valleyReachM/20 + 1
	grid := &terrain.Grid{
		Bound: orb.Bound{Min: valleySite().position(-valleyReachM, -valleyReachM), Max: valleySite().position(valleyReachM, valleyReachM)},
		Cols:  side, Rows: side, Heights: make([]float32, side*side),
	}
	for i := range grid.Heights {
		grid.Heights[i] = float32(valleyHeight(float64(i%side)*20-valleyReachM, valleyReachM-float64(i/side)*20))
	}
	return grid
}

// valleyHeight falls westwards along y = 0, and rises on both sides in spurs and gullies.
func valleyHeight(x, y float64) float64 {
	side := 1 - math.Exp(-y*y/(2*900*900))
	gullies := math.Abs(math.Sin((x-220)/420+0.12*math.Sin(y/310))) - 0.6
	bumps := 14*math.Sin(x/170+2*math.Sin(y/260))*math.Sin(y/190+1) + 5*math.Sin(x/67+y/89)*math.Sin(y/71-x/113)
	return 820 + 0.035*x + 0.09*math.Hypot(y, 60) + side*(430+170*gullies+2.2*bumps+90*math.Sin(x/1300+y/900)) + 0.2*bumps*min(1, math.Abs(y)/300)
}

// ValleyFeatures are the valley's woods, ways, waters and invented names.
func ValleyFeatures() []ground.Feature {
	const far, b = valleyReachM - 100, BlockM
	area := func(corners ...float64) orb.Polygon {
		return orb.Polygon{orb.Ring(ValleyLine(append(corners, corners[0], corners[1])...))}
	}
	features := []ground.Feature{
		{Kind: ground.Forest, Geometry: area(-far, 260, -660, 180, -220, 0, 660, 0, 1500, 220, far, 160, far, 1500, 1200, 1250, 300, 1500, -900, 1150, -far, 1400)},
		{Kind: ground.Forest, Geometry: area(-far, -1500, -600, -1350, 1400, -1550, far, -1300, far, -240, 1100, -120, 660, -440, 220, -440, 120, -860, -900, -900, -1300, -300, -far, -260)},
		{Kind: ground.Meadow, Geometry: area(-660, -440, 220, -440, 660, -440, 660, 0, -660, 0)},
		{Kind: ground.Rock, Geometry: area(-700, 1500, 500, 1700, 900, 2300, -400, 2400)},
		{Kind: ground.Built, Geometry: area(-700, -780, -160, -780, -160, -560, -700, -560)},
		{Kind: ground.Water, Name: "Lago Che Non C'è", Geometry: area(-1560, -20, -1440, -110, -1220, -90, -1120, 0, -1240, 90, -1450, 80)},
		{Kind: ground.River, Name: "Torrente Finto", Geometry: ValleyLine(far, 0, 1.5*b, 0, -1.5*b, 0, -far, 0)},
		{Kind: ground.Stream, Name: "Rio Immaginario", Geometry: ValleyLine(b/2, 1700, b/2, b, b/2, 0)},
		{Kind: ground.Stream, Geometry: ValleyLine(b/2, -1600, b/2, -b, b/2, 0)},
		{Kind: ground.Stream, Geometry: ValleyLine(-1100, 1600, -1100, 0)},
		{Kind: ground.MainRoad, Name: "Strada della Prova", Geometry: ValleyLine(-far, -200, -1400, -240, -800, -660, 0, -660, 800, -560, 1500, -200, far, -160)},
		{Kind: ground.Track, Geometry: ValleyLine(-1.5*b, -660, -1.5*b, b, 1.5*b, b, 1.5*b, -b, -1.5*b, -b)},
		{Kind: ground.Path, Geometry: ValleyLine(-b/2, -660, -b/2, -b, -b/2, b)},
		{Kind: ground.Path, Geometry: ValleyTrail()},
		{Kind: ground.Trail, Ref: "000", Geometry: ValleyTrail()},
		{Kind: ground.Cliff, Geometry: ValleyLine(480, 640, 820, 560, 1100, 640)},
		{Kind: ground.Village, Name: "Valfinta", Geometry: ValleyPlace(-620, -700)},
		{Kind: ground.Locality, Name: "Bosco Inventato", Geometry: ValleyPlace(1050, 330)},
		{Kind: ground.Hut, Name: "Malga Fittizia", Geometry: ValleyPlace(-120, 1040)},
		{Kind: ground.Peak, Name: "Cima Ipotetica", ElevationM: math.Round(valleyHeight(850, 2600)), Geometry: ValleyPlace(850, 2600)},
		{Kind: ground.Well, Geometry: ValleyPlace(330, -700)},
		{Kind: ground.Ruin, Name: "Torre Supposta", Geometry: ValleyPlace(-860, 420)},
		{Kind: ground.Cave, Name: "Grotta Presunta", Geometry: ValleyPlace(940, 600)},
	}
	return append(features, valleyHouses()...)
}

// ValleyTrail is the waymarked path from the blocks up to the hut.
func ValleyTrail() orb.LineString {
	return ValleyLine(-BlockM/2, BlockM, -460, 620, -60, 720, -380, 860, -120, 1020)
}

func valleyHouses() (houses []ground.Feature) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 48 {
		x, y := -680+float64(i%12)*42+random.Float64()*12, []float64{-600, -636, -700, -740}[i/12]+random.Float64()*8
		corner := ValleyPlace(x, y)
		outline := orb.Bound{Min: corner, Max: siteAt(corner).position(12+random.Float64()*10, 11)}
		houses = append(houses, ground.Feature{Kind: ground.Building, Geometry: outline.ToPolygon()})
	}
	return houses
}
